import { type TAbstractFile, TFile } from 'obsidian';
import { addWikiCommand, type CommandPlugin, dialogOpener } from './wiki-command';

/** The commands with which a reader asks more of a wiki. */
export function addReading(plugin: CommandPlugin): void {
	const open = dialogOpener(plugin);
	const requests = () => import('../reader-requests');
	const onNote = (run: (wiki: string, note: TFile) => Promise<unknown>) => ({
		needsNote: true,
		run: (wiki: string, note: TAbstractFile | null) => note instanceof TFile && run(wiki, note),
	});
	addWikiCommand(plugin, {
		id: 'explain',
		name: 'Explain…',
		icon: 'zoom-in',
		menu: 'note',
		async run(wiki, note) {
			const { ExplainDialog } = await requests();
			await open(new ExplainDialog(plugin, 'Explain', { wiki })).pick(note?.path);
		},
	});
	addWikiCommand(plugin, {
		id: 'write-topic',
		name: 'Write a topic note',
		icon: 'graduation-cap',
		run: async (wiki) => (await requests()).askForTopic(plugin, wiki),
	});
	addWikiCommand(plugin, {
		id: 'ask',
		name: 'Ask about this repo',
		icon: 'message-circle-question',
		run: async (wiki) => (await import('../ask-dialog')).askAbout(plugin, wiki),
	});
	addWikiCommand(plugin, {
		id: 'correct-note',
		name: 'Correct this note',
		icon: 'pencil-line',
		menu: 'note',
		...onNote(async (wiki, note) => (await requests()).askForCorrection(plugin, wiki, note)),
	});
	addWikiCommand(plugin, {
		id: 'answer-question',
		name: 'Answer an open question',
		icon: 'message-square-reply',
		...onNote(async (wiki, note) => (await requests()).askForAnswer(plugin, wiki, note)),
	});
	addWikiCommand(plugin, {
		id: 'open-quoted-code',
		name: 'Open quoted code',
		icon: 'code',
		...onNote(async (wiki, note) => (await import('../open-source')).pickQuote(plugin, wiki, note)),
	});
}
