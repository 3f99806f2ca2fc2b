import { getOrInsert, memoizeWeakly } from '../base/memoize';
import type { FileFacts } from '../facts/facts';
import type { Codebase } from './codebase';
import { isInlineTest } from './symbols';

/** For each file, the files that it uses, each with the names that it takes from there. */
export type Ties = ReadonlyMap<string, ReadonlyMap<string, ReadonlySet<string>>>;

/** Imports, certain calls, references and base types, between files that are not tests. */
export const tiesOf = memoizeWeakly((codebase: Codebase): Ties => {
	const own = new Set(codebase.files.map(({ path }) => path));
	return new Map(codebase.files.map((file) => [file.path, tiesFrom(file, own, codebase)]));
});

function tiesFrom(file: FileFacts, own: Set<string>, codebase: Codebase): Map<string, Set<string>> {
	const ties = new Map(codebase.uses(file.path).map((path) => [path, new Set<string>()]));
	const bases = file.symbols.flatMap((symbol) => symbol.bases ?? []);
	const calls = file.calls.filter(({ certain, caller }) => certain && !isInlineTest(file, caller));
	const references = (file.references ?? []).filter(({ symbol }) => !isInlineTest(file, symbol));
	for (const { path, name } of [...calls, ...references, ...bases]) {
		if (path && path !== file.path && own.has(path)) getOrInsert(ties, path, () => new Set()).add(name);
	}
	return ties;
}

/** The same the other way round: for each file, those that use it. */
export const usersOf = memoizeWeakly((ties: Ties): Ties => {
	const users = new Map([...ties.keys()].map((path) => [path, new Map<string, ReadonlySet<string>>()]));
	for (const [from, targets] of ties) for (const [to, names] of targets) users.get(to)?.set(from, names);
	return users;
});
