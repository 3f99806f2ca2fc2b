import type { CallFacts, FileFacts } from '../../facts';
import type { TestCase } from '../details';

/** Gives each test the symbols that it certainly calls, other than those of tests. */
export function withExercises(
	tests: TestCase[],
	file: FileFacts,
	files: ReadonlyMap<string, FileFacts>,
): TestCase[] {
	// Rust keeps tests, and what only they use, in a module of the file that they test.
	const isOfTests = ({ path, name }: CallFacts) => files.get(path)?.isTest || /^tests?\./.test(name);
	const calls = file.calls.filter((call) => call.certain && !isOfTests(call) && !isOnlyDeclared(call, files));
	let from = 0;
	return tests.map((test) => {
		while ((calls[from]?.line ?? Infinity) < test.line) from++;
		const exercises = new Map<string, TestCase['exercises'][number]>();
		for (let at = from, call = calls[at]; call && call.line <= test.endLine; call = calls[++at]) {
			exercises.set(`${call.path} ${call.name}`, { path: call.path, name: call.name });
		}
		return { ...test, exercises: [...exercises.values()] };
	});
}

/** A member of a TypeScript type has no code that a test could exercise. */
function isOnlyDeclared({ path, name }: CallFacts, files: ReadonlyMap<string, FileFacts>): boolean {
	const home = files.get(path);
	if (home?.language !== 'typescript' || !name.includes('.')) return false;
	const ownerName = name.slice(0, name.lastIndexOf('.'));
	const kind = home.symbols.find((symbol) => symbol.name === ownerName)?.kind;
	return kind === 'interface' || kind === 'type';
}
