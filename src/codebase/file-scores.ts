import { basename } from 'pathe';
import { groupBy, sum } from '../base/collections';
import { memoizeWeakly } from '../base/memoize';
import type { FileFacts } from '../facts/facts';
import type { Codebase } from './codebase';
import { productFiles, roleOf } from './roles';
import { sourcesOfHeaders } from './subsystems/headers';
import { isCallable } from './symbols';
import { type Ties, tiesOf, usersOf } from './ties';
import { programsOf } from './programs';

const UTILITY_NAME =
	/(^|[/_.-])(_?utils?|utilities|help(ers?)?|usage|misc|common|compat|constants|consts|errors?|exceptions?|log(ger|ging)?|debug|icons?|locale|i18n|version)([/_.-]|$)|[a-z](Utils?|Helpers?|Constants|Exception|Error)\./;
/** More lines than this make a file no more central. */
const MAX_LINES = 3000;
const MANY_SETTINGS = 10;
const OUTSIDE_PRODUCT = 0.05;

/** It is used widely and uses little, or is named as such: it explains nothing about the system. */
export function isUtility({ path }: FileFacts, codebase: Codebase): boolean {
	const ties = tiesOf(codebase);
	const [users, used] = [usersOf(ties).get(path)?.size ?? 0, ties.get(path)?.size ?? 0];
	return (
		UTILITY_NAME.test(path.split('/').slice(-2).join('/')) ||
		(users >= 8 && used * 8 <= users && !definesTypes(path, codebase))
	);
}

const definesTypes = (path: string, codebase: Codebase) =>
	codebase
		.file(path)
		?.symbols.some(
			({ name, fields = [] }) => fields.length > 3 || codebase.subtypesOf(path, name).length > 1,
		) ?? false;

/**
 * How central each file is. Central code is substantial, both uses and is used, lies near a way in, defines what others
 * implement, is changed often, and is named in the project's documents.
 */
export const fileScores = memoizeWeakly((codebase: Codebase): ReadonlyMap<string, number> => {
	const { files, facts } = codebase;
	const product = productFiles(codebase);
	const ties = tiesOf(codebase);
	const users = usersOf(ties);
	const headersOf = groupBy(sourcesOfHeaders(files), ([, source]) => source);
	const distances = distancesFromEntries(codebase, ties);
	const changes = new Map(facts.history?.files.map((file) => [file.path, file.changes]));
	const usualChanges = sum(product, ({ path }) => changes.get(path) ?? 0) / product.length;
	const documented = new Set(
		facts.project.documents.flatMap(({ kind, path, mentions }) =>
			kind === 'design' || !path.includes('/') ? mentions : [],
		),
	);
	const breadth = (own: Iterable<[string, ReadonlySet<string>]> = []) =>
		sum(own, ([other, names]) => (roleOf(other, codebase) === 'product' ? Math.log2(2 + names.size) : 0));

	const scoreOf = (file: FileFacts) => {
		const { path, symbols, details } = file;
		const paths = [path, ...(headersOf.get(path) ?? []).map(([header]) => header)];
		const subtypes = sum(symbols, ({ name }) => codebase.subtypesOf(path, name).length);
		const served = (details.routes?.length ?? 0) + (details.entities?.length ?? 0);
		const inward = sum(paths, (own) => breadth(users.get(own))) + 2 * subtypes + served;
		// A long table or list of constants is not much code.
		const logic = Math.min(
			file.lines,
			40 + 40 * symbols.length,
			200 + 3 * sum(symbols.filter(isCallable), ({ line, endLine }) => endLine - line),
		);
		const distance = distances.get(path);
		const churn = usualChanges > 1 ? Math.sqrt(0.5 + (changes.get(path) ?? 0) / usualChanges) : 1;
		return (
			Math.min(logic, MAX_LINES) ** 0.35 *
			Math.log2(4 + inward) *
			Math.log2(3 + breadth(ties.get(path))) *
			churn *
			(distance === undefined ? 1 : 1 + 1 / (1 + distance)) *
			(documented.has(path) ? 1.5 : 1) *
			(isUtility(file, codebase) || (details.settings?.length ?? 0) > MANY_SETTINGS ? 0.4 : 1) *
			(file.parsed && file.language !== 'template' && basename(path).includes('.') ? 1 : 0.3) *
			(roleOf(path, codebase) === 'product' ? 1 : OUTSIDE_PRODUCT)
		);
	};
	return new Map(files.map((file) => [file.path, file.hasNoCode ? 0 : scoreOf(file)]));
});

/** In hops from an entry point of the product. A file that only passes names on is no hop. */
function distancesFromEntries(codebase: Codebase, ties: Ties): Map<string, number> {
	const distances = new Map(programsOf(codebase).map(({ entry }) => [entry.path, 0]));
	for (const [path, distance] of distances) {
		const step = codebase.file(path)?.hasNoCode ? 0.5 : 1;
		for (const used of ties.get(path)?.keys() ?? [])
			if (!distances.has(used)) distances.set(used, distance + step);
	}
	return distances;
}
