import { debounce } from '../double/events';
import { Menu } from '../double/modals';
import { TFolder } from '../double/vault';

const foldersFirst = (a, b) =>
	Number(b instanceof TFolder) - Number(a instanceof TFolder) || a.name.localeCompare(b.name);

export function showFileTree(app, treeEl: HTMLElement) {
	const { vault, workspace } = app;
	const expanded = new Set<TFolder>();
	// Rows are kept, so that a redraw in the middle of a click does not swallow it.
	const rows = new WeakMap<object, HTMLElement>();

	function createRow(file) {
		const isFolder = file instanceof TFolder;
		const row = createDiv({
			cls: isFolder ? 'nav-folder-title' : 'nav-file-title',
			text: file.name.replace(/\.md$/, ''),
			attr: { 'data-path': file.path },
		});
		row.style.marginLeft = `${(file.path.split('/').length - 1) * 14}px`;
		row.onclick = () => {
			if (!isFolder) return void workspace.openLinkText(file.path, '');
			if (!expanded.delete(file)) expanded.add(file);
			draw();
		};
		row.oncontextmenu = (event) => {
			event.preventDefault();
			const menu = new Menu().addItem((item) => item.setTitle('Rename…'));
			workspace.trigger('file-menu', menu, file, 'file-explorer-context-menu');
			menu.showAtMouseEvent(event);
		};
		return row;
	}

	function rowsUnder(folder: TFolder) {
		return folder.children.toSorted(foldersFirst).flatMap((file) => {
			if (!rows.has(file)) rows.set(file, createRow(file));
			const row = rows.get(file);
			row.toggleClass('is-expanded', expanded.has(file));
			row.toggleClass('is-active', file === workspace.getActiveFile());
			return expanded.has(file) ? [row, ...rowsUnder(file)] : [row];
		});
	}

	function draw() {
		const wanted = rowsUnder(vault.getRoot());
		for (const row of [...treeEl.children]) if (!wanted.includes(row)) row.remove();
		wanted.forEach((row, index) => {
			if (treeEl.children[index] !== row) treeEl.insertBefore(row, treeEl.children[index] ?? null);
		});
	}

	const drawSoon = debounce(draw, 100);
	vault.on('create', drawSoon);
	vault.on('delete', drawSoon);
	vault.on('rename', (file) => {
		rows.delete(file);
		drawSoon();
	});
	workspace.on('file-open', (file) => {
		for (let folder = file.parent; folder; folder = folder.parent) expanded.add(folder);
		draw();
	});
	draw();
}
