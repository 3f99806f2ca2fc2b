import { basename } from 'pathe';
import { groupBy, rankBy, sum, unique } from '../base/collections';
import { getOrInsert } from '../base/memoize';
import { counted } from '../base/plural';
import type { FileFacts } from '../facts/facts';
import type { Codebase } from './codebase';
import { loadingImports } from './cycles';
import { fileScores, isUtility } from './file-scores';
import type { Flow } from './flows/flows';
import { isMinorName } from './hops';
import { type OutsideSystem, outsideSystems } from './outside';
import { tiesOf } from './ties';
import { type Step, stepsOf, withCallers } from './trace';

/** Files that are drawn as one: a subsystem, a module or a file. */
export interface Box {
	id: string;
	files: readonly FileFacts[];
}

/** How one box uses another, or an outside system. */
export interface Link {
	from: string;
	to: string;
	/** The routes, the events or the tables, or else the main symbol that is used. */
	label: string;
	/** What is used, the main ones first. */
	symbols: { path: string; name: string }[];
	/** How many pairs of files it stands for. The use of a utility counts little, and a step of a flow much. */
	weight: number;
	/** It stands for more than imports of types. */
	atRunTime: boolean;
	/** It stands for an import that is part of a cycle of files. */
	inCycle?: boolean;
	/** The main flow takes it. */
	isMain?: boolean;
	/** It crosses the network or a queue, which no import shows. */
	isRemote?: boolean;
}

interface Evidence {
	paths: string[];
	names: { path: string; name: string }[];
	routes: string[];
	events: string[];
	atRunTime?: boolean;
	inCycle?: boolean;
}

const UTILITY_WEIGHT = 0.1;
/** Of the main flow. The second's is half of this, and so on. */
const FLOW_WEIGHT = 30;

export function linksBetween(boxes: readonly Box[], codebase: Codebase, flows: Flow[] = []): Link[] {
	const owners = new Map(boxes.flatMap(({ id, files }) => files.map(({ path }) => [path, id] as const)));
	const ties = tiesOf(codebase);
	const steps = groupBy(
		flows.flatMap(({ trace }, rank) => withCallers(trace).map((own) => ({ ...own, rank }))),
		({ step, caller }) => `${owners.get(caller?.file.path ?? '')}\n${owners.get(step.file.path)}`,
	);
	return boxes.flatMap(({ id: from, files }) => {
		const found = new Map<string, Evidence>();
		const towards = (path: string) => {
			const to = owners.get(path);
			return to && to !== from
				? getOrInsert(found, to, () => ({ paths: [], names: [], routes: [], events: [] }))
				: undefined;
		};
		for (const file of files.filter(({ hasNoCode }) => !hasNoCode)) {
			for (const [path, names] of ties.get(file.path) ?? []) {
				const evidence = towards(path);
				evidence?.paths.push(path);
				for (const name of evidence ? names : []) evidence?.names.push({ path, name });
			}
			for (const evidence of codebase.usesAtRunTime(file.path).map(towards))
				if (evidence) evidence.atRunTime = true;
			for (const { route, certain } of file.details.requests ?? [])
				if (route && certain)
					towards(route.handler?.path ?? route.file)?.routes.push(`${route.method} ${route.path}`);
			for (const { name, handlers } of file.details.events ?? [])
				for (const { path, certain } of handlers) if (certain) towards(path)?.events.push(name);
		}
		for (const path of files.flatMap((file) => importsInCycle(file, codebase))) {
			const evidence = found.get(owners.get(path) ?? '');
			if (evidence) evidence.inCycle = true;
		}
		return [...found].map(([to, evidence]) => {
			const crossing = steps.get(`${from}\n${to}`) ?? [];
			const link = described(
				evidence,
				codebase,
				crossing.map(({ step }) => step),
			);
			const ranks = unique(crossing.map(({ rank }) => rank));
			return {
				from,
				to,
				...link,
				isMain: ranks.includes(0),
				weight: link.weight + sum(ranks, (rank) => FLOW_WEIGHT / (1 + rank)),
			};
		});
	});
}

