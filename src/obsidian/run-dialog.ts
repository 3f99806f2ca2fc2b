import type { App } from 'obsidian';
import { reportTitle } from '../run/wording';
import type { RunReport } from '../run/events';
import type { Run } from '../run/run';
import { addButtons, addFault, Dialog, type Action } from './dialog';
import { drawProgress } from './progress-screen';
import { drawReport } from './report-screen';

export type Ending = { report: RunReport } | { fault: string };

/** A window on a run, which goes on without it. */
export class RunDialog extends Dialog {
	isShowing = false;
	private paintProgress?: () => void;

	constructor(
		app: App,
		private readonly onResume: () => void,
	) {
		super(app);
	}

	override onOpen(): void {
		this.isShowing = true;
	}

	override onClose(): void {
		this.isShowing = false;
		this.paintProgress = undefined;
	}

	paint(): void {
		this.paintProgress?.();
	}

	showProgress(run: Run): void {
		if (!this.isShowing) this.open();
		this.paintProgress = drawProgress(this.newScreen(`Writing the wiki for ${run.progress.project}`), run);
	}

	showEnding(ending: Ending): void {
		if (!this.isShowing) this.open();
		this.paintProgress = undefined;
		const resume = this.leaving('Resume', this.onResume);
		if ('fault' in ending) {
			addFault(this.newScreen('The run stopped'), ending.fault);
			return this.finishWith([resume]);
		}
		const { wikis, outcome } = ending.report;
		const screen = this.newScreen(wikis.map(reportTitle).join('; '));
		for (const report of wikis) drawReport(screen, report);
		const actions = outcome === 'done' ? [] : [resume];
		const overview = wikis[0]?.overview ?? '';
		// A run cancelled at once has none, and opening the link would create an empty note.
		if (this.app.vault.getFileByPath(overview)) {
			actions.push(this.leaving('Open overview', () => void this.app.workspace.openLinkText(overview, '')));
		}
		this.finishWith(actions);
	}

	private finishWith(actions: Action[]): void {
		const [first] = addButtons(this.contentEl, [...actions, { text: 'Close', onClick: () => this.close() }]);
		first?.setCta().buttonEl.focus();
	}

	private leaving(text: string, action: () => void): Action {
		const onClick = () => {
			this.close();
			action();
		};
		return { text, onClick };
	}
}
