import { linesOf } from '../codebase/codebase';
import { type FailedSource, failedSource } from './failed-source';
import { LargeRemoval } from './large-removal';
import { levelRows } from './project-levels';
import { groupBy } from '../base/collections';
import { Failure } from '../base/failure';
import { pacer } from '../host/pacer';
import { leftOut } from '../pages/system/verification';
import { type Estimate, NOTHING, totalOf } from '../plan/estimate';
import type { Job } from '../plan/jobs';
import { CREDENTIALS_REASON } from '../source/credentials';
import { Concepts } from '../vault/library/concepts';
import { refuseIfLocked } from '../vault/lock';
import type { Workspace } from '../vault/workspace';
import { sourceChanges } from './changes';
import { lookUpsFor } from './library-docs';
import { type LoadOptions, loadProject } from './load-project';
import { nameOfTarget } from './locate';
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

/** A run that waits only for the user's yes. */
export interface Prepared {
	workspace: Workspace;
	request: RunRequest;
	wikis: PreparedWiki[];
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
}

/** Reads, plans and estimates. It writes nothing to the vault and spends nothing. */
export async function prepare(
	workspace: Workspace,
	request: RunRequest,
	options: LoadOptions = {},
): Promise<Prepared> {
	const pace = pacer(workspace.host.clock, options.signal);
	if (request.model) options.onStep?.('Checking the model service');
	const models = request.writer
		? await modelsOf(request.writer, workspace)
		: request.model && (await connectModels(request.model, request.cap, workspace, options.signal));
	const concepts = await Concepts.of(workspace.vault, workspace.folder, pace);
	const wikis: PreparedWiki[] = [];
	const failedSources: FailedSource[] = [];
	for (const target of request.targets) {
		try {
			const earlier = wikis.map(({ project }) => project);
			const project = await loadProject({ workspace, request, target, concepts, earlier }, options);
			await refuseIfLocked(workspace, project.folder);
			if (project.removal && !(await options.confirmRemoval?.(project.removal)))
				throw new LargeRemoval(`${project.removal.text} Nothing was changed.`);
			wikis.push({ target, ...(await propose(project, models, request, pace)) });
		} catch (error) {
			if (options.signal?.aborted || request.targets.length === 1) throw error;
			failedSources.push(failedSource(nameOfTarget(target), error));
		}
	}
	if (wikis.length === 0) throw new Failure(failedSources.map(({ reason }) => reason).join(' '));
	return {
		workspace,
		request,
		wikis,
		failedSources,
		estimate: totalOf(wikis.map(({ proposal }) => proposal.estimate)),
	};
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
		levels: levelRows([project]),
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
