import { shortHash } from '../../base/hash';
import type { Codebase } from '../../codebase/codebase';
import { groupBy, sortBy, unique } from '../../base/collections';
import type { SourceLines } from '../../source/source-lines';
import { failureCategory, skipCategory } from './categories';
import type { FinishedRun } from '../../run/test-record';
import { type Matched, Matcher } from './match';
import {
	type Category,
	fingerprintOf,
	NO_TESTS,
	type Problem,
	testKey,
	problemTitle,
} from '../../wiki/test-results';
import { isFailure, type Reported, type Status } from './reports/reported';
import type { Scrubber } from './scrub';
import { gistOf } from '../../pages/parts/test-wording';

const CONDITION = /\b(skipIf|skipif|runIf|skipUnless|cfg_attr|assume\w*)\b|\bskip: *(?!true\b)[!\w(]/;
const ONLY = /\b(it|test|describe)\.only\b|\bf(it|describe)\(/;
const DECORATOR_LINES = 3;
/** In characters, of all messages together. The rest keep one line, so that the note stays small. */
const MAX_MESSAGES = 40_000;
const ORDER = { error: 'a', failed: 'a', skipped: 'b' };

interface ClassifyOptions {
	codebase: Codebase;
	source: SourceLines;
	root: string;
	scrubber: Scrubber;
	pace: () => Promise<void>;
}

type Classified = Pick<FinishedRun, 'counts' | 'passed' | 'problems' | 'reported'>;

/** Holds a runner's results against the source. `fault` is what went wrong with the run as a whole. */
export async function classifyResults(
	reported: Reported[],
	fault: Problem | undefined,
	options: ClassifyOptions,
): Promise<Classified> {
	const { codebase, root, scrubber, pace } = options;
	const results: Matched[] = [];
	const seen = new Map<string, number>();
	for (const result of await new Matcher(codebase.facts.files, root).match(reported, pace)) {
		const given = result.suite ?? (result.path ? undefined : result.file);
		const suite = given && scrubber.name(given);
		const names = result.names.map((name) => scrubber.name(name));
		// Tests of one name in one place are told apart by their order.
		const id = problemId(result.path ?? suite, names);
		const count = (seen.get(id) ?? 0) + 1;
		seen.set(id, count);
		if (count > 1 && names.length > 0) names.push(`${names.pop()} (${count})`);
		results.push({ ...result, names, suite });
		await pace();
	}
	const faults = groupBy(
		results.filter(({ status }) => isFailure(status)),
		({ path }) => path,
	);
	const problems = new Map<string, Problem>(fault && [[fault.id, fault]]);
	for (const result of results) {
		if (result.status === 'passed') continue;
		const problem = await problemOf(result, result.status, faults.get(result.path) ?? [], options);
		if ((problems.get(problem.id)?.status ?? 'skipped') === 'skipped') problems.set(problem.id, problem);
		await pace();
	}
	let room = MAX_MESSAGES;
	const count = (status: Status) => results.filter((result) => result.status === status).length;
	const passes = groupBy(
		results.filter(({ status }) => status === 'passed'),
		({ path, test }) => (test ? path : undefined),
	);
	return {
		counts: {
			passed: count('passed'),
			failed: count('failed'),
			skipped: count('skipped'),
			errors: count('error') + (fault && fault.id !== NO_TESTS ? 1 : 0),
		},
		passed: sortBy(passes, ([path = '']) => path).flatMap(([path, own]) => {
			const keys = unique(own.map(({ test }) => testKey(test?.name ?? ''))).sort();
			return path ? [[path, fingerprintOf(path, codebase), keys.join(' ')]] : [];
		}),
		problems: sortBy(
			problems.values(),
			(problem) => `${ORDER[problem.status]} ${problem.path ?? ''} ${problemTitle(problem)}`,
		).map((problem) =>
			(room -= problem.message.length) >= 0 ? problem : { ...problem, message: gistOf(problem) },
		),
		reported: results
			.filter(({ isAmbiguous }) => !isAmbiguous)
			.map(({ names, path, suite }) => ({ names, path, suite })),
	};
}

export function problemId(place: string | undefined, names: string[]): string {
	return `T-${shortHash(JSON.stringify([place, names])).slice(0, 7)}`;
}

async function problemOf(
	result: Matched,
	status: Problem['status'],
	faults: Matched[],
	options: ClassifyOptions,
): Promise<Problem> {
	const { names, path, test } = result;
	const suite = path ? undefined : result.suite || undefined;
	const message = options.scrubber.message(result.message);
	const category =
		status === 'skipped'
			? await categoryOfSkip(result, message, faults, options.source)
			: failureCategory(message, names.length === 0, options.codebase.facts);
	return {
		id: problemId(path ?? suite, names),
		status,
		category,
		names,
		path,
		suite,
		test: test?.name,
		message,
	};
}

async function categoryOfSkip(
	{ path, test, names }: Matched,
	reason: string,
	faults: Matched[],
	source: SourceLines,
): Promise<Category> {
	const lines = path ? await source.of(path) : [];
	const above = test ? lines.slice(Math.max(0, test.line - 1 - DECORATOR_LINES), test.line - 1) : [];
	const head = [...above.filter((line) => /^\s*[@#[]/.test(line)), lines[(test?.line ?? 0) - 1] ?? ''];
	const isInFailedSuite = faults.some(
		(fault) => fault.names.length < names.length && fault.names.every((name, index) => name === names[index]),
	);
	return skipCategory({
		reason,
		isMarked: test?.skipped ?? false,
		isConditional: head.some((line) => CONDITION.test(line)),
		isCutOff: (path !== undefined && isInFailedSuite) || lines.some((line) => ONLY.test(line)),
	});
}
