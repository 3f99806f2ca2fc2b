import type { UndoReport } from '../api/types';
import { runBegan, undoLists } from '../api/wording/undo';
import { addButtons, addFacts, addFoldedList, addWarnings } from './dialog';
import { WikiDialog } from './wiki-dialog';

/** Shows what an undo would change, and does it on a yes. */
export class UndoDialog extends WikiDialog {
	begin(): Promise<void> {
		return this.read(async (engine, { onStep }) => {
			onStep?.('Reading the notes');
			const planned = await engine.undo(this.target, { dryRun: true });
			const screen = this.newScreen(`Undo the last run on ${planned.project}?`);
			const effect = planned.removesWiki
				? 'That run made this wiki, so its notes go to the trash, and its prose would have to be paid for again.'
				: 'The notes go back to how they were before it.';
			screen.createEl('p', {
				text: `${effect} What you have written since is kept.`,
			});
			draw(screen, planned);
			addButtons(screen, [{ text: 'Undo', primary: true, onClick: () => void this.undo() }, this.cancel]);
		});
	}

	private undo(): Promise<void> {
		return this.attempt(async (engine, { onStep }) => {
			onStep?.('Restoring the notes');
			const done = await engine.undo(this.target);
			draw(this.newScreen(`The last run on ${done.project} is undone`), done);
			this.finishWith([]);
		});
	}
}

function draw(screen: HTMLElement, undoReport: UndoReport): void {
	addFacts(screen)('Run began', runBegan(undoReport));
	for (const list of undoLists(undoReport)) addFoldedList(screen, ...list);
	addWarnings(screen, undoReport.warnings);
}
