import { type App, ButtonComponent } from 'obsidian';
import type { GroupingEditor } from '../../api/guide/decision';
import { branchesOf, filesBelow } from '../../api/options';
import type { Edit } from '../../api/types';
import { addButtons, addHint, newId } from '../dialog';
import { Picker } from '../picker';
import { QuestionDialog } from '../question-dialog';
import { errorMessage } from '../wording';
import { type Row, TreeView } from './tree-view';

const HINT = 'Arrow keys move and unfold. Space or a click marks files to move, split off or leave out.';

const filesText = (files: string[]) => (files.length <= 3 ? files.join(', ') : `${files.length} files`);

/** The grouping, with a key and a button for each way to change it. */
export class TreeScreen {
	private readonly view: TreeView;
	private readonly status: HTMLElement;
	private readonly tools: [text: string, key: string, use: (row: Row) => void][] = [
		['Rename', 'R', (row) => this.rename(row)],
		['Merge', 'G', (row) => this.merge(row)],
		['Split', 'S', (row) => this.split(row)],
		['Nest', 'N', (row) => this.nest(row)],
		['Move files', 'M', (row) => this.move(row)],
		['Leave out', 'X', (row) => this.leaveOut(row)],
		['Take back', 'T', () => this.takeBack()],
		['Up', 'U', (row) => this.reorder(row, -1)],
		['Down', 'D', (row) => this.reorder(row, 1)],
		['Undo', 'Z', () => this.change('Undone.', () => this.editor.undo())],
	];

	constructor(
		private readonly app: App,
		screen: HTMLElement,
		private readonly editor: GroupingEditor,
		onDone: () => void,
	) {
		const hint = addHint(screen, `${HINT} ${editor.saving}`, { id: newId() });
		this.view = new TreeView(screen, editor, hint.id);
		const bar = screen.createDiv('codebase-wiki-tools');
		const use = (tool: (row: Row) => void) => this.view.current && tool(this.view.current);
		for (const [text, key, tool] of this.tools) {
			const { buttonEl } = new ButtonComponent(bar).setButtonText(text).onClick(() => use(tool));
			buttonEl.setAttr('aria-keyshortcuts', key);
			buttonEl.createEl('kbd', { text: key, attr: { 'aria-hidden': true } });
		}
		this.view.element.addEventListener('keydown', (event) => {
			const [, , tool] = this.tools.find(([, key]) => key === event.key.toUpperCase()) ?? [];
			if (!tool || event.ctrlKey || event.metaKey || event.altKey) return;
			event.preventDefault();
			use(tool);
		});
		this.status = screen.createEl('p', { cls: 'codebase-wiki-outcome', attr: { role: 'status' } });
		addButtons(screen, [{ text: 'Done', primary: true, onClick: onDone }]);
		this.view.draw();
	}

	private rename({ module: { id, name } }: Row): void {
		const question = { label: 'Name', hint: 'It names the module’s note and its folder.', answer: name };
		QuestionDialog.ask(this.app, `Rename ${name}`, question, (given) =>
			this.apply(`${name} is now ${given}.`, { type: 'rename', module: id, name: given }),
		);
	}

	private merge({ module }: Row): void {
		this.pick(`Merge ${module.name} into…`, this.outside(module), ({ id = '', path }) =>
			this.apply(
				`${module.name} is merged into ${path}.`,
				{ type: 'merge', module: module.id, into: id },
				id,
			),
		);
	}

	private split({ module: { id, name }, path }: Row): void {
		const files = this.filesAt(path, []);
		const hint =
			files.length > 0
				? `It takes ${files.join(', ')}.`
				: 'No file is marked, so the imports decide which files it takes.';
		QuestionDialog.ask(this.app, `Split ${name}`, { label: 'Name of the new module', hint }, (given) =>
			this.apply(`${given} is split off.`, { type: 'split', module: id, name: given, files }),
		);
	}

	private nest({ module }: Row): void {
		const places = [{ path: 'The top level' }, ...this.outside(module)];
		this.pick(`Put ${module.name} inside…`, places, ({ id, path }) =>
			this.apply(
				`${module.name} is now ${id ? `inside ${path}` : 'a top module'}.`,
				{ type: 'nest', module: module.id, under: id },
				module.id,
			),
		);
	}

	private move({ module, path }: Row): void {
		const files = this.filesAt(path, module.holds);
		const what = filesText(files);
		if (files.length === 0) return this.say(`${module.name} has no files of its own; nest it instead.`, true);
		this.pick(`Move ${what} to…`, this.outside(), ({ id = '', path: to }) =>
			this.apply(`Moved ${what} to ${to}.`, { type: 'move', files, to: id }),
		);
	}

	private leaveOut({ module, path }: Row): void {
		const files = this.filesAt(path, filesBelow(module));
		const what = path || this.view.marked.size > 0 ? filesText(files) : module.name;
		const outcome = this.editor.isLeftOut(files)
			? `Took ${what} back in.`
			: `Left out ${what}. Press X again to take it back, or T on a later visit.`;
		this.apply(outcome, { type: 'leave out', files });
	}

	private takeBack(): void {
		const { excluded } = this.editor;
		if (excluded.length === 0) return this.say('Nothing was left out on an earlier visit.', true);
		const use = (pattern: string) =>
			this.apply(`${pattern} is taken back in. Its files show once you are done.`, {
				type: 'take back',
				pattern,
			});
		new Picker(this.app, 'Take back in…', excluded, (pattern) => pattern, use).open();
	}

	private reorder({ module: { id, name } }: Row, by: -1 | 1): void {
		this.apply(`${name} has moved ${by < 0 ? 'up' : 'down'}.`, { type: 'reorder', module: id, by });
	}

	private filesAt(path: string | undefined, others: string[]): string[] {
		return this.view.marked.size > 0 ? [...this.view.marked] : path ? [path] : others;
	}

	private outside(module?: Row['module']): { id?: string; path: string }[] {
		const inside = branchesOf(module ? [module] : []);
		return this.editor.modules.flatMap(({ module: other, path }) =>
			inside.includes(other) ? [] : { id: other.id, path },
		);
	}

	private pick<Place extends { path: string }>(title: string, places: Place[], use: (place: Place) => void) {
		if (places.length === 0) this.say('There is no other module.', true);
		else new Picker(this.app, title, places, ({ path }) => path, use).open();
	}

	private apply(outcome: string, edit: Edit, focus?: string): void {
		this.change(outcome, () => this.editor.apply(edit), focus);
	}

	private change(outcome: string, work: () => Promise<void>, focus?: string): void {
		const fail = (error: unknown) => this.say(errorMessage(error), true);
		try {
			work().catch(fail);
			this.view.marked.clear();
			this.say(outcome, false);
			this.view.draw(focus);
		} catch (error) {
			fail(error);
		}
	}

	private say(text: string, isFault: boolean): void {
		this.status.setText(text);
		this.status.toggleClass('codebase-wiki-fault', isFault);
	}
}
