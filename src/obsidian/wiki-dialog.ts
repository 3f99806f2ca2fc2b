import type { Engine } from '../api/engine';
import type { OpenWiki } from '../api/open-wiki';
import type { PrepareOptions, WikiTarget } from '../api/types';
import type { CommandPlugin } from './commands/wiki-command';
import { addButtons, addError, addSteps, Dialog } from './dialog';
import { engineOf } from './engine';
import { askSourceFolder } from './text-question';
import { errorMessage } from './wording';

/** A dialog about one wiki, whose steps read its source. */
export class WikiDialog extends Dialog {
	private reading = new AbortController();
	private wiki?: OpenWiki;

	constructor(
		protected readonly plugin: CommandPlugin,
		protected readonly heading: string,
		protected readonly target: WikiTarget,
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
		const showSteps = () => {
			const screen = this.newScreen(this.heading);
			const showStep = addSteps(screen);
			if (signal) addButtons(screen, [this.cancel]);
			return showStep;
		};
		let showStep = showSteps();
		// A dialog about every wiki has no target.
		const leave = (skip: () => void) =>
			this.target.wiki ? this.cancel : { text: 'Skip this wiki', onClick: skip };
		try {
			await step(engineOf(this.plugin), {
				signal,
				onStep: (label, fraction) => showStep(label, fraction),
				askSourceFolder: (question) =>
					askSourceFolder(this.newScreen(this.heading), question, leave).finally(
						() => (showStep = showSteps()),
					),
			});
		} catch (error) {
			if (!signal?.aborted) this.showError(error, () => void this.attempt(step, signal));
		}
	}

	protected showError(error: unknown, retry: () => void): void {
		addError(this.newScreen(this.heading), errorMessage(error));
		this.finishWith([{ text: 'Try again', onClick: retry }]);
	}
}
