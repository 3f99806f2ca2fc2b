import { Failure } from '../base/failure';
import type { Codebase } from '../codebase/codebase';
import { oneLine } from '../render/escape';
import { maskSecrets } from '../source/secrets';
import {
	acceptanceOf,
	isSkip,
	type Problem,
	recordSchema,
	type TestRecord,
	type TestRun,
	problemTitle,
	isGone,
} from '../wiki/test-results';

/** A run, and all that it reported on, passes included. */
export interface FinishedRun extends TestRun {
	reported: Pick<Problem, 'names' | 'path' | 'suite'>[];
	/** Its command is one that runs every test. */
	isWhole: boolean;
}

/** What a user has to add to a wiki's test results. */
export interface TestUpdate {
	run?: FinishedRun;
	accept?: { id: string; reason: string }[];
	reopen?: string[];
}

export function amendRecord(
	stored: TestRecord | undefined,
	codebase: Codebase,
	update: TestUpdate = {},
): TestRecord | undefined {
	let record = update.run ? withRun(stored, update.run, codebase) : stored;
	for (const id of update.reopen ?? []) record = reopened(existing(record), id);
	for (const { id, reason } of update.accept ?? []) record = withAccepted(existing(record), id, reason);
	// Parsing puts the keys in the order that they have when read from the note, so that a refresh changes no byte.
	return record && recordSchema.parse(record);
}

function existing(record: TestRecord | undefined): TestRecord {
	if (!record) throw new Failure('This wiki has no test results yet; run its tests first.');
	return record;
}

function withRun(
	stored: TestRecord | undefined,
	{ reported, isWhole, ...run }: FinishedRun,
	codebase: Codebase,
): TestRecord {
	const failures = run.problems.filter((problem) => !isSkip(problem));
	const reached = new Set(reported.map(({ path }) => path));
	// A runner may stop at a failure, and never come to the other files.
	const isPassedOver = ({ path }: Problem) =>
		!isWhole ||
		failures.some(({ names }) => names.length === 0) ||
		(failures.length > 0 && path !== undefined && !reached.has(path));
	const isReported = reportedBy(reported);
	const current = new Set(run.problems.map(({ id }) => id));
	const carried = (stored?.problems ?? [])
		.filter((problem) => !current.has(problem.id) && !isReported(problem))
		.filter((problem) => isPassedOver(problem) && !isGone(problem, codebase))
		.map((problem) => ({ ...problem, lastSeen: problem.lastSeen ?? stored?.commit ?? '' }));
	const problems = [...run.problems, ...carried];
	const skips = new Map(problems.map((problem) => [problem.id, isSkip(problem)]));
	const accepted = (stored?.accepted ?? []).map((acceptance) =>
		skips.get(acceptance.id) === acceptance.isSkip ? acceptance : { ...acceptance, lapsed: true },
	);
	return { ...run, problems, accepted };
}

/** Whether a run had a result for a problem's test or, for a suite, file or package, for a test in it. */
function reportedBy(reported: FinishedRun['reported']): (problem: Problem) => boolean {
	const places = new Map<string, Set<string | undefined>>();
	for (const { names, path, suite } of reported) {
		for (let end = 0; end <= names.length; end++) {
			const key = JSON.stringify(names.slice(0, end));
			// TAP names the file of a test only when it fails.
			const own = (path ?? suite) ? [path, suite].filter(Boolean) : end > 0 ? [undefined] : [];
			const known = places.get(key) ?? new Set();
			for (const place of own) known.add(place);
			places.set(key, known);
		}
	}
	return ({ names, path, suite }) => {
		const known = places.get(JSON.stringify(names));
		const place = path ?? suite;
		// A fault of a whole run is that run's alone.
		if (names.length === 0 && place === undefined) return true;
		return known !== undefined && (place === undefined || known.has(place) || known.has(undefined));
	};
}

function problemNamed({ problems }: TestRecord, id: string): Problem {
	const problem = problems.find((candidate) => candidate.id.toLowerCase() === id.trim().toLowerCase());
	if (!problem) throw new Failure(`No failure or skip has the id "${id}"; take one from the test results.`);
	return problem;
}

function withAccepted(record: TestRecord, id: string, given: string): TestRecord {
	const problem = problemNamed(record, id);
	const reason = maskSecrets(oneLine(given).trim());
	if (!reason) throw new Failure('A failure or skip is accepted only with a reason; give one.');
	if (acceptanceOf(record, problem.id)?.reason === reason) return record;
	const acceptance = { id: problem.id, title: problemTitle(problem), isSkip: isSkip(problem), reason };
	return { ...record, accepted: [...reopened(record, id).accepted, acceptance] };
}

function reopened(record: TestRecord, id: string): TestRecord {
	const problem = problemNamed(record, id);
	return {
		...record,
		accepted: record.accepted.map((one) => (one.id === problem.id ? { ...one, lapsed: true } : one)),
	};
}
