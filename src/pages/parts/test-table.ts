import { basename } from 'pathe';
import { addTo, unique } from '../../base/collections';
import { symbolId } from '../../codebase/ids';
import { isWithin } from '../../codebase/symbols';
import type { ReachedRoute, TestCase } from '../../facts/details/details';
import type { FileFacts } from '../../facts/facts';
import { code, type Section } from '../../render/document';
import { foldedTable } from '../../render/folding';
import type { Wiki } from '../../wiki/wiki';
import { references, section } from '../sections';
import { codes } from './detail-tables';
import { TestStatuses } from './test-status';

const SHOWN = 5;

interface Test {
	path: string;
	test: TestCase;
}

const indexes = new WeakMap<Wiki, { byFile: Map<string, Test[]>; statuses?: TestStatuses }>();

const fileOf = ({ handler, file }: ReachedRoute) => handler?.path ?? file;

/** A test that certainly calls nothing counts for what its file imports, or as in Rust, for the file that it is in. */
function indexOf(wiki: Wiki) {
	const { codebase, testRecord } = wiki;
	let index = indexes.get(wiki);
	if (index) return index;
	const imported = new Map<string, string[]>();
	for (const { path } of codebase.files) for (const by of codebase.testedBy(path)) addTo(imported, by, path);
	index = { byFile: new Map(), statuses: testRecord && new TestStatuses(testRecord, codebase) };
	for (const { path, details, isTest } of codebase.facts.files) {
		for (const test of details.tests ?? []) {
			const called = unique([
				...test.exercises.map((symbol) => symbol.path),
				...(test.routes ?? []).map(fileOf),
			]);
			const entry = { path, test };
			for (const tested of called.length > 0 ? called : isTest ? (imported.get(path) ?? []) : [path])
				addTo(index.byFile, tested, entry);
		}
	}
	indexes.set(wiki, index);
	return index;
}

export const countTests = ({ path }: FileFacts, wiki: Wiki): number =>
	indexOf(wiki).byFile.get(path)?.length ?? 0;

/** The tests of these files, or of one symbol. Those that call the code come first. */
export function testSection(files: FileFacts[], wiki: Wiki, symbol?: string): Section {
	if (files.length === 0) return section('tests', 'Tests', []);
	const { byFile, statuses } = indexOf(wiki);
	const paths = new Set(files.map(({ path }) => path));
	const calledBy = ({ test }: Test) =>
		test.exercises.filter(({ path, name }) => paths.has(path) && isWithin(name, symbol));
	const askedBy = ({ test }: Test) =>
		(test.routes ?? []).filter(
			(route) => paths.has(fileOf(route)) && isWithin(route.handler?.name ?? '', symbol),
		);
	const all = unique(files.flatMap(({ path }) => byFile.get(path) ?? []));
	const tests = [
		...all.filter((entry) => calledBy(entry).length + askedBy(entry).length > 0),
		...all.filter(({ test }) => !symbol && test.exercises.length === 0 && !test.routes),
	];
	const rows = tests.map((entry) => {
		const { path, test } = entry;

		return [
			[test.name],
			[code(`${basename(path)}:${test.line}`)],
			references(unique(calledBy(entry).map((called) => symbolId(called.path, called.name))), 3),
			codes(
				askedBy(entry).map((route) => `${route.method} ${route.path}`),
				3,
			),
			statuses?.of(path, test) ?? (test.skipped ? ['marked to be skipped'] : []),
		];
	});
	return section('tests', 'Tests', foldedTable(['Test', 'At', 'Calls', 'Requests', 'Status'], rows, SHOWN));
}
