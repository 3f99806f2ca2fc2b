import { textAt } from '../../../facts/project/syntax/data';
import { parseJson } from '../../../base/json';
import { addTo, groupBy } from '../../../base/collections';
import { isFailure, type Reported, type Status } from './reported';

const STATUSES = new Map<string | undefined, Status>([
	['pass', 'passed'],
	['fail', 'failed'],
	['skip', 'skipped'],
]);

/** The events of `go test -json`. */
export function readGoJson(text: string): Reported[] {
	const events: unknown[] = [];
	/** By package. Before Go 1.24, the compiler's errors are plain lines under `# package`. */
	const compilerErrors = new Map<string, string[]>();
	const broken = new Set<string>();
	let compiling: string | undefined;
	for (const line of text.split('\n')) {
		const event = line.startsWith('{"') && line.includes('"Action"') ? parseJson(line) : undefined;
		const output = event ? (textAt(event, 'Output') ?? '') : line;
		const failed = /^FAIL\s+(\S+) \[(?:build|setup) failed\]$/.exec(output)?.[1];
		if (failed) broken.add(failed);
		else if (event && !textAt(event, 'ImportPath')) events.push(event);
		else if (output.startsWith('# ')) compiling = output.split(' ')[1];
		else if (compiling) addTo(compilerErrors, compiling, output);
	}
	const packages = groupBy(events, (event) => textAt(event, 'Package') ?? '');
	return [
		...[...packages].flatMap(([suite, own]) => (broken.has(suite) ? [] : resultsOf(suite, own))),
		...[...broken].map((suite): Reported => {
			const lines = compilerErrors.get(suite) ?? [...compilerErrors.values()].flat();
			return { names: [], status: 'error', message: lines.join('\n'), suite };
		}),
	];
}

function resultsOf(suite: string, events: unknown[]): Reported[] {
	const all = [...groupBy(events, (event) => textAt(event, 'Test') ?? '')].map(([name, own]) => ({
		name,
		// A test that began and has no verdict was cut off.
		status: own.map((event) => STATUSES.get(textAt(event, 'Action'))).findLast(Boolean) ?? 'error',
		message: own
			.flatMap((event) => textAt(event, 'Output') ?? [])
			.filter((line) => !/^(=== |--- |PASS$|FAIL\b)/.test(line))
			.join('\n'),
	}));
	/** By parent, the package being that of all: whether anything below it failed. */
	const parents = new Map<string, boolean>();
	for (const { name, status } of all.filter(({ name }) => name !== '')) {
		const pieces = name.split('/');
		for (const parent of pieces.map((_, end) => pieces.slice(0, end).join('/')))
			parents.set(parent, (parents.get(parent) ?? false) || isFailure(status));
	}
	return all.flatMap(({ name, status, message }): Reported[] => {
		const isOwnFailure = isFailure(status) && !parents.get(name);
		if (name === '') return isOwnFailure ? [{ names: [], status: 'error', message, suite }] : [];
		return parents.has(name) && !isOwnFailure ? [] : [{ names: name.split('/'), status, message, suite }];
	});
}
