import { ModelFailure } from '../model/failure';
import { sketchOf } from '../model/loose-json';
import type { Model, ModelSettings } from '../model/model';
import { rateOf } from '../model/prices';
import { reach } from '../model/providers';
import { hostOf } from '../model/refusals';
import { tokensIn, tokensInEnglish } from '../model/usage';
import type { Page, Passage } from '../wiki/page';
import { prefixOf } from '../pages/prompt/prefix';
import { replySchema } from '../wiki/reply';
import type { Order } from '../pages/prompt/request';
import { unique } from '../base/collections';
import { mayBeWritten, type Outlook } from '../plan/estimate';
import { parseId } from '../wiki/ids';
import { instalmentsOf } from '../plan/instalments';
import { type Job, jobsOf } from '../plan/jobs';
import { type Room, roomIn } from '../plan/room';
import { REGENERATION } from '../plan/staleness';
import { isOnlyRetold } from '../plan/wishes';
import type { RunRequest, Sending, Workspace } from './events';
import type { Project } from './project';

/** Below this, a README's opening in every request costs too much of the room for code. */
const ROOMY_WINDOW = 16_000;

export interface Models {
	main: Model;
	/** For the notes on files and symbols. It is `main` unless the user chose another. */
	files: Model;
}

/** Proves the key, the address and the models' names before anything is read or written. */
export async function reachModels(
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
	const unpriced = [main, files].find(({ price }) => !price);
	if (!unpriced) return { main, files };
	if (cap?.cost !== undefined) {
		throw new ModelFailure(
			'blocked',
			`The price of ${unpriced.settings.model} is not known, so a cap in money cannot be kept; give its price, or cap the tokens.`,
		);
	}
	// Half a bill would be taken for the whole.
	main.price = files.price = null;
	return { main, files };
}

/** The terms on which the models write for one project. */
export class Commission {
	readonly schema = replySchema();
	private readonly schemaLengths = {
		anthropic: JSON.stringify(this.schema).length,
		openai: sketchOf(this.schema).length,
	};

	private constructor(
		readonly project: Project,
		readonly models: Models,
		readonly prefix: string,
	) {}

	static async of(project: Project, models: Models): Promise<Commission> {
		const { wiki, contents, source } = project;
		const { readme } = wiki.facts.project;
		const isRoomy = Math.min(models.main.window, models.files.window) >= ROOMY_WINDOW;
		const opening = readme && isRoomy ? (await source.of(readme)).join('\n') : null;
		return new Commission(project, models, prefixOf(wiki, contents.pages, opening));
	}

	modelFor(job: Job): Model {
		return job.every(({ id }) => parseId(id).type === 'code') ? this.models.files : this.models.main;
	}

	roomFor(job: Job): Room {
		const model = this.modelFor(job);
		return roomIn(model, this.sharedTokens(model));
	}

	/** The orders of each request that a job takes: one request, unless a lone passage is too much for it. */
	requestsFor(job: Job, room: Room): Order[][] {
		const { contents, wiki } = this.project;
		const orders = job.map((passage) => this.orderFor(passage));
		if (orders.length > 1) return [orders];
		return orders
			.flatMap((order) => instalmentsOf(order, room, contents, wiki.codebase))
			.map((order) => [order]);
	}

	outlookOf(job: Job): Outlook {
		const { contents, wiki } = this.project;
		const [model, room] = [this.modelFor(job), this.roomFor(job)];
		return {
			codebase: wiki.codebase,
			view: contents,
			requests: this.requestsFor(job, room),
			room,
			sharedTokens: this.sharedTokens(model),
			price: rateOf(model, model.settings.batch ?? false),
		};
	}

	/** `files` are those that the requests' material comes from. */
	sending(files: string[], cap: RunRequest['cap']): Sending {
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
			cap,
			assumedWindow: [main, cheaper].find(({ isWindowAssumed }) => isWindowAssumed)?.window,
		};
	}

	orderFor(passage: Passage): Order {
		const { prose, staleness } = this.project;
		const changed = staleness.changed(passage);
		// A writer that is shown the old text keeps it.
		return { passage, previous: changed.includes(REGENERATION) ? undefined : prose.get(passage.id), changed };
	}

	/** The requests that these pages may need. Whether each is needed is known only when its turn comes. */
	async jobsFor(pages: Page[], pace: () => Promise<void>): Promise<Job[]> {
		const { contents, staleness, task, aimed, wiki } = this.project;
		const asked = new Set(task?.pages ?? aimed);
		const skipped = new Set(wiki.choices.requests.skipped.filter((id) => !task?.pages.includes(id)));
		const isNarrow = task !== undefined || aimed !== undefined;
		const open = pages.filter(({ id }) => (task?.isUnkept ? asked.has(id) : contents.takesProse(id)));
		const stale = new Set<Passage>();
		for (const passage of open.flatMap((page) => page.passages)) {
			if (staleness.changed(passage).length > 0) stale.add(passage);
			await pace();
		}
		if (stale.size === 0) return [];
		// An errand or an aim leaves stale what was stale, and keeps current what builds on its own pages.
		const wanted = mayBeWritten(
			open.flatMap(({ id, passages }) =>
				passages.filter((own) => !skipped.has(own.id) && (!isNarrow || asked.has(id) || !stale.has(own))),
			),
			(passage) => stale.has(passage),
			(passage) => isOnlyRetold(passage, staleness.changed(passage)),
		);
		const jobs = await this.group(pages, pace);
		return jobs.map((job) => job.filter((passage) => wanted.has(passage))).filter((job) => job.length > 0);
	}

	/** Every passage of these pages, in the jobs that they would share. */
	group(pages: Page[], pace: () => Promise<void>): Promise<Job[]> {
		const passages = pages.flatMap((page) => page.passages);
		return jobsOf(passages, this.project.contents, (passage) => this.roomFor([passage]), pace);
	}

	private sharedTokens({ settings }: Model): number {
		return tokensInEnglish(this.prefix.length) + tokensIn(this.schemaLengths[settings.provider]);
	}
}
