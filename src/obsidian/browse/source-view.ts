import { openSearchPanel } from '@codemirror/search';
import { EditorView } from '@codemirror/view';
import { ButtonComponent, loadPrism, Scope } from 'obsidian';
import type { CodeContext, Definition } from '../../api/types';
import type { LazyView, ViewState } from '../commands/lazy-view';
import { refreshWikis } from '../commands/refresh';
import type { CommandPlugin } from '../commands/wiki-command';
import { addRow, addError } from '../dialog';
import { openInEditor } from '../open-source';
import { Picker } from '../picker';
import { errorMessage } from '../wording';
import type { Prism } from './highlight';
import { openCode } from './open-code';
import { openWikisOf, type CodePosition } from './open-wikis';
import { showImpact } from './reports';
import { sourceState, showLine } from './source-editor';
import { TourCard } from './tour';

const NEWER = 'This code is newer than the wiki, so its notes may be out of date.';

/** The code of a wiki's source, read from its folder or its clone. Gives what shows each state. */
export function drawSourceView(view: LazyView, plugin: CommandPlugin): (state: ViewState) => Promise<void> {
	const { contentEl, app } = view;
	contentEl.addClass('codebase-wiki-source');
	const wikis = openWikisOf(plugin);
	const bar = contentEl.createDiv('codebase-wiki-source-bar');
	const status = contentEl.createDiv({ attr: { role: 'status' } });
	const tour = new TourCard(contentEl, view, plugin);
	const code = contentEl.createDiv('codebase-wiki-source-code');
	const editor = new EditorView({ parent: code });
	view.register(() => editor.destroy());
	// Obsidian's own hotkey would take the keys first.
	view.scope = new Scope(app.scope);
	view.scope.register(['Mod'], 'f', () => !openSearchPanel(editor));
	let shown: { path: string; text: string } | undefined;

	function drawBar({ wiki, path }: CodePosition): void {
		bar.empty();
		bar.createSpan({ text: path });
		const line = () => Number(view.state.line);
		const withContext = (use: (context: CodeContext) => unknown) => () =>
			wikis.use(wiki, async (opened) => {
				const context = await opened.context({ path, line: line() });
				if (context) await use(context);
			});
		const actions: [string, () => unknown][] = [
			['Search', () => openSearchPanel(editor)],
			['Impact', withContext(({ id }) => showImpact(plugin, wiki, id))],
			['Note', withContext(({ note }) => note && app.workspace.openLinkText(note, '', 'tab'))],
			['Open in editor', () => openInEditor(plugin, wiki, { path, line: line() })],
		];
		for (const [text, action] of actions)
			new ButtonComponent(bar).setButtonText(text).onClick(() => void action());
	}

	function goTo(wiki: string, found: Definition[]): void {
		const open = ({ path, line }: Definition) => void openCode(plugin, { wiki, path, line });
		const others = found.filter(({ path, line }) => path !== view.state.path || line !== view.state.line);
		if (others.length > 1)
			new Picker(
				app,
				'It may be any of these',
				others,
				({ name, path }) => `${name} in ${path}`,
				open,
			).open();
		else others.forEach(open);
	}

	return async (state) => {
		const { wiki, path } = state;
		if (typeof wiki !== 'string' || typeof path !== 'string') return;
		const position = { wiki, path, line: Number(state.line) || 1 };
		const waiting = window.setTimeout(
			() => status.replaceChildren(createEl('p', { text: 'Reading the code…' })),
			200,
		);
		try {
			const opened = await wikis.get(wiki);
			const [file, prism] = [await opened.file(path), (await loadPrism()) as Prism];
			if (view.state !== state) return;
			status.empty();
			if (file.isNewer)
				addRow(status, NEWER, '', {
					text: 'Refresh notes',
					onClick: () => refreshWikis(plugin, 'Refresh notes', [{ wiki }]),
				});
			drawBar(position);
			if (shown?.path !== `${wiki}/${path}` || shown.text !== file.text) {
				editor.setState(
					sourceState(file, prism, {
						definitions: async (line, word) => (await wikis.get(wiki)).definitions(path, line, word),
						goTo: (found) => goTo(wiki, found),
						onCursor(line) {
							view.state.line = line;
							for (const observer of wikis.observers) observer({ wiki, path, line });
						},
					}),
				);
			}
			shown = { path: `${wiki}/${path}`, text: file.text };
			code.show();
			showLine(editor, position.line);
			if (typeof state.stop !== 'number') editor.focus();
			await tour.show(opened, typeof state.stop === 'number' ? state.stop : undefined);
		} catch (error) {
			if (view.state !== state) return;
			for (const part of [bar, status]) part.empty();
			code.hide();
			addError(status, errorMessage(error));
		} finally {
			window.clearTimeout(waiting);
		}
	};
}
