import type { Engine } from '../api/engine';
import type { OpenWiki } from '../api/open-wiki';
import type { PrepareOptions, WikiTarget } from '../api/types';
import type { CommandPlugin } from './commands/wiki-command';
import { addButtons, addError, addSteps, Dialog } from './dialog';
import { engineOf } from './engine';
import { drawTextQuestion, needsSourceFolder, sourceFolderQuestion } from './text-question';
import { errorMessage } from './wording';

/** A dialog about one wiki, whose steps read its source. */
export class WikiDialog extends Dialog {
	private reading = new AbortController();
	private wiki?: OpenWiki;

	constructor(
		protected readonly plugin: CommandPlugin,
		protected readonly heading: string,
		protected target: WikiTarget,
	) {
		super(plugin.app);
	}

	override onClose(): void {
		this.reading.abort();
		this.wiki?.close();
	}

	/** A step that only reads, and so ends when the dialog is closed. */
	protected read(step: (engine: Engine, options: PrepareOptions) => Promise<void>): Promise<void> {
		const { signal } = (this.reading = new AbortController());
		return this.attempt(step, signal);
	}

	/** As `read`, on the open wiki, which is closed with the dialog. */
	protected readWiki(step: (wiki: OpenWiki, options: PrepareOptions) => Promise<void>): Promise<void> {
		return this.read(async (engine, options) => {
			this.wiki = await engine.open(this.target, options);
			options.signal?.throwIfAborted();
			await step(this.wiki, options);
		});
	}

	/** Shows the step's progress, and if it fails, why, with a way to try again. */
	protected async attempt(
		step: (engine: Engine, options: PrepareOptions) => Promise<void>,
		signal?: AbortSignal,
	): Promise<void> {
		const screen = this.newScreen(this.heading);
		const onStep = addSteps(screen);
		if (signal) addButtons(screen, [this.cancel]);
		try {
			await step(engineOf(this.plugin), { signal, onStep });
		} catch (error) {
			if (!signal?.aborted) this.showError(error, () => void this.attempt(step, signal));
		}
	}

	protected showError(error: unknown, retry: () => void): void {
		const screen = this.newScreen(this.heading);
		if (!needsSourceFolder(error, this.target)) {
			addError(screen, errorMessage(error));
			return this.finishWith([{ text: 'Try again', onClick: retry }]);
		}
		const question = sourceFolderQuestion(this.target, errorMessage(error), (target) => {
			this.target = target;
			retry();
		});
		drawTextQuestion(screen, question, this.cancel);
	}
}
