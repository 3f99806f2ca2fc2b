import pLimit from 'p-limit';
import { type Job, waitsOf } from '../../plan/jobs';
import { Run } from '../../run/run';
import { prepare, type PreparedWiki } from '../../run/prepare';
import type { Workspace } from '../../vault/workspace';
import { rankBy } from '../../base/collections';
import { InputFailure, Failure } from '../../base/failure';
import { shortHash } from '../../base/hash';
import { getOrInsert } from '../../base/memoize';
import type { Facts } from '../../facts/facts';
import { pacer } from '../../host/pacer';
import { agentModel } from '../../model/agent';
import { otherDocuments } from '../../pages/parts/other-documents';
import { assignmentOf } from '../../pages/prompt/assignment';
import { firstTurn, blocksFor } from '../../pages/prompt/request';
import { estimateJob } from '../../plan/estimate';
import { newEssentials } from '../../plan/first-round';
import { MORE_MATERIAL } from '../../plan/token-budget';
import { writeAgentProgress } from '../../run/agent-progress';
import { checkAll, mended } from '../../run/check-reply';
import type { CodeCache } from '../../run/code-cache';
import { loadWiki } from '../../run/load-wiki';
import { moreMaterial } from '../../run/more-material';
import type { Project } from '../../run/project';
import type { WikiTarget } from '../../run/request';
import { RequestPlanner, modelsOf } from '../../run/request-planner';
import { withLock, refuseIfLocked } from '../../vault/lock';
import { WikiBusy } from '../../vault/wiki-busy';
import { Vocabulary } from '../../verify/vocabulary';
import type { Page } from '../../wiki/page';
import { completedReply, type Reply } from '../../wiki/reply';
import { Leases, type Lease } from './leases';

/** Prose that is owed, with all that its writer needs. */
export interface AgentTask {
	/** The wiki's name, a colon and a hash. */
	task: string;
	/** The ids that the reply must have a page for. */
	pages: string[];
	/** The same for every task of a wiki. */
	instructions: string;
	schema: Record<string, unknown>;
	assignment: string;
	material: string;
	/** It was handed to this process before, and is not written yet. */
	isRepeated: boolean;
}

/** With no `task`, nothing is owed, or what is left waits for tasks that others have. */
export interface NextTask {
	task?: AgentTask;
	pagesLeft: number;
}

export interface SubmitOptions {
	/** The reply has only what it mends of the last one. */
	patch?: boolean;
	/** Writes it without the sentences that have faults, as is done after a model's one repair. */
	dropFaults?: boolean;
}

export type Submission =
	| { outcome: 'written'; notes: string[]; pagesLeft: number }
	/** Nothing was written. */
	| { outcome: 'findings'; findings: { page: string; faults: string[] }[] }
	| { outcome: 'material'; material: string };

export interface TaskQueue {
	next(): Promise<NextTask>;
	submit(task: string, reply: unknown, options?: SubmitOptions): Promise<Submission>;
}

/** Another writer holds a wiki only for one submission, unless it is a whole run. */
const TRIES = 40;
const WAIT_MILLISECONDS = 500;

/** Hands out a wiki's prose to the user's agent, and takes its replies through the checks and the write path of any run. */
export class AgentTasks implements TaskQueue {
	private readonly leases: Leases;
	private readonly inTurn = pLimit(1);
	private readonly vocabularies = new WeakMap<Facts, Promise<Vocabulary>>();

	constructor(
		private readonly workspace: Workspace,
		private readonly target: WikiTarget,
		private readonly cache: CodeCache,
	) {
		this.leases = new Leases(workspace.host, workspace.vault, target.wiki);
	}

