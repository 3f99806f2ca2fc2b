import { at, listAt, textAt, textsAt } from '../../../facts/project/syntax/data';
import { parseJson } from '../../../base/json';
import type { Reported } from './reported';

/** The JSON of Jest, Vitest and Mocha: on one line, or spread over many, among whatever else was printed. */
export function readJestOrMocha(text: string): Reported[] {
	const candidates = [
		text,
		...(text.match(/^\{".*\}$/gm) ?? []),
		text.slice(text.search(/^\{$/m), text.lastIndexOf('\n}') + 2),
	];
	for (const candidate of candidates.filter((json) => /"(testResults|stats)"/.test(json))) {
		const report = parseJson(candidate);
		const results = [
			...listAt(report, 'testResults').flatMap(jestFile),
			...(at(report, 'stats') ? mocha(report) : []),
		];
		if (results.length > 0) return results;
	}
	return [];
}

function jestFile(suite: unknown): Reported[] {
	const file = textAt(suite, 'name');
	const results = listAt(suite, 'assertionResults').map((test): Reported => {
		const outcome = textAt(test, 'status');
		return {
			names: [...textsAt(test, 'ancestorTitles'), textAt(test, 'title') ?? 'unnamed'],
			status: outcome === 'passed' || outcome === 'failed' ? outcome : 'skipped',
			message: textsAt(test, 'failureMessages').join('\n'),
			file,
		};
	});
	const isUnexplained =
		textAt(suite, 'status') === 'failed' && !results.some(({ status }) => status === 'failed');
	return isUnexplained
		? [...results, { names: [], status: 'error', message: textAt(suite, 'message') ?? '', file }]
		: results;
}

function mocha(report: unknown): Reported[] {
	const lists = [
		['passes', 'passed'],
		['failures', 'failed'],
		['pending', 'skipped'],
	] as const;
	return lists.flatMap(([list, status]) =>
		listAt(report, list).map((test) => ({
			names: [textAt(test, 'fullTitle') ?? 'unnamed'],
			status,
			message: textAt(test, 'err', 'stack') ?? textAt(test, 'err', 'message') ?? '',
			file: textAt(test, 'file'),
		})),
	);
}