function described(
	{ paths, names, atRunTime = false, inCycle, ...sent }: Evidence,
	codebase: Codebase,
	steps: Step[],
) {
	const [routes, events] = [unique(sent.routes), unique(sent.events)];
	const [step] = rankBy(steps.slice(0, 3), (own) => stepsOf(own).length + own.effects.length);
	const first =
		step?.symbol && step.symbol.kind !== 'constructor'
			? [{ path: step.file.path, name: step.symbol.name }]
			: [];
	const symbols = [...first, ...mainUsed(names, codebase).filter(({ name }) => name !== first[0]?.name)];
	const weightOf = (path: string) => {
		const file = codebase.file(path);
		return file && isUtility(file, codebase) ? UTILITY_WEIGHT : 1;
	};
	const templates = unique(paths).filter((path) => codebase.file(path)?.language === 'template');
	const isRemote = routes.length + events.length > 0;
	const label =
		routes.length > 0
			? `HTTP, ${counted(routes.length, 'route')}`
			: events.length > 0
				? `sends ${events.length > 1 ? counted(events.length, 'event') : events.join('')}`
				: templates.length * 2 > unique(paths).length
					? `renders ${counted(templates.length, 'template')}`
					: (symbols[0]?.name ?? `imports ${basename(paths[0] ?? '')}`);
	return {
		label,
		symbols,
		weight: sum(paths, weightOf) + routes.length + events.length,
		atRunTime: atRunTime || isRemote,
		inCycle,
		isRemote,
	};
}

/** A type stands for its members where several are used. */
function mainUsed(names: Evidence['names'], codebase: Codebase): Link['symbols'] {
	const scores = fileScores(codebase);
	const byOwner = groupBy(names, ({ path, name }) => `${path}#${name.split('.', 1)[0]}`);
	// A getter may be called everywhere, so many uses count for less than their number.
	const ranked = rankBy(
		byOwner.values(),
		(uses) =>
			uses.length ** -0.6 *
			sum(uses, ({ path, name }) => {
				const file = codebase.file(path);
				const symbol = file && codebase.symbol(file, name);
				const size = symbol ? Math.sqrt(1 + Math.min(symbol.endLine - symbol.line, 100)) : 0;
				return size * Math.sqrt(1 + (scores.get(path) ?? 0)) * (isMinorName(name) ? 0.1 : 1);
			}),
	);
	return ranked.slice(0, 5).flatMap((uses) => {
		const [first] = uses;
		const isOne =
			uses.every(({ name }) => name === first?.name) &&
			!/\.(__init__|constructor|initialize|new)$/.test(first?.name ?? '');
		return first ? { path: first.path, name: isOne ? first.name : (first.name.split('.', 1)[0] ?? '') } : [];
	});
}

/** The files of its own cycle that a file imports, directly or through a barrel. */
function importsInCycle(file: FileFacts, codebase: Codebase): string[] {
	const cycle = codebase.cycleOf(file.path);
	if (!cycle) return [];
	return loadingImports(file, (path) => codebase.file(path))
		.flatMap(({ path = '', declaredIn = [] }) => [path, ...declaredIn])
		.filter((path) => codebase.cycleOf(path) === cycle);
}

/** With more hosts than this, they are one outside system. */
const MAX_HOSTS = 2;

export const outsideId = ({ name }: Pick<OutsideSystem, 'name'>): string => `outside:${name}`;

/** The outside systems that these boxes talk to, and the links to them. */
export function linksToOutside(
	boxes: readonly Box[],
	codebase: Codebase,
): { systems: OutsideSystem[]; links: Link[] } {
	const owners = new Map(boxes.flatMap(({ id, files }) => files.map(({ path }) => [path, id] as const)));
	const used = outsideSystems(codebase).filter(({ uses }) => uses.some(({ path }) => owners.has(path)));
	const hosts = used.filter(({ isHost }) => isHost);
	const together: OutsideSystem = {
		kind: 'service',
		name: `${hosts.length} web services`,
		uses: hosts.flatMap(({ uses }) => uses),
		isHost: true,
	};
	const systems = hosts.length > MAX_HOSTS ? [...used.filter(({ isHost }) => !isHost), together] : used;
	const links = systems.flatMap((system) =>
		[...groupBy(system.uses, ({ path }) => owners.get(path))].flatMap(([from, uses]): Link[] => {
			const tables = unique(uses.flatMap(({ table }) => table ?? []));
			const label =
				tables.length > 0
					? counted(tables.length, 'table')
					: system.isHost
						? 'HTTP'
						: (uses[0]?.through ?? '');
			return from
				? [
						{
							from,
							to: outsideId(system),
							label,
							symbols: [],
							weight: uses.length,
							atRunTime: true,
							isRemote: true,
						},
					]
				: [];
		}),
	);
	return { systems, links };
}
