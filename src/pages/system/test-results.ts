import { counted } from '../../base/plural';
import { fileId, symbolId } from '../../codebase/ids';
import {
	type Block,
	callout,
	code,
	type Inline,
	list,
	paragraph,
	type Section,
	strong,
	table,
} from '../../render/document';
import { folded } from '../../render/folding';
import type { View } from '../../wiki/page';
import {
	acceptanceOf,
	isSkip,
	openProblems,
	type Problem,
	type TestRecord,
	problemTitle,
	isGone,
	testOf,
} from '../../wiki/test-results';
import type { Wiki } from '../../wiki/wiki';
import type { Chapter } from '../chapter';
import { diagnosisId, diagnosisPassage, diagnosisSection } from '../diagnosis';
import { gistOf, openText, shortCommit, statusText, verdictText } from '../parts/test-wording';
import { labelled, references, section } from '../sections';

/** Failures come before skips, so these are the ones to see to first. */
const MAX_DETAILED = 100;
const SHOWN_LINES = 8;

const detailed = (record: TestRecord | undefined) =>
	(record ? openProblems(record) : []).slice(0, MAX_DETAILED);

export const testResults: Chapter = {
	name: 'test-results',
	title: 'Test results',
	about: 'What the last run of the tests showed, and what is still open.',
	applies: ({ testRecord }) => testRecord !== undefined,
	record: ({ testRecord }) => testRecord,
	embeddedPassages: (wiki) => detailed(wiki.testRecord).map((problem) => diagnosisPassage(problem, wiki)),
	facts: {
		opening: ({ testRecord }) => (testRecord ? opening(testRecord) : []),
		sections: (wiki, view) => (wiki.testRecord ? sections(wiki.testRecord, wiki, view) : []),
	},
};

function opening(record: TestRecord): Inline[] {
	const { commit, hadChanges, runner } = record;
	const open = openText(record);
	return [
		strong(`${verdictText(record)}.`),
		` They were run with ${runner}, `,
		...(commit
			? ['at commit ', code(shortCommit(commit)), hadChanges ? ' with uncommitted changes.' : '.']
			: ['in a folder with no commit.']),
		open
			? ` Open: ${open}. Each stays so until a rerun passes, or you accept it with a reason.`
			: ' Nothing is open.',
	];
}

function sections(record: TestRecord, wiki: Wiki, view: View): Section[] {
	const { passed, failed, skipped, errors } = record.counts;
	const open = openProblems(record);
	const named = (problem: Problem): Inline[] => [code(problemTitle(problem))];
	const where = ({ path, suite, names }: Problem): Inline[] =>
		names.length > 0 ? [code(path ?? suite ?? '')] : [];
	const rows = open.map((problem, index) => [
		[problem.id],
		named(problem),
		[statusText(problem)],
		[problem.category],
		index < MAX_DETAILED ? [] : [...where(problem), ' ', code(gistOf(problem))],
	]);
	const accepted = record.problems.flatMap((problem) => {
		const reason = acceptanceOf(record, problem.id)?.reason;
		return reason
			? [[[problem.id], named(problem), [statusText(problem)], [problem.category], [reason]]]
			: [];
	});
	const lapsed = record.accepted
		.filter(({ lapsed }) => lapsed)
		.map(({ id, title, reason }) => [[id], [code(title)], [reason]]);
	return [
		section('counts', 'Results', [
			...table(
				['Passed', 'Failed', 'Skipped', 'Errors'],
				[[passed, failed, skipped, errors].map((count) => [String(count)])],
			),
			...(errors > 0
				? paragraph(
						'An error is a test or a file that could not be collected, set up or finished. It counts as a failure.',
					)
				: []),
		]),
		section('open', 'Open', [
			...table(['Id', 'Test', 'Status', 'Category', 'In short'], rows),
			...(open.length > MAX_DETAILED
				? paragraph(`The first ${MAX_DETAILED} are told of below, and the others follow as those close.`)
				: []),
		]),
		...detailed(record).flatMap((problem): Section[] => [
			section(problem.id, `${problem.id}: ${problemTitle(problem).slice(0, 100)}`, details(problem, wiki)),
			{
				id: diagnosisSection(problem),
				heading: `Likely cause and fix of ${problem.id}`,
				blocks: view.part(diagnosisId(problem), diagnosisSection(problem)),
				isProse: true,
			},
		]),
		section('accepted', 'Accepted', table(['Id', 'Test', 'Status', 'Category', 'Reason'], accepted)),
		section('lapsed', 'Accepted once, and no longer', table(['Id', 'Test', 'Reason'], lapsed)),
	];
}

function details(problem: Problem, { codebase }: Wiki): Block[] {
	const { path, suite, category, message, lastSeen } = problem;
	const test = testOf(problem, codebase);
	const place = path ? `${path}${test ? `:${test.line}` : ''}` : suite;

	const calls = test?.exercises.map((called) => symbolId(called.path, called.name)) ?? [];
	const uses =
		path && calls.length === 0
			? (codebase.file(path)?.imports.flatMap((entry) => entry.path ?? []) ?? [])
			: [];
	return [
		...list([
			...labelled('Status', [statusText(problem), ...(lastSeen ? [' ', code(shortCommit(lastSeen))] : [])]),
			...labelled('Category', [category]),
			...labelled(
				'In',
				place
					? [code(place), isGone(problem, codebase) ? ', where it no longer is; the next run closes it' : '']
					: [],
			),
			...labelled('Calls', references(calls, 6)),
			...labelled('Its file uses', references([...new Set(uses)].map(fileId), 6)),
		]),
		...runnerMessage(message, isSkip(problem) ? 'quote' : 'failure'),
	];
}

/** Lines of code and no block, since a block is always cut from the source. */
export function runnerMessage(message: string, kind: string): Block[] {
	const lines = message
		.split('\n')
		.filter(Boolean)
		.flatMap((line) => paragraph(code(line)));
	const rest = lines.splice(SHOWN_LINES);
	return [...callout(kind, 'The runner said', lines), ...folded(counted(rest.length, 'more line'), rest)];
}
