import type { Page } from '../../wiki/page';
import { unique } from '../../base/collections';
import { dependencyOrder } from '../../codebase/graph';
import { parseId } from '../../wiki/ids';
import type { Module } from '../../codebase/modules/module-tree';
import type { Wiki } from '../../wiki/wiki';
import type { PreparedWiki } from '../../run/prepare';
import type { GuideSession } from './session';
import { followsFolders } from '../../codebase/modules/by-folders';
import { estimateOf } from '../../run/estimates';

/** A part of the plan that is run by itself. The last has no modules: it is all that the others leave. */
export interface Batch {
	modules: Module[];
	wiki: PreparedWiki;
}

/** The modules that still need prose, so many at a time, and then the notes on the whole project. */
export async function batchesOf(session: GuideSession): Promise<Batch[]> {
	const whole = session.wiki;
	const { wiki, contents } = whole.project;
	const wanted = new Set(whole.jobs.flat());
	const open = contents.pages.filter(({ passages }) => passages.some((passage) => wanted.has(passage)));
	const owners = new Set(open.map((page) => moduleOf(page, wiki)));
	const waiting = inWritingOrder(wiki).filter((module) => owners.has(module));
	const batches: Batch[] = [];
	while (waiting.length > 0) batches.push(await batchOf(waiting.splice(0, wiki.choices.batchSize), session));
	const rest = open.filter((page) => !moduleOf(page, wiki));
	return [...batches, { modules: [], wiki: await narrowed(rest, session) }];
}

export async function batchOf(modules: Module[], session: GuideSession): Promise<Batch> {
	const { wiki, contents } = session.wiki.project;
	const pages = contents.pages.filter((page) => modules.some((module) => module === moduleOf(page, wiki)));
	return { modules, wiki: { ...(await narrowed(pages, session)), isPart: true } };
}

async function narrowed(pages: Page[], { wiki: whole, pace }: GuideSession): Promise<PreparedWiki> {
	const { planner, proposal } = whole;
	if (!planner) return whole;
	const wanted = new Set(whole.jobs.flat());
	const jobs = (await planner.group(pages, pace))
		.map((job) => job.filter((passage) => wanted.has(passage)))
		.filter((job) => job.length > 0);
	const { files, ...estimate } = await estimateOf(planner, jobs, pace);
	const sending = estimate.requests > 0 ? planner.sending(files, proposal.sending?.cap) : null;
	return { ...whole, jobs, planned: undefined, proposal: { ...proposal, estimate, sending } };
}

function moduleOf({ id }: Page, { modules }: Wiki): Module | undefined {
	const parsed = parseId(id);
	return parsed.type === 'code' ? modules.of(parsed.path) : modules.get(id);
}

/** Children before their parent. Siblings are in the stored order. Of folders, what is used comes first. */
function inWritingOrder({ modules, codebase, choices }: Wiki): Module[] {
	const usedFirst = (siblings: Module[]): Module[] => {
		const owners = new Map(
			siblings.flatMap(({ id, allFiles }) => allFiles.map(({ path }) => [path, id] as const)),
		);
		const uses = ({ id, allFiles }: Module) =>
			unique(
				allFiles.flatMap(({ path }) => codebase.uses(path).flatMap((used) => owners.get(used) ?? [])),
			).filter((other) => other !== id);
		return dependencyOrder(new Map(siblings.map((module) => [module.id, uses(module)])))
			.flat()
			.flatMap((id) => modules.get(id) ?? []);
	};
	const ordered = (siblings: Module[]): Module[] =>
		(choices.grouping === 'subsystems' || !followsFolders(choices.outline) || siblings.length < 2
			? siblings
			: usedFirst(siblings)
		).flatMap((module) => [...ordered(module.children), module]);
	return ordered(modules.top);
}
