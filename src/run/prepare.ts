import { Repair } from './repair/repair';
import { Failure } from '../base/failure';
import { pacer } from '../host/pacer';
import type { Budget } from '../model/budget';
import { conceptPage } from '../pages/concept';
import { SWEEP } from '../pages/concept-sweep';
import { leftOut } from '../pages/system/verification';
import { groupBy, sum } from '../base/collections';
import { type Estimate, estimate, NOTHING, totalOf } from '../plan/estimate';
import type { Job } from '../plan/jobs';
import { CREDENTIALS_REASON } from '../source/credentials';
import { Concepts } from '../vault/library/concepts';
import { refuseIfLocked } from '../vault/lock';
import { takeAim } from './aim';
import { sourceChanges } from './changes';
import { Commission, type Models, reachModels } from './commission';
import type { FailedSource, PrepareOptions, Proposal, RunRequest, Target, Workspace } from './events';
import { nameOfTarget } from './locate';
import { lookUpsFor } from './look-ups';
import { openProject, type Project } from './project';
import { levelRows } from './reader-levels';
import { notesThatFollow, retriesIn } from './reasons';
import { regenerate } from './regenerate';

/** How many concepts a new wiki is expected to add to the vault. */
const USUAL_CONCEPTS = 8;

/** A run that waits only for the user's yes. */
export interface Prepared {
	workspace: Workspace;
	request: RunRequest;
	wikis: PreparedWiki[];
	failedSources: FailedSource[];
	estimate: Estimate;
	/** What is left of the cap, where several runs share one. */
	budget?: Budget;
}

export interface PreparedWiki {
	proposal: Proposal;
	target: Target;
	project: Project;
	/** Absent for a facts-only run. */
	commission?: Commission;
	jobs: Job[];
	/** The jobs are one batch of a guided run, which is not over with them. */
	isPart?: boolean;
	repair?: Repair;
}

/** Reads, plans and estimates. It writes nothing to the vault and spends nothing. */
export async function prepare(
	workspace: Workspace,
	request: RunRequest,
	options: PrepareOptions = {},
): Promise<Prepared> {
	const pace = pacer(workspace.host.clock, options.signal);
	if (request.model) options.onStep?.('Checking the model service');
	const models = request.model && (await reachModels(request.model, request.cap, workspace, options.signal));
	const concepts = await Concepts.of(workspace.vault, workspace.folder, pace);
	const wikis: PreparedWiki[] = [];
	const failedSources: FailedSource[] = [];
	for (const target of request.targets) {
		try {
			const earlier = wikis.map(({ project }) => project);
			const project = await openProject({ workspace, request, target, concepts, earlier }, options);
			await refuseIfLocked(workspace, project.folder);
			wikis.push({ target, ...(await propose(project, models, request, pace)) });
		} catch (error) {
			if (!(error instanceof Failure) || request.targets.length === 1) throw error;
			failedSources.push({ source: nameOfTarget(target), reason: error.message });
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
	{ cap, aim, errand, regenerates }: RunRequest,
	pace: () => Promise<void>,
) {
	const { wiki, contents, folder, isNew } = project;
	if (aim) project.aimed = await takeAim(aim, project, pace);
	if (regenerates && models) project.regeneration = await regenerate(project);
	const repair = errand?.type === 'repair' ? new Repair(project, errand, models !== undefined) : undefined;
	const commission = models && (await Commission.of(project, models));
	const jobs = (await commission?.jobsFor(contents.pages, pace)) ?? [];
	const { files, ...expected } = commission
		? await estimateOf(commission, jobs, pace)
		: { ...NOTHING, files: [] };

	const { task } = project;
	const planned = (task?.pages.flatMap((id) => contents.page(id) ?? []) ?? contents.pages).filter(
		({ id, proseOnly }) => contents.isWritable(id) && (!proseOnly || models || contents.exists(id)),
	);
	const { stack } = wiki.facts.project;
	const proposal: Proposal = {
		project: wiki.project,
		wiki: folder,
		isNew,
		release: wiki.release && {
			package: `${wiki.release.registry}:${wiki.release.name}`,
			version: wiki.release.version,
		},
		observed: wiki.site?.pages.map(({ url }) => url),
		brief: project.brief && { ...project.brief, notes: project.brief.notes.length },
		errand: task?.type,
		granularity: wiki.choices.granularity,
		levels: levelRows([project]),
		found: {
			stack: stack.map(({ name }) => name),
			files: wiki.codebase.files.length,
			lines: sum(wiki.codebase.files, (file) => file.lines),
			modules: wiki.modules.all.length,
			skipped: leftOut(wiki).length,
		},
		pages: Object.fromEntries(
			[...groupBy(planned, ({ type }) => type)].map(([type, pages]) => [type, pages.length]),
		),
		changes:
			isNew || task || wiki.site ? null : sourceChanges(wiki, project.notebook, project.renames, contents),
		follows: task ? [] : await notesThatFollow(project, jobs, pace),
		retries: commission ? retriesIn(project, jobs) : [],
		estimate: expected,
		sending: commission && expected.requests > 0 ? commission.sending(files, cap) : null,
		lookUps: await lookUpsFor(jobs.flat(), project),
		withheld: wiki.facts.skipped
			.filter(({ reason }) => reason === CREDENTIALS_REASON)
			.map(({ path }) => path),
		warnings: wiki.facts.warnings,
	};
	return { proposal, project, commission, jobs, repair };
}

export async function estimateOf(commission: Commission, jobs: Job[], pace: () => Promise<void>) {
	const { contents } = commission.project;
	const sweeps = jobs.some((job) => job.some(({ id }) => id === SWEEP));
	const unknown = Array.from({ length: contents.stamp(SWEEP) ? 1 : USUAL_CONCEPTS }, (_, index) =>
		conceptPage(`unknown-${index}`, { name: '', category: 'pattern', aliases: [], use: '' }),
	);
	const conceptJobs = [
		...(await commission.jobsFor(contents.conceptPages, pace)),
		...(sweeps ? await commission.group(unknown, pace) : []),
	];
	return estimate([...jobs, ...conceptJobs], (job) => commission.outlookOf(job), pace);
}
