import type { OpenWiki, TaskCandidate } from '../../api/open-wiki';
import { TASK_KINDS, TRACKERS } from '../../api/options';
import type { Tracker } from '../../api/types';
import { NO_FINDINGS } from '../../api/wording/tasks';
import { groupBy } from '../../base/collections';
import { counted } from '../../base/plural';
import { type Action, addButtons, addChoice, addFieldset, addSelectionError } from '../dialog';
import { WikiDialog } from '../wiki-dialog';

const TRACKER_NAMES: Record<Tracker, string> = { jira: 'Jira', azure: 'Azure Boards' };

/** Picking findings, and exporting the tasks that they became. */
export class TasksDialog extends WikiDialog {
	pick(): Promise<void> {
		return this.readWiki(async (wiki) => this.showFindings(wiki, await wiki.taskCandidates()));
	}

	offerExport(): void {
		this.newScreen(this.heading).createEl('p', {
			text: 'The tasks that are not ticked are written to a CSV file beside them, for the importer of your tracker.',
		});
		this.finishWith(this.exports());
	}

	private showFindings(wiki: OpenWiki, findings: TaskCandidate[]): void {
		const screen = this.newScreen(this.heading);
		if (findings.length === 0) {
			screen.createEl('p', { text: NO_FINDINGS });
			return this.finishWith([]);
		}
		const boxes = new Map<TaskCandidate, HTMLInputElement>();
		const list = screen.createDiv('codebase-wiki-items');
		for (const [kind, own] of groupBy(findings, ({ kind }) => kind)) {
			const group = addFieldset(list, `${TASK_KINDS[kind]}s`);
			for (const finding of own) {
				const { box, words } = addChoice(group, finding.title, finding.isTask);
				box.disabled = finding.isTask;
				if (!finding.isTask) boxes.set(finding, box);
				const remark = finding.isTask ? `is task ${finding.id}` : finding.severity;
				words.createSpan({ cls: 'codebase-wiki-hint', text: remark ? ` (${remark})` : '' });
			}
		}
		if (boxes.size === 0) {
			screen.createEl('p', { text: 'Every finding is a task already.' });
			return this.finishWith(this.exports());
		}
		const askForTick = addSelectionError(screen, 'Tick at least one finding.');
		const make = () => {
			const picked = [...boxes].flatMap(([finding, box]) => (box.checked ? finding.id : []));
			if (picked.length > 0) void this.make(wiki, picked);
			else askForTick();
		};
		const tickAll = () => boxes.forEach((box) => box.checked || box.click());
		addButtons(screen, [
			{ text: 'Make tasks', primary: true, onClick: make },
			{ text: 'Tick all', onClick: tickAll },
			this.cancel,
		]);
	}

	private make(wiki: OpenWiki, ids: string[]): Promise<void> {
		const { target } = this;
		return this.attempt(async (engine, options) => {
			// Before another try, the user may have said where the source has moved to.
			const opened = this.target === target ? wiki : await engine.open(this.target, options);
			const made = await opened.makeTasks(ids, options);
			const screen = this.newScreen(`${counted(made.length, 'task')} made`);
			const list = screen.createEl('ul', 'codebase-wiki-items');
			for (const { id, title } of made) list.createEl('li', { text: `${id}: ${title}` });
			const first = made
				.slice(0, 1)
				.map(({ path }) => this.opening(made.length > 1 ? 'Open the first' : 'Open it', path));
			this.finishWith([...first, ...this.exports()]);
		});
	}

	private exports(): Action[] {
		return TRACKERS.map((tracker) => ({
			text: `Export for ${TRACKER_NAMES[tracker]}`,
			onClick: () => void this.export(tracker),
		}));
	}

	private export(tracker: Tracker): Promise<void> {
		return this.attempt(async (engine) => {
			const { rows, path } = await engine.exportTasks(this.target, tracker, { save: true });
			const screen = this.newScreen(`${counted(rows, 'task')} exported`);
			screen.createEl('p', { text: `Give this file to the CSV importer of ${TRACKER_NAMES[tracker]}:` });
			screen.createEl('p').createEl('code', { text: `${engine.workspace.vault.root}/${path}` });
			this.finishWith([]);
		});
	}
}
