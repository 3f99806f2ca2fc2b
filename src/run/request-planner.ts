import { unique } from '../base/collections';
import { ModelFailure } from '../model/failure';
import type { Model, ModelSettings } from '../model/model';
import { rateOf } from '../model/prices';
import { reach } from '../model/providers';
import { hostOf } from '../model/refusals';
import { type TokenRates, tokenRatesOf } from '../model/token-rates';
import { tokensIn, tokensInEnglish } from '../model/usage';
import { prefixOf } from '../pages/prompt/prefix';
import type { PassageUpdate } from '../pages/prompt/request';
import { chunksOf } from '../plan/chunks';
import { type JobPlan, mayBeWritten } from '../plan/estimate';
import { type Job, jobsOf } from '../plan/jobs';
import { onlyReaderChanged } from '../plan/reader-inputs';
import { REGENERATION_INPUT } from '../plan/staleness';
import { type TokenBudget, tokenBudgetOf } from '../plan/token-budget';
import type { Workspace } from '../vault/workspace';
import { parseId } from '../wiki/ids';
import type { Page, Passage } from '../wiki/page';
import { replySchema } from '../wiki/reply';
import type { Project } from './project';
import type { SendSummary } from './proposal';
import type { RunRequest } from './request';

/** Below this, a README's opening in every request costs too much of the room for code. */
const LARGE_WINDOW = 16_000;

export interface Models {
	main: Model;
	/** For the notes on files and symbols. It is `main` unless the user chose another. */
	files: Model;
	rates: TokenRates;
}

/** Proves the key, the address and the models' names before anything is read or written. */
export async function connectModels(
	settings: ModelSettings,
	cap: RunRequest['cap'],
	{ host }: Workspace,
	signal?: AbortSignal,
): Promise<Models> {
	const main = await reach(settings, host, signal);
	const { fileModel } = settings;
	const files =
		fileModel && fileModel !== settings.model
			? await reach({ ...settings, model: fileModel }, host, signal)
			: main;
	const rates = await tokenRatesOf(main, host, signal);
	const unpriced = [main, files].find(({ price }) => !price);
	if (!unpriced) return { main, files, rates };
	if (cap?.cost !== undefined) {
		throw new ModelFailure(
			'blocked',
			`The price of ${unpriced.settings.model} is not known, so a cost cap cannot be enforced; give its price, or cap the tokens.`,
		);
	}
	// Half a bill would be taken for the whole.
	main.price = files.price = null;
	return { main, files, rates };
}

export async function modelsOf(writer: Model, { host }: Workspace): Promise<Models> {
	return { main: writer, files: writer, rates: await tokenRatesOf(writer, host) };
}

/** The terms on which the models write for one project. */
export class RequestPlanner {
	readonly schema = replySchema();
	private readonly schemaLength: number;

	private constructor(
		readonly project: Project,
		readonly models: Models,
		readonly prefix: string,
	) {
		this.schemaLength = models.main.provider.schemaLength(this.schema);
	}

	static async of(project: Project, models: Models): Promise<RequestPlanner> {
		const { wiki, contents, source } = project;
		const { readme } = wiki.facts.project;
		const isLarge = Math.min(models.main.window, models.files.window) >= LARGE_WINDOW;
		const opening = readme && isLarge ? (await source.of(readme)).join('\n') : null;
		return new RequestPlanner(project, models, prefixOf(wiki, contents.pages, opening));
	}

	modelFor(job: Job): Model {
		return job.every(({ id }) => parseId(id).type === 'code') ? this.models.files : this.models.main;
	}

	tokenBudgetFor(job: Job): TokenBudget {
		return tokenBudgetOf(this.modelFor(job), this.sharedTokens);
	}

