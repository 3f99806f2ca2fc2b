import { counted } from '../../base/plural';
import { symbolId, fileId } from '../../codebase/ids';
import type { Impact } from '../../codebase/impact';
import type { Section } from '../../render/document';
import { foldedList } from '../../render/folding';
import type { Words } from '../../wiki/task';
import { section } from '../sections';

/** A heading and its items, in words that a note's record can hold. */
export interface Listing {
	id: string;
	heading: string;
	items: Words[];
}

type Found = { path: string; name?: string | null; line?: number };

export const codeWords = (text: string): Words[number] => ({ type: 'code', text });

export const placeWords = ({ path, name, line }: Found): Words => [
	{ type: 'reference', id: name ? symbolId(path, name) : fileId(path), label: name ?? path },
	...(name && line ? [' at ', codeWords(`${path}:${line}`)] : name ? [' in ', codeWords(path)] : []),
];

const possibly = ({ certain }: { certain: boolean }) => (certain ? [] : [' (possibly)']);

export function reachListings({
	dependents,
	routes,
	clients,
}: Pick<Impact, 'dependents' | 'routes' | 'clients'>): Listing[] {
	const steps = (certain: boolean) =>
		dependents.flatMap((one) =>
			one.certain === certain
				? [[...placeWords(one), one.depth === 1 ? ', directly' : `, ${one.depth} steps away`]]
				: [],
		);
	return [
		{ id: 'certain', heading: 'What depends on it', items: steps(true) },
		{ id: 'possible', heading: 'What may depend on it', items: steps(false) },
		{
			id: 'routes',
			heading: 'Routes that reach it',
			items: routes.map((one) => [
				codeWords(`${one.method} ${one.route}`),
				' at ',
				codeWords(`${one.path}:${one.line}`),
				...possibly(one),
			]),
		},
		{
			id: 'clients',
			heading: 'Clients of those routes',
			items: clients.map((one) => [
				...placeWords(one),
				' sends ',
				codeWords(`${one.method} ${one.route}`),
				...possibly(one),
			]),
		},
	];
}

export function testListings({
	tests,
	commands,
	changesWith,
}: Pick<Impact, 'tests' | 'commands' | 'changesWith'>): Listing[] {
	return [
		{
			id: 'tests',
			heading: 'Tests to run',
			items: tests.map((one) => [
				codeWords(one.name),
				' at ',
				codeWords(`${one.path}:${one.line}`),
				...possibly(one),
			]),
		},
		{ id: 'commands', heading: 'To run only those', items: commands.map((command) => [codeWords(command)]) },
		{
			id: 'history',
			heading: 'Often changed with it, though no dependency leads there',
			items: changesWith.map(({ path, commits }) => [
				...placeWords({ path }),
				`, in ${counted(commits, 'commit')}`,
			]),
		},
	];
}

/** Past this, a list is no longer read, and the JSON is the better form. */
const MAX_ITEMS = 100;

export function cutListings(listings: Listing[]): Listing[] {
	return listings
		.filter(({ items }) => items.length > 0)
		.map(({ items, ...rest }) => ({
			...rest,
			items: [
				...items.slice(0, MAX_ITEMS),
				...(items.length > MAX_ITEMS
					? [[`And ${items.length - MAX_ITEMS} more, which `, codeWords('--json'), ' lists.']]
					: []),
			],
		}));
}

export const listingSections = (listings: Listing[]): Section[] =>
	listings.map(({ id, heading, items }) => section(id, heading, foldedList(items)));
