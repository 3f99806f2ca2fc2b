import { basename } from 'pathe';
import { isTopLevel, isWithin } from '../../codebase/symbols';
import { type Definition, describe } from './definitions';
import { rankBy, groupBy } from '../../base/collections';
import { counted } from '../../base/plural';
import type { Place } from '../../codebase/codebase';
import type { Dependents } from '../../codebase/dependents';
import { symbolId, placeId } from '../../codebase/ids';
import { impactOfTarget, changedWith } from '../../codebase/impact';
import type { Project } from '../../run/project';
import { isNewer } from './source-text';

/** A line of a list, which leads to code or to a note. */
export interface Related {
	label: string;
	detail?: string;
	path?: string;
	line?: number;
	note?: string;
}

/** What surrounds a file or a symbol. */
export interface CodeContext extends Definition {
	/** Its subsystem, its modules and its file, the outermost first. */
	within: Related[];
	members: Related[];
	/** Only those that have something. */
	lists: { title: string; items: Related[] }[];
	isNewer: boolean;
}

const RECENT_COMMITS = 5;

export function codeContextOf(place: Place, project: Project, dependents: Dependents): CodeContext {
	const {
		wiki: { codebase, modules },
		contents,
	} = project;
	const { file, symbol } = place;
	const { path, details } = file;
	const isOwn = (name = '') => isWithin(name, symbol?.name);
	const members = file.symbols.filter(({ name }) => isOwn(name));
	const at = (other: { path: string; name?: string | null; line?: number }, isCertain = true): Related => ({
		label: other.name ?? basename(other.path),
		detail: `${basename(other.path)}${isCertain ? '' : ', possibly'}`,
		path: other.path,
		line: other.line ?? codebase.place(symbolId(other.path, other.name ?? ''))?.symbol?.line ?? 1,
	});
	const edges = members.flatMap((own) => dependents.on({ file, symbol: own }));
	const callers = edges.filter(
		({ from }) =>
			!from.route && !from.test && !from.file.isTest && (from.file !== file || !isOwn(from.symbol?.name)),
	);
	const callees = file.calls.filter(
		(call) =>
			isOwn(call.caller) && (call.certain || call.possible) && (call.path !== path || !isOwn(call.name)),
	);
	const { routes, tests } = impactOfTarget(
		{ id: placeId(place), kind: symbol ? 'symbol' : 'file', name: '', path, line: 1 },
		codebase,
		dependents,
	);
	const certainFirst = <Item extends { certain: boolean }>(items: Item[]) =>
		rankBy(items, ({ certain }) => Number(certain));
	const related = symbol ? [symbol] : members.filter(isTopLevel);
	const lists: [string, Related[]][] = [
		[
			'Callers',
			certainFirst(callers).map(({ from, line, certain }) =>
				at({ path: from.file.path, name: from.symbol?.name, line }, certain),
			),
		],
		['Callees', certainFirst(callees).map((call) => at({ path: call.path, name: call.name }, call.certain))],
		[
			'Implementations',
			related
				.flatMap(({ name }) => codebase.implementationsOf(path, name))
				.map((one) => at(one, !one.possible)),
		],
		[
			'Implements',
			related.flatMap(({ name }) => codebase.declarationsOf(path, name)).map((one) => at(one, !one.possible)),
		],
		['Routes', routes.map((one) => at({ ...one, name: `${one.method} ${one.route}` }, one.certain))],
		[
			'Tables',
			(details.tableAccesses ?? [])
				.filter((one) => isOwn(one.symbol))
				.map(({ table, access, line }) => ({ label: table, detail: `${access}s`, path, line })),
		],
		['Tests', tests.map((one) => at(one, one.certain))],
		[
			'Recent commits to the file',
			(codebase.facts.history?.latest ?? [])
				.filter(({ paths }) => paths.includes(path))
				.slice(0, RECENT_COMMITS)
				.map(({ commit, date, subject }) => ({ label: subject, detail: `${date}, ${commit.slice(0, 7)}` })),
		],
		[
			'Files that change with it',
			changedWith([path], codebase).map((one) => ({ ...at(one), detail: counted(one.commits, 'commit') })),
		],
	];
	const within: Related[] = symbol ? [{ label: basename(path), path, line: 1 }] : [];
	for (let module = modules.of(path); module; module = module.parent)
		within.unshift({ label: contents.titleOf(module.id), note: contents.pathOf(module.id) });
	return {
		...describe(place, project),
		within,
		members: members.filter((own) => own !== symbol).map(({ name, line }) => ({ label: name, path, line })),
		lists: lists.flatMap(([title, items]) =>
			items.length > 0
				? {
						title,
						items: [
							...groupBy(
								items,
								({ label, path: own, detail }) =>
									`${label} ${own ?? ''} ${title === 'Callers' || title === 'Callees' ? '' : detail}`,
							).values(),
						].flatMap((same) => same.slice(0, 1)),
					}
				: [],
		),
		isNewer: isNewer(file, project),
	};
}
