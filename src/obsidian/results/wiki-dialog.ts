import { SourceUnknown } from '../../run/local-sources';
import type { PrepareOptions, WikiTarget } from '../../run/request';
import type { Workspace } from '../../vault/workspace';
import type { CommandPlugin } from '../commands/wiki-command';
import { type Action, addBar, addButtons, addError, Dialog } from '../dialog';
import { drawTextQuestion } from '../text-question';
import { errorMessage } from '../wording';
import { openWorkspace } from '../workspace';

/** A dialog about one wiki, whose steps read its source. */
export class WikiDialog extends Dialog {
	protected readonly cancel: Action = { text: 'Cancel', onClick: () => this.close() };
	private reading = new AbortController();

	constructor(
		protected readonly plugin: CommandPlugin,
		protected readonly heading: string,
		protected target: WikiTarget,
	) {
		super(plugin.app);
	}

	override onClose(): void {
		this.reading.abort();
	}

	/** A step that only reads, and so ends when the dialog is closed. */
	protected read(step: (workspace: Workspace, options: PrepareOptions) => Promise<void>): Promise<void> {
		const { signal } = (this.reading = new AbortController());
		return this.attempt(step, signal);
	}

	/** Shows the step's progress, and if it fails, why, with a way to try again. */
	protected async attempt(
		step: (workspace: Workspace, options: PrepareOptions) => Promise<void>,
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
			await step(openWorkspace(this.plugin), { signal, onStep });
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
