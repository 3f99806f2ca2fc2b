import { INDEX_NOTE } from '../api/options';
import type { Run } from '../api/proposal';
import type { RunReport } from '../api/types';
import { folderOf, inside } from '../base/vault-path';
import { addError, Dialog } from './dialog';
import { drawProgress } from './progress-screen';
import { drawRunReport, runTitle } from './report-screen';
import type { WikiPlugin } from './settings';

export type Ending = { report: RunReport } | { errorText: string };

/** A window on a run, which goes on without it. */
export class RunDialog extends Dialog {
	isShowing = false;
	private paintProgress?: () => void;

	constructor(
		private readonly plugin: WikiPlugin,
		private readonly onResume: (skipFailed?: boolean) => void,
		private readonly onCompare: (wikis: string[]) => void,
		private readonly onChanges: (wiki: string) => void,
	) {
		super(plugin.app, 'codebase-wiki-run');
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

	/** `resume` ends a pause. */
	showProgress(run: Run, resume: () => void): void {
		if (!this.isShowing) this.open();
		const screen = this.newScreen(`Writing the wiki for ${run.progress.project}`);
		const open = (note: string) => this.opening('', note).onClick();
		this.paintProgress = drawProgress(screen, run, this.plugin, { resume, open });
	}

	showEnding(ending: Ending): void {
		if (!this.isShowing) this.open();
		this.paintProgress = undefined;
		const resume = this.leaving('Resume', this.onResume);
		if ('errorText' in ending) {
			addError(this.newScreen('The run stopped'), ending.errorText);
			return this.finishWith([resume]);
		}
		const { report } = ending;
		drawRunReport(this.newScreen(runTitle(report)), report);
		const hasFailed = report.wikis.some(({ failed }) => failed.length > 0);
		const choices = [{ ...resume, text: 'Retry' }, this.leaving('Skip', () => this.onResume(true))];
		const actions = hasFailed ? choices : report.outcome === 'done' ? [] : [resume];
		const edited = report.wikis.flatMap(({ wiki, toCompare }) => (toCompare.length > 0 ? wiki : []));
		if (edited.length > 0)
			actions.push(this.leaving('Compare edited sections', () => this.onCompare(edited)));
		const changed = report.wikis.flatMap(({ wiki, hasChanges }) => (hasChanges ? wiki : []));
		const [only, ...others] = report.wikis;
		const [text, note] =
			others.length > 0
				? ['Open the index', inside(folderOf(only?.wiki ?? ''), INDEX_NOTE)]
				: ['Open overview', only?.overview ?? ''];
		// A run cancelled at once has none, and opening the link would create an empty note.
		if (this.app.vault.getFileByPath(note)) actions.push(this.opening(text, note));
		if (changed.length > 0) actions.push(this.leaving('What changed', () => changed.forEach(this.onChanges)));
		this.finishWith(actions, hasFailed ? 'Stop' : 'Close');
	}
}
