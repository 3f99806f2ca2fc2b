import { type App, Notice, SuggestModal } from 'obsidian';
import type { OpenWiki } from '../../api/open-wiki';
import type { CodeTarget } from '../../api/types';
import type { CommandPlugin } from '../commands/wiki-command';
import type { WikiPlugin } from '../settings';
import { openCode } from './open-code';
import { openWikisOf } from './open-wikis';
import { showImpact } from './reports';

const LIMIT = 50;

class TargetPicker extends SuggestModal<CodeTarget> {
	constructor(
		app: App,
		placeholder: string,
		private readonly wiki: OpenWiki,
		private readonly onPick: (target: CodeTarget) => void,
	) {
		super(app);
		this.setPlaceholder(placeholder);
		this.inputEl.setAttr('aria-label', placeholder);
	}

	getSuggestions(letters: string): Promise<CodeTarget[]> {
		return this.wiki.find(letters, LIMIT);
	}

	renderSuggestion({ name, kind, path, line }: CodeTarget, row: HTMLElement): void {
		row.createDiv({ text: name });
		row.createDiv({ cls: 'codebase-wiki-hint', text: kind === 'file' ? kind : `${kind} at ${path}:${line}` });
	}

	onChooseSuggestion(target: CodeTarget): void {
		this.onPick(target);
	}
}

function pick(
	plugin: WikiPlugin,
	wiki: string,
	verb: string,
	onPick: (target: CodeTarget) => unknown,
): Promise<void> {
	return openWikisOf(plugin).use(wiki, async (opened) => {
		// The names are indexed before the first key is pressed.
		await opened.find('');
		new TargetPicker(
			plugin.app,
			`${verb} a symbol, file, route, table or setting`,
			opened,
			(target) => void onPick(target),
		).open();
	});
}

export const goToSymbol = (plugin: WikiPlugin, wiki: string): Promise<void> =>
	pick(plugin, wiki, 'Go to', ({ path, line }) => openCode(plugin, { wiki, path, line }));

export const pickImpact = (plugin: CommandPlugin, wiki: string): Promise<void> =>
	pick(plugin, wiki, 'Show the impact of', ({ id }) => showImpact(plugin, wiki, id));

export async function insertLink(plugin: WikiPlugin, wiki: string): Promise<void> {
	const { editor } = plugin.app.workspace.activeEditor ?? {};
	if (!editor) return void new Notice('Open a note for editing first.');
	await pick(plugin, wiki, 'Link to', ({ id }) =>
		openWikisOf(plugin).use(wiki, async (opened) => editor.replaceSelection(await opened.citation(id))),
	);
}
