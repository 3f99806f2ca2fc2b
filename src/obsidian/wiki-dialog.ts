import type { Engine } from '../api/engine';
import { SourceUnknown } from '../api/failures';
import type { OpenWiki } from '../api/open-wiki';
import type { PrepareOptions, WikiTarget } from '../api/types';
import type { CommandPlugin } from './commands/wiki-command';
import { type Action, addBar, addButtons, addError, Dialog } from './dialog';
import { engineOf } from './engine';
import { drawTextQuestion } from './text-question';
import { errorMessage } from './wording';

/** A dialog about one wiki, whose steps read its source. */
export class WikiDialog extends Dialog {
	protected readonly cancel: Action = { text: 'Cancel', onClick: () => this.close() };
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
		const label = screen.createEl('p', { text: 'Opening the source…', attr: { role: 'status' } });
		const moveBar = addBar(screen);
		if (signal) addButtons(screen, [this.cancel]);
		const onStep = (text: string, fraction?: number) => {
			if (label.textContent !== `${text}…`) label.setText(`${text}…`);
			moveBar(fraction);
		};
		try {
			await step(engineOf(this.plugin), { signal, onStep });
		} catch (error) {
			if (!signal?.aborted) this.showError(error, () => void this.attempt(step, signal));
		}
	}

	/** The first is the one that Enter presses. */
	protected finishWith(actions: Action[]): void {
		const [first] = addButtons(this.contentEl, [...actions, { text: 'Close', onClick: () => this.close() }]);
		first?.setCta().buttonEl.focus();
	}

	protected opening(text: string, path: string): Action {
		const onClick = () => {
			this.close();
			void this.app.workspace.openLinkText(path, '');
		};
		return { text, onClick };
	}

	protected showError(error: unknown, retry: () => void): void {
		const screen = this.newScreen(this.heading);
		if (!(error instanceof SourceUnknown) && !this.target.sourceFolder) {
			addError(screen, errorMessage(error));
			return this.finishWith([{ text: 'Try again', onClick: retry }]);
		}
		const question = {
			label: 'Folder of the source on this device',
			hint: 'Its full path. It is remembered on this device only.',
			answers: [this.target.sourceFolder ?? ''],
			errorText: errorMessage(error),
			onAnswer: ([sourceFolder]: string[]) => {
				this.target = { ...this.target, sourceFolder };
				retry();
			},
		};
		drawTextQuestion(screen, question, this.cancel);
	}
}
