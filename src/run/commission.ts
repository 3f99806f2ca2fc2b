import type { ModelInfo, ModelSettings, Provider } from '../model/model';
import { createProvider } from '../model/providers';
import { tokensIn } from '../model/usage';
import type { Page, Passage } from '../pages/page';
import { prefixOf } from '../pages/prompt/prefix';
import type { Order } from '../pages/prompt/request';
import { mayBeWritten } from '../plan/estimate';
import { type Job, jobsOf } from '../plan/jobs';
import type { Workspace } from './events';
import type { Project } from './project';

const USUAL_WINDOW = 200_000;
const MOST_MATERIAL = 60_000;
const USUAL_OUTPUT = 16_000;
const MOST_OUTPUT = 32_000;

export interface Model {
	settings: ModelSettings;
	provider: Provider;
	info: ModelInfo;
}

/** Proves the key, the address and the model's name before anything is read or written. */
export async function reachModel(
	settings: ModelSettings,
	{ host }: Workspace,
	signal?: AbortSignal,
): Promise<Model> {
	const provider = createProvider(settings, host);
	return { settings, provider, info: await provider.describeModel(signal) };
}

/** The terms on which one model writes for one project. */
export class Commission {
	/** The most material in one request. The rest of the window is for the reply and a repair of it. */
	readonly window: number;
	readonly maxOutputTokens: number;

	private constructor(
		readonly project: Project,
		readonly model: Model,
		readonly prefix: string,
	) {
		const whole = model.info.maxInputTokens ?? USUAL_WINDOW;
		this.window = Math.max(500, Math.min(MOST_MATERIAL, (whole - tokensIn(prefix.length)) / 2));
		this.maxOutputTokens = Math.min(
			model.info.maxOutputTokens ?? USUAL_OUTPUT,
			MOST_OUTPUT,
			Math.floor(whole / 4),
		);
	}

	static async of(project: Project, model: Model): Promise<Commission> {
		const { wiki, contents, source } = project;
		const { readme } = wiki.facts.project;
		return new Commission(
			project,
			model,
			prefixOf(wiki, contents.pages, readme ? (await source.of(readme)).join('\n') : null),
		);
	}

	orderFor(passage: Passage): Order {
		return {
			passage,
			previous: this.project.prose.get(passage.id),
			changed: this.project.staleness.changed(passage),
		};
	}

	/** The requests that these pages may need. Whether each is needed is known only when its turn comes. */
	async jobsFor(pages: Page[], pace: () => Promise<void>): Promise<Job[]> {
		const { contents, staleness, task } = this.project;
		const asked = new Set(task?.pages);
		const open = pages.filter(({ id }) =>
			task?.isUnkept ? asked.has(id) : contents.isWithin(contents.pathOf(id)) && contents.isWritable(id),
		);
		const stale = new Set<Passage>();
		for (const passage of open.flatMap((page) => page.passages)) {
			if (staleness.changed(passage).length > 0) stale.add(passage);
			await pace();
		}
		if (stale.size === 0) return [];
		// An errand leaves stale what was stale, and keeps current what builds on its own pages.
		const wanted = mayBeWritten(
			open.flatMap(({ id, passages }) => passages.filter((own) => !task || asked.has(id) || !stale.has(own))),
			(passage) => stale.has(passage),
		);
		const jobs = await jobsOf(
			pages.flatMap((page) => page.passages),
			contents,
			this.window,
			pace,
		);
		return jobs.map((job) => job.filter((passage) => wanted.has(passage))).filter((job) => job.length > 0);
	}
}
