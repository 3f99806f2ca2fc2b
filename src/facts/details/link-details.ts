import type { CallFacts, FileFacts } from '../facts';
import type { Linker } from '../link/linker';
import { linkData } from './data';
import type { CodeDetails, TestCase, TestDraft } from './details';
import { LinkedCode } from './linked-code';
import { partOf } from './open-file';
import type { OtherFiles } from './other-files';
import type { DetailsDraft } from './read-details';
import { linkRoutes } from './routes/link-routes';
import { linkStartup } from './startup';

export interface LinkedSource {
	/** With their symbols, imports and calls. */
	files: FileFacts[];
	/** By path. */
	drafts: ReadonlyMap<string, DetailsDraft>;
	names: Pick<Linker, 'resolve'>;
	others: OtherFiles;
}

/** Runs once after linking, and sets each file's `details`. */
export async function linkDetails(
	{ files, drafts, names, others }: LinkedSource,
	pace: () => Promise<void>,
): Promise<void> {
	const code = new LinkedCode(files, names, partOf(drafts, 'constants'));
	const routes = await linkRoutes(partOf(drafts, 'routing'), code, pace);
	const dataOf = await linkData(drafts, code, pace);
	const startupOf = await linkStartup(drafts, code, pace, others);
	for (const file of files) {
		const { errors, todos, tests } = drafts.get(file.path) ?? {};
		const details: CodeDetails = {
			routes: routes.get(file.path),
			...dataOf(file.path),
			...startupOf(file.path),
			errors,
			todos,
			tests: tests && withExercises(tests, file, code.files),
		};
		file.details = Object.fromEntries(
			Object.entries(details).filter(([, part]: [string, { length: number } | undefined]) => part?.length),
		);
		await pace();
	}
}

/** Gives each test the symbols that it certainly calls, other than those of tests. */
function withExercises(
	tests: TestDraft[],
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
