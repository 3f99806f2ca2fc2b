import type { GroupingEditor } from '../../api/guide/decision';
import { filesBelow } from '../../api/options';
import type { Branch } from '../../api/types';
import { sizeOfBranch } from '../../api/wording/modules';

/** A line of the tree: a module, or with `path`, one of its files. */
export interface Row {
	module: Branch;
	path?: string;
	parent?: Row;
	element: HTMLElement;
}

const keyOf = ({ module, path }: Pick<Row, 'module' | 'path'>) =>
	path ? `file ${path}` : `module ${module.id}`;

/** The modules and their files, moved through with the arrow keys. Space marks files. */
export class TreeView {
	readonly element: HTMLElement;
	readonly marked = new Set<string>();
	private readonly unfolded = new Set<string>();
	private rows: Row[] = [];
	private key = '';

	constructor(
		parent: HTMLElement,
		private readonly editor: GroupingEditor,
		labelId: string,
	) {
		this.element = parent.createDiv({
			cls: 'codebase-wiki-tree',
			attr: { role: 'tree', 'aria-multiselectable': true, 'aria-labelledby': labelId },
		});
		this.element.addEventListener('keydown', (event) => {
			if (event.altKey || event.ctrlKey || event.metaKey || !this.navigate(event.key)) return;
			event.preventDefault();
		});
	}

	get current(): Row | undefined {
		return this.rows.find((row) => keyOf(row) === this.key);
	}

	/** Draws the tree as it is now, with the focus where it was, or on that module. */
	draw(module?: string): void {
		const place = this.rows.findIndex((row) => row === this.current);
		if (module) this.key = `module ${module}`;
		this.reveal(this.editor.tree);
		this.element.empty();
		this.rows = [];
		this.addRows(this.editor.tree);
		// A tool acts on the marked files, so none stays marked out of sight.
		const shown = new Set(this.rows.map(({ path }) => path));
		for (const path of this.marked) if (!shown.has(path)) this.marked.delete(path);
		this.focus(this.current ?? this.rows[Math.max(0, place)] ?? this.rows.at(-1));
	}

	/** Unfolds the modules above the row that has the focus. */
	private reveal(modules: Branch[]): boolean {
		return modules.some((module) => {
			const isAbove =
				module.holds.some((path) => keyOf({ module, path }) === this.key) || this.reveal(module.modules);
			if (isAbove) this.unfolded.add(module.id);
			return isAbove || keyOf({ module }) === this.key;
		});
	}

	private addRows(modules: Branch[], parent?: Row, level = 1): void {
		for (const module of modules) {
			const row = this.addRow({ module, parent }, level, module.name, sizeOfBranch(module));
			row.element.setAttr('aria-expanded', this.unfolded.has(module.id));
			if (!this.unfolded.has(module.id)) continue;
			this.addRows(module.modules, row, level + 1);
			for (const path of module.holds) {
				const file = this.addRow({ module, path, parent: row }, level + 1, path);
				file.element.setAttr('aria-selected', this.marked.has(path));
			}
		}
	}

	private addRow(start: Omit<Row, 'element'>, level: number, text: string, size?: string): Row {
		const element = this.element.createDiv({ attr: { role: 'treeitem', 'aria-level': level, tabindex: -1 } });
		element.setCssProps({ '--codebase-wiki-depth': String(level - 1) });
		const isLeftOut = this.editor.isLeftOut(start.path ? [start.path] : filesBelow(start.module));
		element.createSpan({ text }).toggleClass('is-left-out', isLeftOut);
		const remark = isLeftOut ? 'left out' : size;
		if (remark) element.createSpan({ cls: 'codebase-wiki-hint', text: ` ${remark}` });
		const row = { ...start, element };
		element.addEventListener('click', () => this.toggle(row));
		this.rows.push(row);
		return row;
	}

	private focus(row: Row | undefined): void {
		if (!row) return;
		this.current?.element.setAttr('tabindex', -1);
		this.key = keyOf(row);
		row.element.setAttr('tabindex', 0);
		row.element.focus();
	}

	private toggle(row: Row): void {
		const [set, entry] = row.path ? [this.marked, row.path] : [this.unfolded, row.module.id];
		if (!set.delete(entry)) set.add(entry);
		this.key = keyOf(row);
		this.draw();
	}

	private navigate(key: string): boolean {
		const row = this.current;
		if (!row) return false;
		const place = this.rows.indexOf(row);
		const isOpen = !row.path && this.unfolded.has(row.module.id);
		const moves: Record<string, () => void> = {
			ArrowDown: () => this.focus(this.rows[place + 1]),
			ArrowUp: () => this.focus(this.rows[place - 1]),
			Home: () => this.focus(this.rows[0]),
			End: () => this.focus(this.rows.at(-1)),
			ArrowRight: () => (isOpen ? this.focus(this.rows[place + 1]) : !row.path && this.toggle(row)),
			ArrowLeft: () => (isOpen ? this.toggle(row) : this.focus(row.parent)),
			' ': () => this.toggle(row),
			Enter: () => this.toggle(row),
		};
		moves[key]?.();
		return key in moves;
	}
}
