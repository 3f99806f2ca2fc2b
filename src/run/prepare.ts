import { linesOf } from '../codebase/codebase';
import { type FailedSource, failedSource } from './failed-source';
import { LargeRemoval } from './large-removal';
import { groupBy, rankBy } from '../base/collections';
import { Failure } from '../base/failure';
import { pacer } from '../host/pacer';
import { leftOut } from '../pages/system/verification';
import { type Estimate, NOTHING, totalOf } from '../plan/estimate';
import type { Job } from '../plan/jobs';
import { CREDENTIALS_REASON } from '../source/credentials';
import { refuseIfLocked } from '../vault/lock';
import type { Workspace } from '../vault/workspace';
import { sourceChanges } from './changes';
import { lookUpsFor } from './library-docs';
import { type LoadOptions, loadProject } from './load-project';
import { locate, nameOfTarget, type LoadRequest } from './locate';
import type { Project } from './project';
import type { RegroupSummary, WikiProposal } from './proposal';
import { notesThatFollow, retriesIn } from './reasons';
import { applyScope } from './refresh-scope';
import { regenerate } from './regenerate';
import { Repair } from './repair/repair';
import type { RunRequest, Target } from './request';
import { type Models, connectModels, modelsOf, RequestPlanner } from './request-planner';
import { treeOf } from '../codebase/modules/module-tree';
import { isLeftover } from '../vault/leftovers';
import { parseId } from '../wiki/ids';
import type { Page } from '../wiki/page';
import type { Observation } from '../model/token-rates';
import { estimateOf, estimateSizes, plannedTokens } from './estimates';
import { FileHashes } from '../vault/file-hashes';
import type { WikiSettings } from '../vault/wiki-settings';
import { readLibrary } from './library';
import { levelRowsOf } from './project-levels';
import { RefreshCache, type NoWork } from './refresh-cache';
import { isLibrarySynced } from './update-library';

/** A run that waits only for the user's yes. */
export interface Prepared {
	workspace: Workspace;
	request: RunRequest;
	wikis: PreparedWiki[];
	/** Only where the request `skipsUnchanged`. */
	unchanged: UnchangedWiki[];
	failedSources: FailedSource[];
	estimate: Estimate;
}

export interface PreparedWiki {
	proposal: WikiProposal;
	target: Target;
	project: Project;
	/** Absent for a facts-only run. */
	planner?: RequestPlanner;
	jobs: Job[];
	/** The jobs are one batch of a guided run, which is not over with them. */
	isPart?: boolean;
	repair?: Repair;
	/** Only where the run is one to learn from. */
	planned?: Observation;
	refreshCache?: RefreshCache;
}

/** Nothing that its last run read has changed, so it was not planned. */
export interface UnchangedWiki extends NoWork {
	target: Target;
	settings: WikiSettings;
}

/** In the order of the request. */
export function inOrder<Wiki extends { target: Target }>({ targets }: RunRequest, wikis: Wiki[]): Wiki[] {
	return rankBy(wikis, ({ target }) => -targets.indexOf(target));
}

/** Reads, plans and estimates. It writes nothing to the vault and spends nothing. */
export async function prepare(
	given: Workspace,
	request: RunRequest,
	options: LoadOptions = {},
): Promise<Prepared> {
	const hashes = request.skipsUnchanged ? new FileHashes(given.vault) : undefined;
	const workspace = hashes ? { ...given, vault: hashes.vault } : given;
	const pace = pacer(workspace.host.clock, options.signal);
	if (request.model) options.onStep?.('Checking the model service');
	const models = request.writer
		? await modelsOf(request.writer, workspace)
		: request.model && (await connectModels(request.model, request.cap, workspace, options.signal));
	const library = await readLibrary(workspace, pace);
	const wikis: PreparedWiki[] = [];
	const unchanged: UnchangedWiki[] = [];
	const failedSources: FailedSource[] = [];
	const earlier: LoadRequest['earlier'] = [];
	let isSynced: Promise<boolean> | undefined;

	const add = async (target: Target) => {
		const load = { workspace, request, target, library, earlier };
		const located = await locate(load, options);
		const { folder, stored, snapshot } = located;
		const isWhole = !('within' in target && target.within !== undefined);
		const refreshCache = hashes && isWhole ? new RefreshCache(load, located, hashes, models) : undefined;
		const noWork = await refreshCache?.find(pace);
		if (noWork && stored && (await (isSynced ??= isLibrarySynced(workspace, library.links, pace)))) {
			await refuseIfLocked(workspace, folder);
			unchanged.push({ target, settings: stored, ...noWork });
		} else {
			const logged = { ...located, snapshot: refreshCache?.log.snapshot ?? snapshot };
			const project = await loadProject(load, logged, options);
			await refuseIfLocked(workspace, folder);
			if (project.removal && !(await options.confirmRemoval?.(project.removal)))
				throw new LargeRemoval(`${project.removal.text} Nothing was changed.`);
			wikis.push({ target, refreshCache, ...(await propose(project, models, request, pace)) });
		}
		earlier.push({ folder, origin: snapshot.origin });
	};
	for (const target of request.targets) {
		await add(target).catch((error: unknown) => {
			if (options.signal?.aborted || request.targets.length === 1) throw error;
			failedSources.push(failedSource(nameOfTarget(target), error));
		});
	}
	if (earlier.length === 0) throw new Failure(failedSources.map(({ reason }) => reason).join(' '));
	const estimate = totalOf([...wikis, ...unchanged].map(({ proposal }) => proposal.estimate));
	return { workspace, request, wikis, unchanged, failedSources, estimate };
}

