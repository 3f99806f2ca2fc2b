import { rankBy } from '../base/collections';
import { Codebase } from '../codebase/codebase';
import { findFlows } from '../codebase/flows/flows';
import { Hops } from '../codebase/hops';
import { keyFiles } from '../codebase/importance';
import { linksBetween, linksToOutside, outsideId } from '../codebase/links';
import { allNamedApart, type Branch, claimId, filesBelow } from '../codebase/modules/outline';
import { programsOf } from '../codebase/programs';
import { findSubsystems } from '../codebase/subsystems/subsystems';
import { stepsOf } from '../codebase/trace';
import type { Facts } from '../facts/facts';
import type { SourceOutline } from './outline';

const KEY_FILES = 20;

export async function publishedOutline(
	facts: Facts,
	project: string,
	pace: () => Promise<void>,
): Promise<SourceOutline> {
	const codebase = await Codebase.of(facts, pace);
	const found = await findSubsystems(codebase, project, pace, facts.files);
	const ids = new Set<string>();
	const subsystems = allNamedApart(found).map((branch, index) => ({
		id: claimId(branch.name.toLowerCase().replace(/[^\p{L}\d]+/gu, '-'), ids),
		title: branch.name,
		role: found[index]?.role ?? 'product',
		files: filesBelow(branch).toSorted(),
		modules: leavesOf(branch),
	}));
	const boxes = subsystems
		.filter(({ role }) => role === 'product')
		.map(({ id, files }) => ({ id, files: files.flatMap((path) => codebase.file(path) ?? []) }));
	const flows = await findFlows(codebase, new Hops(codebase), pace);
	const remote = linksToOutside(boxes, codebase);
	const names = new Map(remote.systems.map((system) => [outsideId(system), system.name]));
	return {
		programs: programsOf(codebase).map(({ kind, name, entry }) => ({ kind, name, path: entry.path })),
		subsystems,
		links: rankBy(linksBetween(boxes, codebase, flows), ({ weight }) => weight).map(
			({ from, to, label }) => ({
				from,
				to,
				label,
			}),
		),
		outside: remote.links.map(({ from, to, label }) => ({ from, name: names.get(to) ?? to, label })),
		flows: flows.map(({ title, trigger, trace }) => ({
			title,
			trigger,
			steps: stepsOf(trace).map(({ file, symbol }) => (symbol ? `${file.path}#${symbol.name}` : file.path)),
		})),
		keyFiles: keyFiles(codebase)
			.slice(0, KEY_FILES)
			.map(({ path }) => path),
		warnings: facts.warnings,
	};
}

/** The modules that hold files. One within another is titled with both names. */
function leavesOf(
	{ name, holds, modules }: Branch,
	above?: string,
): SourceOutline['subsystems'][number]['modules'] {
	const title = above ? `${above}/${name}` : name;
	return [
		...(holds.length > 0 ? [{ title, files: holds.toSorted() }] : []),
		...modules.flatMap((module) => leavesOf(module, above === undefined ? '' : title)),
	];
}
