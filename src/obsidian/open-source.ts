import { Notice, type TFile } from 'obsidian';
import { quotesIn } from '../api/note-parts';
import type { Quoted } from '../api/types';
import { editorAddress, EDITORS } from './editors';
import { engineOf } from './engine';
import { Picker } from './picker';
import { QuestionDialog } from './question-dialog';
import type { WikiPlugin } from './settings';
import { errorMessage } from './wording';
import { openCode } from './browse/open-code';

/** `folder` is where the user has just said that the source is. */
export async function openInEditor(
	plugin: WikiPlugin,
	wiki: string,
	quoted: Quoted,
	folder?: string,
): Promise<void> {
	let errorText: string | undefined;
	try {
		const file = await engineOf(plugin).sourceFile({ wiki }, quoted.path, folder);
		if (file) return void window.open(editorAddress(plugin.settings, file, quoted.line));
	} catch (error) {
		errorText = errorMessage(error);
	}
	const question = {
		label: 'Folder of the source on this device',
		hint: 'The full path of your own copy. It is remembered on this device only.',
		answer: folder,
		errorText,
	};
	QuestionDialog.ask(
		plugin.app,
		'Open in editor',
		question,
		(answer) => void openInEditor(plugin, wiki, quoted, answer),
	);
}

export async function pickQuote(plugin: WikiPlugin, wiki: string, note: TFile): Promise<void> {
	const ways = quotesIn(await plugin.app.vault.read(note)).flatMap((quoted) => {
		const { path, line, url } = quoted;
		const place = line ? `${path}:${line}` : path;
		const inEditor = {
			label: `${place} in ${EDITORS[plugin.settings.editor].name}`,
			open: () => void openInEditor(plugin, wiki, quoted),
		};
		const onHost = url &&
			URL.canParse(url) && {
				label: `${place} on ${new URL(url).host}`,
				open: () => void window.open(url),
			};
		const here = !path.endsWith('/') && {
			label: `${place} in Obsidian`,
			open: () => void openCode(plugin, { wiki, path, line: line ?? 1 }),
		};
		return [here, inEditor, onHost].flatMap((way) => way || []);
	});
	if (ways.length === 0) new Notice('This note quotes no code.');
	else
		new Picker(
			plugin.app,
			'Open quoted code',
			ways,
			({ label }) => label,
			({ open }) => open(),
		).open();
}