	next(): Promise<NextTask> {
		return this.patiently(async () => {
			const { workspace, target, leases } = this;
			const { host } = workspace;
			const planner = await RequestPlanner.of(
				await loadWiki(workspace, target, { cache: this.cache }),
				await modelsOf(agentModel(), workspace),
			);
			const { ready, pagesLeft } = await this.owed(planner);
			// Under the lock, so that no two processes take one task.
			const lease = await withLock(workspace, target.wiki, async (vault) => {
				await writeAgentProgress(vault, target.wiki, { at: host.clock.now(), pagesLeft });
				const all = await leases.all();
				for (const old of pagesLeft === 0 ? all : []) await leases.remove(old);
				const holderOf = (job: Job) =>
					all.find((held) => leases.isLive(held) && job.some(({ id }) => held.passages.includes(id)));
				const own = ready.filter((job) => holderOf(job)?.process === host.process.id);
				const job = ready.find((one) => !holderOf(one)) ?? rankBy(own, (one) => -(holderOf(one)?.at ?? 0))[0];
				if (!job) return undefined;
				const files = new Set<string>();
				estimateJob(planner.planOf(job), files);
				const [passages, code] = [job.map(({ id }) => id), codeOfJob(job, [...files], planner.project)];
				const id = shortHash(JSON.stringify([passages, code]));
				await leases.save({
					id,
					passages,
					files: [...files],
					code,
					process: host.process.id,
					at: host.clock.now(),
					reply: all.find((held) => held.id === id && held.process === host.process.id)?.reply,
				});
				return { id, job, isRepeated: own.includes(job) };
			});
			return {
				pagesLeft,
				task: lease && { ...(await this.taskOf(lease.id, lease.job, planner)), isRepeated: lease.isRepeated },
			};
		});
	}

	submit(task: string, given: unknown, { patch, dropFaults }: SubmitOptions = {}): Promise<Submission> {
		return this.patiently(async (): Promise<Submission> => {
			const { workspace, target, leases, cache } = this;
			const lease = await leases.get(task.slice(task.lastIndexOf(':') + 1));
			if (!lease)
				throw new InputFailure(
					`There is no open task "${task}"; it may have been written already. Take the next one.`,
				);
			if (patch && !lease.reply)
				throw new InputFailure(
					'This task has no earlier reply to mend; submit the whole reply, without patch.',
				);
			const reply = patched(completedReply(given), patch ? lease.reply : undefined);
			const planned = await loadWiki(workspace, target, { cache });
			const pages = planned.contents.allPages.filter(({ passages }) =>
				passages.some(({ id }) => lease.passages.includes(id)),
			);
			const planner = await RequestPlanner.of(planned, await modelsOf(agentModel(), workspace));
			const job = await this.jobOf(lease, planned);
			const context = { ...planned, vocabulary: await this.vocabularyOf(planned) };
			if (reply.pages.length === 0 && reply.need.length > 0)
				return {
					outcome: 'material',
					material: await moreMaterial(reply.need, MORE_MATERIAL, { context, pace: this.pace }),
				};

			const [updates = []] = planner.requestsFor(job, planner.tokenBudgetFor(job));
			const checked = await checkAll(updates, structuredClone(reply.pages), context);
			const findings = job.flatMap(({ id: page }) => {
				const { prose, faults = ['The reply has no page with this id.'] } = checked.get(page) ?? {};
				if (!prose)
					return {
						page,
						faults: [...faults, ...(checked.has(page) ? ['Too little of it stands to make a page.'] : [])],
					};
				return faults.length > 0 && !dropFaults ? { page, faults } : [];
			});
			if (findings.length > 0) {
				await leases.save({ ...lease, reply, at: workspace.host.clock.now() });
				return { outcome: 'findings', findings };
			}

			const operation = { type: 'submit', pages: pages.map(({ id }) => id) } as const;
			const prepared = await prepare(
				workspace,
				{ targets: [target], operation, writer: agentModel(JSON.stringify(reply)) },
				{ cache },
			);
			const [own] = prepared.wikis as [PreparedWiki];
			own.jobs = [await this.jobOf(lease, own.project)];
			const [report] = (await new Run(prepared).start()).wikis;
			const { contents, staleness } = own.project;
			if (own.jobs.flat().every((passage) => staleness.isStale(passage)))
				throw new Failure(report?.failed[0]?.reason ?? 'The reply could not be written; take the next task.');
			await leases.remove(lease);
			const pagesLeft = report?.awaitingProse ?? 0;
			await writeAgentProgress(workspace.vault, target.wiki, { at: workspace.host.clock.now(), pagesLeft });
			return {
				outcome: 'written',
				notes: pages.flatMap(({ id }) => (contents.exists(id) ? contents.pathOf(id) : [])),
				pagesLeft,
			};
		});
	}

	private get pace(): () => Promise<void> {
		return pacer(this.workspace.host.clock);
	}

