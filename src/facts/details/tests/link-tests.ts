import { groupBy } from '../../../base/collections';
import { getOrInsert } from '../../../base/memoize';
import type { CallFacts, FileFacts } from '../../facts';
import type { TestCase, TestDraft } from '../details';
import type { LinkedCode } from '../linked-code';
import type { SuiteRequest } from '../requests/link-requests';

/** Gives each test the symbols that it certainly calls, other than those of tests, and the routes that it asks for. */
export function linkTests(
	tests: TestDraft[],
	file: FileFacts,
	requestsIn: (path: string) => SuiteRequest[],
	code: LinkedCode,
): TestCase[] {
	// Rust keeps tests, and what only they use, in a module of the file that they test.
	const isOfTests = ({ path, name }: CallFacts) => code.files.get(path)?.isTest || /^tests?\./.test(name);
	const certain = file.calls.filter((call) => call.certain);
	const requests = requestsIn(file.path);
	const [callsOf, requestsOf] = [byLines(certain), byLines(requests)];
	const inHooks = requests.filter(({ suite }) => suite);
	const helpers = new Map<string, Map<string | undefined, SuiteRequest[]>>();
	const sentBy = ({ path, name }: CallFacts) =>
		getOrInsert(helpers, path, () => groupBy(requestsIn(path), ({ symbol }) => symbol)).get(name) ?? [];

	return tests.map((test) => {
		const calls = callsOf(test);
		const sent = [
			...requestsOf(test),
			...inHooks.filter(({ suite: [line, endLine] = [0, 0] }) => line <= test.line && test.line <= endLine),
			...calls.filter(isOfTests).flatMap(sentBy),
		].flatMap(({ route, certain }) => (certain && route) || []);
		const called = calls.filter((call) => !isOfTests(call) && !isOnlyDeclared(call, code));
		const symbols = [...called, ...sent.flatMap(({ handler }) => handler ?? [])];
		const exercises = new Map(symbols.map(({ path, name }) => [`${path} ${name}`, { path, name }]));
		const routes = new Map(sent.map((route) => [`${route.file} ${route.method} ${route.path}`, route]));
		return {
			...test,
			exercises: [...exercises.values()],
			...(routes.size > 0 && { routes: [...routes.values()] }),
		};
	});
}

/** What lies within each test, for tests that are asked for in the order of their lines. */
function byLines<T extends { line: number }>(items: T[]): (test: TestDraft) => T[] {
	let from = 0;
	return ({ line, endLine }) => {
		while ((items[from]?.line ?? Infinity) < line) from++;
		let to = from;
		while ((items[to]?.line ?? Infinity) <= endLine) to++;
		return items.slice(from, to);
	};
}

/** A member of a TypeScript type has no code that a test could exercise. */
function isOnlyDeclared({ path, name }: CallFacts, code: LinkedCode): boolean {
	if (code.files.get(path)?.language !== 'typescript' || !name.includes('.')) return false;
	const kind = code.symbol({ path, name: name.slice(0, name.lastIndexOf('.')) })?.kind;
	return kind === 'interface' || kind === 'type';
}
