import { debounce } from 'obsidian';
import { nameOf } from '../../base/vault-path';
import type { OpenWiki } from '../../api/open-wiki';
import type { CodeContext, Related } from '../../api/types';
import { INDEX_NOTE } from '../../api/options';
import type { LazyView } from '../commands/lazy-view';
import type { CommandPlugin } from '../commands/wiki-command';
import { addHint, addError, addButtons } from '../dialog';
import type { WikiPlugin } from '../settings';
import { wikiAround } from '../wiki-folders';
import { errorMessage } from '../wording';
import { openCode } from './open-code';
import { openWikisOf, type CodePosition } from './open-wikis';
import { showImpact } from './reports';

const SHOWN = 8;
const MAX_ITEMS = 200;
const EMPTY = 'Open the note of a file or a symbol, or some code, to see what surrounds it.';

/** What surrounds the note or the code in view. */
export function drawPanel(view: LazyView, plugin: CommandPlugin): () => void {
	const { contentEl, app } = view;
	contentEl.addClass('codebase-wiki-panel');
	const wikis = openWikisOf(plugin);
	let [latest, shown] = [0, ''];

	async function follow(wiki: string, where: Parameters<OpenWiki['context']>[0]): Promise<void> {
		const turn = ++latest;
		try {
			const context = await (await wikis.get(wiki, false)).context(where);
			const key = JSON.stringify([wiki, context]);
			if (turn !== latest || key === shown) return;
			shown = key;
			contentEl.empty();
			if (context) drawContext(contentEl, context, wiki, plugin);
			else addHint(contentEl, EMPTY);
		} catch (error) {
			if (turn !== latest) return;
			shown = '';
			contentEl.empty();
			addError(contentEl, errorMessage(error));
		}
	}

	const followNote = () => {
		const note = app.workspace.getActiveFile();
		const wiki = wikiAround(note, plugin.settings);
		if (note && wiki) void follow(wiki, { note: note.path });
	};
	const followCursor = debounce((position: CodePosition) => void follow(position.wiki, position), 50, true);
	wikis.observers.add(followCursor);
	view.register(() => wikis.observers.delete(followCursor.cancel()));
	view.registerEvent(app.workspace.on('file-open', followNote));
	addHint(contentEl, EMPTY);
	return followNote;
}

function drawContext(panel: HTMLElement, context: CodeContext, wiki: string, plugin: CommandPlugin): void {
	const { id, name, path, line, signature, sentence, note, within, lists, isNewer } = context;
	const addItem = (parent: HTMLElement, item: Related) => {
		const open = () =>
			item.path
				? openCode(plugin, { wiki, path: item.path, line: item.line ?? 1 })
				: plugin.app.workspace.openLinkText(item.note ?? '', '');
		if (!item.path && !item.note) return void parent.createSpan({ text: item.label });
		parent.createEl('a', { text: item.label, href: '#' }).addEventListener('click', (event) => {
			event.preventDefault();
			void open();
		});
	};
	const trail = panel.createDiv('codebase-wiki-hint');
	for (const [index, item] of within.entries()) {
		if (index > 0) trail.appendText(' › ');
		addItem(trail, item);
	}
	addItem(panel.createEl('h3'), { label: signature ? name : nameOf(path), path, line });
	if (signature) panel.createEl('code', { text: signature });
	if (sentence) panel.createEl('p', { text: sentence });
	if (isNewer)
		panel.createEl('p', { cls: 'codebase-wiki-warning', text: 'This code is newer than the wiki.' });
	addButtons(panel, [{ text: 'Show impact', onClick: () => void showImpact(plugin, wiki, id) }]);
	for (const { title, items } of [...lists, { title: 'Your notes', items: ownNotesLinking(note, plugin) }]) {
		if (items.length === 0) continue;
		const details = panel.createEl('details');
		details.open = items.length <= SHOWN;
		details.createEl('summary', { text: `${title} (${items.length})` });
		const list = details.createEl('ul');
		for (const item of items.slice(0, MAX_ITEMS)) {
			const row = list.createEl('li');
			addItem(row, item);
			if (item.detail && item.detail !== item.label)
				row.createSpan({ cls: 'codebase-wiki-hint', text: ` ${item.detail}` });
		}
		if (items.length > MAX_ITEMS) list.createEl('li', { text: `And ${items.length - MAX_ITEMS} more` });
	}
}

/** Every note of ours but the index has a `type` and a `parent`. */
function ownNotesLinking(note: string | null, { app }: WikiPlugin): Related[] {
	const { metadataCache } = app;
	return Object.entries(metadataCache.resolvedLinks).flatMap(([path, links]) => {
		if (!note || !links[note] || nameOf(path) === INDEX_NOTE || !path.endsWith('.md')) return [];
		const { parent, type }: Record<string, unknown> = metadataCache.getCache(path)?.frontmatter ?? {};
		return parent && type ? [] : { label: nameOf(path).replace(/\.md$/, ''), note: path };
	});
}
