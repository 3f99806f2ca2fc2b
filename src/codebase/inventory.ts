import { groupBy, unique } from '../base/collections';
import type { Facts } from '../facts/facts';
import { checksumOf } from '../facts/parsing/checksum';
import { isInlineTest, isCallable } from './symbols';
import { routeName } from './targets';

/** What a thing is known by when two versions are compared. `body` is what stays the same when it is renamed. */
export type Entry = [name: string, path: string, content: string, body?: string];

/** One version of a source, in as few words as tell what another has changed. It is stored, and holds no code. */
export type Inventory = Record<
	'files' | 'symbols' | 'routes' | 'tables' | 'settings' | 'dependencies',
	Entry[]
>;

const DIGITS = 8;

/** Of the words alone, so that no formatter changes it. */
const markOf = (parts: unknown): string =>
	checksumOf(JSON.stringify(parts).replace(/\\[nt]|[\s"',;\\]/g, '')).toString(36);

export async function inventoryOf({ files, project }: Facts, pace: () => Promise<void>): Promise<Inventory> {
	const entities = groupBy(
		files.flatMap(({ details }) => details.entities ?? []),
		({ table }) => table,
	);
	const inventory: Inventory = {
		files: files.map(({ path, hash }) => [path, path, hash.slice(0, DIGITS)]),
		symbols: [],
		routes: [],
		tables: [],
		settings: [],
		dependencies: project.dependencies.map(({ name, ecosystem, version, range }) => [
			name,
			ecosystem,
			version ?? range ?? '',
		]),
	};
	for (const file of files.filter(({ isTest }) => !isTest)) {
		const { path, symbols, details } = file;
		for (const [index, symbol] of symbols.entries()) {
			const { name, kind, hash, bodyHash, signature, doc, decorators, fields, line, endLine } = symbol;
			if (isInlineTest(file, name, line)) continue;
			// A type has not changed because a method of it has.
			const hasMembers =
				!isCallable(symbol) &&
				(symbols[index + 1]?.line ?? Infinity) <= endLine &&
				symbols[index + 1]?.name.startsWith(`${name}.`);
			const content = hasMembers
				? markOf([signature, doc, decorators, fields?.map((field) => ({ ...field, line: 0 }))])
				: hash.slice(0, DIGITS);
			inventory.symbols.push([name, path, content, bodyHash && kind.charAt(0) + bodyHash.slice(0, DIGITS)]);
		}
		for (const route of details.routes ?? [])
			inventory.routes.push([
				routeName(route),
				path,
				markOf([route.handler?.name, route.guards]),
				route.handler && `${route.method} ${route.handler.name}`,
			]);
		for (const { name } of details.tables ?? []) {
			const columns = markOf(entities.get(name)?.map(({ fields }) => fields) ?? name);
			inventory.tables.push([name, path, columns, columns]);
		}
		for (const { name, fallback = '' } of [...(details.settings ?? []), ...(details.environment ?? [])])
			inventory.settings.push([name, path, markOf(fallback)]);
		await pace();
	}
	for (const { name, path, fallback = '' } of project.environment)
		inventory.settings.push([name, path, markOf(fallback)]);
	// One that is read in several places is one setting.
	inventory.settings = [...groupBy(inventory.settings, ([name]) => name)].map(([name, reads]) => [
		name,
		reads[0]?.[1] ?? '',
		unique(reads.map(([, , content]) => content).filter((own) => own !== markOf('')))
			.sort()
			.join(),
	]);
	return inventory;
}

export type Change = 'added' | 'changed' | 'removed' | 'renamed';

export interface Difference {
	change: Change;
	/** As it is now, or as it was if it is removed. */
	entry: Entry;
	before?: Entry;
}

/** What has only moved is no difference. */
export function differences(before: Entry[], after: Entry[]): Difference[] {
	const [gone, come] = [new Set(before), new Set(after)];
	const found = new Map<Entry, Difference>();
	const pair = (keyOf: (entry: Entry) => string | undefined, change?: Change) => {
		const earlier = groupBy(gone, keyOf);
		for (const [key, later] of groupBy(come, keyOf)) {
			const candidates = key ? (earlier.get(key) ?? []) : [];
			// A likeness that several have says nothing.
			if (change && (candidates.length > 1 || later.length > 1)) continue;
			for (const [index, was] of candidates.entries()) {
				const entry = later[index];
				if (entry && gone.delete(was) && come.delete(entry) && change)
					found.set(entry, { change, entry, before: was });
			}
		}
	};
	pair(([name, path, content]) => `${name}\n${path}\n${content}`);
	pair(([name, path]) => `${name}\n${path}`, 'changed');
	pair(([name, , content]) => `${name}\n${content}`);
	pair(([name]) => name, 'changed');
	pair(([name, path, , body]) => body && `${name.slice(name.lastIndexOf('.'))}\n${path}\n${body}`, 'renamed');
	pair(([, path, , body]) => body && `${path}\n${body}`, 'renamed');
	pair(([, , , body]) => body, 'renamed');
	return [
		...after.flatMap(
			(entry): Difference | [] => found.get(entry) ?? (come.has(entry) ? { change: 'added', entry } : []),
		),
		...[...gone].map((entry): Difference => ({ change: 'removed', entry })),
	];
}