	/** The passages of each request that a job takes: one request, unless a lone passage is too much for it. */
	requestsFor(job: Job, tokenBudget: TokenBudget): PassageUpdate[][] {
		const { contents, wiki } = this.project;
		const updates = job.map((passage) => this.updateFor(passage));
		if (updates.length > 1) return [updates];
		return updates
			.flatMap((update) => chunksOf(update, tokenBudget, contents, wiki.codebase))
			.map((update) => [update]);
	}

	planOf(job: Job, rates = this.models.rates): JobPlan {
		const { contents, wiki } = this.project;
		const [model, tokenBudget] = [this.modelFor(job), this.tokenBudgetFor(job)];
		return {
			codebase: wiki.codebase,
			view: contents,
			requests: this.requestsFor(job, tokenBudget),
			tokenBudget,
			sharedTokens: this.sharedTokens,
			price: rateOf(model, model.settings.batch ?? false),
			rates,
		};
	}

	/** `files` are those that the requests' material comes from. */
	sending(files: string[], cap: RunRequest['cap']): SendSummary {
		const { main, files: cheaper } = this.models;
		const { facts, choices } = this.project.wiki;
		const sources = unique([main, cheaper].flatMap(({ price }) => price?.source ?? []));
		return {
			host: hostOf(main.settings),
			model: main.settings.model,
			fileModel: cheaper === main ? undefined : cheaper.settings.model,
			files: unique([...files, ...(facts.project.readme ? [facts.project.readme] : [])]).sort(),
			excluded: choices.exclude,
			batch: main.settings.batch ?? false,
			prices: sources.join(' and ') || undefined,
			tokens: this.models.rates.basis,
			cap,
			assumedWindow: [main, cheaper].find(({ isWindowAssumed }) => isWindowAssumed)?.window,
		};
	}

	updateFor(passage: Passage): PassageUpdate {
		const { prose, staleness } = this.project;
		const changed = staleness.changed(passage);
		// A writer that is shown the old text keeps it.
		return {
			passage,
			previous: changed.includes(REGENERATION_INPUT) ? undefined : prose.get(passage.id),
			changed,
		};
	}

	/** The requests that these pages may need. Whether each is needed is known only when its turn comes. */
	async jobsFor(pages: Page[], pace: () => Promise<void>): Promise<Job[]> {
		const { contents, staleness, operation, pagesInScope, wiki } = this.project;
		const asked = new Set(operation?.pages ?? pagesInScope);
		const skipped = new Set(wiki.choices.requests.skipped.filter((id) => !operation?.pages.includes(id)));
		const isNarrow = operation !== undefined || pagesInScope !== undefined;
		const open = pages.filter(({ id }) => (operation?.isReadOnly ? asked.has(id) : contents.takesProse(id)));
		const stale = new Set<Passage>();
		for (const passage of open.flatMap((page) => page.passages)) {
			if (staleness.isStale(passage)) stale.add(passage);
			await pace();
		}
		if (stale.size === 0) return [];
		// An operation or a scope leaves stale what was stale, and keeps current what builds on its own pages.
		const wanted = mayBeWritten(
			open.flatMap(({ id, passages }) =>
				passages.filter((own) => !skipped.has(own.id) && (!isNarrow || asked.has(id) || !stale.has(own))),
			),
			(passage) => stale.has(passage),
			(passage) => onlyReaderChanged(passage, staleness.changed(passage)),
			(passage, id) => staleness.follows(passage, id),
		);
		const jobs = await this.group(pages, pace);
		return jobs.map((job) => job.filter((passage) => wanted.has(passage))).filter((job) => job.length > 0);
	}

	/** Every passage of these pages, in the jobs that they would share. */
	group(pages: Page[], pace: () => Promise<void>): Promise<Job[]> {
		const passages = pages.flatMap((page) => page.passages);
		return jobsOf(passages, this.project.contents, (passage) => this.tokenBudgetFor([passage]), pace);
	}

	private get sharedTokens(): number {
		return tokensInEnglish(this.prefix.length) + tokensIn(this.schemaLength);
	}
}