async function propose(
	project: Project,
	models: Models | undefined,
	request: RunRequest,
	pace: () => Promise<void>,
) {
	const { wiki, contents, folder, isNew, operation } = project;
	const { cap, scope, regenerates } = request;
	if (scope) project.pagesInScope = await applyScope(scope, project, pace);
	if (regenerates && models) project.regeneration = await regenerate(project);
	const repair =
		request.operation?.type === 'repair'
			? new Repair(project, request.operation, models !== undefined)
			: undefined;
	const planner = models && (await RequestPlanner.of(project, models));
	const jobs = (await planner?.jobsFor(contents.pages, pace)) ?? [];
	const { files, ...expected } = planner ? await estimateOf(planner, jobs, pace) : { ...NOTHING, files: [] };

	const planned = (operation?.pages.flatMap((id) => contents.page(id) ?? []) ?? contents.pages).filter(
		({ id, proseOnly, passages }) =>
			contents.isWritable(id) && (!proseOnly || (models && passages.length > 0) || contents.exists(id)),
	);
	const { stack } = wiki.facts.project;
	const proposal: WikiProposal = {
		project: wiki.project,
		wiki: folder,
		isNew,
		release: wiki.release && {
			package: `${wiki.release.registry}:${wiki.release.name}`,
			version: wiki.release.version,
		},
		observed: wiki.site?.pages.map(({ url }) => url),
		brief: project.brief && { ...project.brief, notes: project.brief.notes.length },
		errand: operation?.type,
		granularity: wiki.choices.granularity,
		size: wiki.choices.size,
		sizes:
			planner && !operation && !scope && !wiki.site
				? await estimateSizes(planner, expected, pace)
				: undefined,
		levels: levelRowsOf(project),
		found: {
			stack: stack.map(({ name }) => name),
			files: wiki.codebase.files.length,
			lines: linesOf(wiki.codebase.files),
			modules: wiki.modules.all.length,
			skipped: leftOut(wiki).length,
		},
		pages: Object.fromEntries(
			[...groupBy(planned, ({ type }) => type)].map(([type, pages]) => [type, pages.length]),
		),
		changes:
			isNew || operation || wiki.site
				? null
				: sourceChanges(wiki, project.noteIndex, project.renames, contents),
		follows: operation ? [] : await notesThatFollow(project, jobs, pace),
		regroup: project.regrouping && !operation ? regroupSummary(project) : undefined,
		retries: planner ? retriesIn(project, jobs) : [],
		estimate: expected,
		sending: planner && expected.requests > 0 ? planner.sending(files, cap) : null,
		lookUps: await lookUpsFor(jobs.flat(), project),
		withheld: wiki.facts.skipped
			.filter(({ reason }) => reason === CREDENTIALS_REASON)
			.map(({ path }) => path),
		warnings: [...(project.removal ? [project.removal.text] : []), ...project.warnings],
	};
	return {
		proposal,
		project,
		planner,
		jobs,
		repair,
		planned: planner && (await plannedTokens(planner, jobs, pace)),
	};
}

function regroupSummary({ wiki, contents, staleness }: Project): RegroupSummary {
	const keepsProse = ({ id, passages }: Page) =>
		contents.stamp(id) && !passages.some((passage) => staleness.isStale(passage));
	return {
		grouping: wiki.choices.grouping,
		tree: treeOf(wiki.modules.top),
		moved: contents.moves.length,
		keptProse: contents.pages.filter(keepsProse).length,
		dissolved: contents.unplanned
			.filter((note) => parseId(note.trailer.id).type === 'module' && !isLeftover(note))
			.map(({ path }) => path),
	};
}
