import { pacer } from '../host/pacer';
import { tokensIn } from '../model/usage';
import { conceptPage } from '../pages/concept';
import { SWEEP } from '../pages/concept-sweep';
import { leftOut } from '../pages/system/verification';
import { groupBy, sum, unique } from '../plan/collections';
import { estimate, NOTHING } from '../plan/estimate';
import { type Job, jobsOf } from '../plan/jobs';
import { CREDENTIALS_REASON } from '../source/credentials';
import { Commission, reachModel } from './commission';
import type { PrepareOptions, Proposal, RunRequest, Workspace } from './events';
import { openProject, type Project } from './project';

/** How many concepts a new wiki is expected to add to the vault. */
const USUAL_CONCEPTS = 8;

export interface Prepared {
	proposal: Proposal;
	request: RunRequest;
	project: Project;
	/** Absent for a facts-only run. */
	commission?: Commission;
	jobs: Job[];
}

/** Reads, plans and estimates. It writes nothing to the vault and spends nothing. */
export async function prepare(
	workspace: Workspace,
	request: RunRequest,
	options: PrepareOptions = {},
): Promise<Prepared> {
	const pace = pacer(workspace.host.clock, options.signal);
	if (request.model) options.onStep?.('Checking the model service');
	const model = request.model && (await reachModel(request.model, workspace, options.signal));
	const project = await openProject(workspace, request, options);
	const { wiki, contents, folder, isNew } = project;
	const commission = model && (await Commission.of(project, model));
	const jobs = (await commission?.jobsFor(contents.pages, pace)) ?? [];
	const { files, ...expected } = commission
		? await estimateOf(commission, jobs, pace)
		: { ...NOTHING, files: [] };

	const planned = contents.pages.filter(
		({ id, proseOnly }) => contents.isWritable(id) && (!proseOnly || model || contents.exists(id)),
	);
	const { readme, stack } = wiki.facts.project;
	const proposal: Proposal = {
		project: wiki.project,
		wiki: folder,
		isNew,
		granularity: wiki.choices.granularity,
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
		estimate: expected,
		sending:
			model && expected.requests > 0
				? {
						host: new URL(model.settings.baseUrl).host,
						model: model.settings.model,
						files: unique([...files, ...(readme ? [readme] : [])]).sort(),
					}
				: null,
		withheld: wiki.facts.skipped
			.filter(({ reason }) => reason === CREDENTIALS_REASON)
			.map(({ path }) => path),
		warnings: wiki.facts.warnings,
	};
	return { proposal, request, project, commission, jobs };
}

async function estimateOf(commission: Commission, jobs: Job[], pace: () => Promise<void>) {
	const { contents, wiki } = commission.project;
	const sweeps = jobs.some((job) => job.some(({ id }) => id === SWEEP));
	const unknown = Array.from({ length: contents.stamp(SWEEP) ? 1 : USUAL_CONCEPTS }, (_, index) =>
		conceptPage(`unknown-${index}`, { name: '', category: 'pattern', aliases: [], use: '' }),
	);
	const conceptJobs = [
		...(await commission.jobsFor(contents.conceptPages, pace)),
		...(sweeps
			? await jobsOf(
					unknown.flatMap((page) => page.passages),
					contents,
					commission.window,
					pace,
				)
			: []),
	];
	const outlook = {
		codebase: wiki.codebase,
		view: contents,
		orderFor: commission.orderFor.bind(commission),
		prefixTokens: tokensIn(commission.prefix.length),
		window: commission.window,
	};
	return estimate([...jobs, ...conceptJobs], outlook, pace);
}