	/** In a run's order: the essentials, then the rest, each after what it builds on, and the concepts last. */
	private async owed(planner: RequestPlanner): Promise<{ ready: Job[]; pagesLeft: number }> {
		const { contents, staleness } = planner.project;
		const staleIn = async (pages: Page[]) =>
			(await planner.jobsFor(pages, this.pace))
				.map((job) => job.filter((passage) => staleness.isStale(passage)))
				.filter(({ length }) => length > 0);
		const [jobs, concepts] = [await staleIn(contents.pages), await staleIn(contents.conceptPages)];
		const essentials = newEssentials(jobs, (passage) => planner.updateFor(passage));
		const round = [essentials, jobs].find(({ length }) => length > 0) ?? concepts;
		const pending = new Set(round.flat().map(({ id }) => id));
		const waits = (job: Job) =>
			job.flatMap(waitsOf).some((id) => pending.has(id) && !job.some((own) => own.id === id));
		const owed = new Set([...jobs, ...concepts].flat());
		return {
			ready: round.filter((job) => !waits(job)),
			pagesLeft: contents.allPages.filter(({ passages }) => passages.some((passage) => owed.has(passage)))
				.length,
		};
	}

	private async taskOf(
		id: string,
		job: Job,
		planner: RequestPlanner,
	): Promise<Omit<AgentTask, 'isRepeated'>> {
		const { project, prefix, schema } = planner;
		const budget = planner.tokenBudgetFor(job);
		const [updates = []] = planner.requestsFor(job, budget);
		const { text } = await firstTurn(
			updates,
			blocksFor(updates, budget.material, project.wiki.codebase, project.contents),
			project,
		);
		const assignment = assignmentOf(updates.map(({ passage }) => passage));
		return {
			task: `${project.wiki.project}:${id}`,
			pages: job.map((passage) => passage.id),
			instructions: prefix,
			schema,
			assignment,
			material: text.slice(0, -assignment.length).trim(),
		};
	}

	/** What is still owed of a task, if its code is as it was. */
	private async jobOf(lease: Lease, project: Project): Promise<Job> {
		const byId = new Map(
			project.contents.allPages.flatMap(({ passages }) => passages.map((own) => [own.id, own] as const)),
		);
		const job = lease.passages.flatMap((id) => byId.get(id) ?? []);
		const owed = job.filter((passage) => project.staleness.isStale(passage));
		const hasChanged = codeOfJob(job, lease.files, project) !== lease.code;
		if (!hasChanged && owed.length > 0) return owed;
		await this.leases.remove(lease);
		throw new InputFailure(
			hasChanged
				? 'The code of this task has changed since it was handed out, so nothing was written; take the next task.'
				: 'This task has been written by someone else in the meantime; take the next one.',
		);
	}

	private vocabularyOf({ wiki, source }: Project): Promise<Vocabulary> {
		return getOrInsert(this.vocabularies, wiki.facts, (facts) =>
			Vocabulary.of(facts, otherDocuments(wiki), source, this.pace),
		);
	}

	/** One step at a time, and again from the start while another process writes. */
	private patiently<Result>(step: () => Promise<Result>): Promise<Result> {
		return this.inTurn(async () => {
			for (let tries = 1; ; tries++) {
				try {
					await refuseIfLocked(this.workspace, this.target.wiki);
					return await step();
				} catch (error) {
					if (!(error instanceof WikiBusy) || tries === TRIES) throw error;
					await this.workspace.host.clock.sleep(WAIT_MILLISECONDS * (0.5 + Math.random()));
				}
			}
		});
	}
}

function codeOfJob(job: Job, files: string[], { wiki }: Project): string {
	const own = job.flatMap((passage) => (typeof passage.subject === 'string' ? passage.subject : []));
	return shortHash(
		JSON.stringify([job.map(({ id }) => id), own, files.map((path) => wiki.codebase.file(path)?.hash)]),
	);
}

function patched(reply: Reply, last: Reply | undefined): Reply {
	if (!last || reply.need.length > 0) return reply;
	const added = reply.pages.filter(({ id }) => !last.pages.some((page) => page.id === id));
	return {
		need: [],
		pages: [
			...last.pages.map((page) =>
				mended(
					page,
					reply.pages.find(({ id }) => id === page.id),
				),
			),
			...added,
		],
	};
}
