import { groupBy } from '../../base/collections';
import { shortHash } from '../../base/hash';
import { counted } from '../../base/plural';
import { symbolId } from '../../codebase/ids';
import type { Change } from '../../codebase/inventory';
import {
	codeWords,
	type Listing,
	cutListings,
	placeWords,
	reachListings,
	testListings,
} from '../../pages/parts/impact-lists';
import type { ChangeNote } from '../../wiki/change-note';
import type { Words } from '../../wiki/task';
import type { SourceComparison } from './compare';

type Changed = { change: Change; from?: string };

const VERBS = { added: 'Added', changed: 'Changed', removed: 'Removed', renamed: 'Renamed' };

const item = ({ change, from }: Changed, ...words: Words): Words => [
	`${VERBS[change]} `,
	...(change === 'renamed' && from ? [codeWords(from), ' to '] : []),
	...words,
];

/** The changes in words. `day` tells one note on the same range from another. */
export function changeNoteOf(changes: SourceComparison, day: string): ChangeNote {
	const { title, symbols, routes, tables, settings, dependencies, affected, untested, files } = changes;
	// To say that a class was added says it of its methods too.
	const whole = new Set(
		symbols.flatMap(({ path, name, change }) =>
			change === 'changed' ? [] : `${change} ${symbolId(path, name)}`,
		),
	);
	const told = symbols.filter(
		({ path, name, change }) =>
			!name.includes('.') || !whole.has(`${change} ${symbolId(path, name.slice(0, name.lastIndexOf('.')))}`),
	);
	const named = (id: string, heading: string, all: (Changed & { name: string })[]): Listing => ({
		id,
		heading,
		items: all.map((one) => item(one, codeWords(one.name))),
	});
	const sections = cutListings([
		named(
			'changed-routes',
			'Routes',
			routes.map((one) => ({ ...one, name: `${one.method} ${one.route}` })),
		),
		named('tables', 'Tables', tables),
		named('settings', 'Settings', settings),
		{
			id: 'dependencies',
			heading: 'Dependencies',
			items: dependencies.map(({ name, change, from, to }) =>
				item({ change }, codeWords(name), ` ${[from, to].filter(Boolean).join(' to ')}`),
			),
		},
		...[...groupBy(told, ({ subsystem }) => subsystem)].map(([subsystem, own]) => ({
			id: `code-${shortHash(subsystem).slice(0, 6)}`,
			heading: `Code in ${subsystem}`,
			items: own.map((one) => item(one, ...placeWords(one))),
		})),
		...reachListings(affected),
		{
			id: 'untested',
			heading: 'Changed code that no test is known to reach',
			items: untested.map(placeWords),
		},
		...testListings({ ...changes, ...affected }),
		{
			id: 'order',
			heading: 'An order to read the diff in',
			items: files.map(({ path, change }) => [
				...placeWords({ path }),
				change === 'changed' ? '' : `, ${change}`,
			]),
		},
	]);
	const counts = [
		[told, 'symbol'],
		[routes, 'route'],
		[tables, 'table'],
		[settings, 'setting'],
		[dependencies, 'package'],
	] as const;
	const differing = counts.flatMap(([{ length }, noun]) => (length > 0 ? counted(length, noun) : []));
	const summary =
		differing.length > 0
			? `What differs: ${differing.join(', ')}.`
			: files.length > 0
				? 'No symbol, route, table, setting or dependency differs, only other code in the files below.'
				: 'Nothing has changed, apart from layout and code that only moved.';
	return { id: shortHash(JSON.stringify(changes)), title: `${title}, ${day}`, summary, sections };
}
