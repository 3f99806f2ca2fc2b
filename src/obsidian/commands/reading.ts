import { type TAbstractFile, TFile } from 'obsidian';
import { addWikiCommand, type CommandPlugin } from './wiki-command';

/** The commands with which a reader asks more of a wiki. */
export function addReading(plugin: CommandPlugin): void {
	const requests = () => import('../reader-requests');
	const onNote = (run: (wiki: string, note: TFile) => Promise<unknown>) => ({
		needsNote: true,
		run: (wiki: string, note: TAbstractFile | null) => void (note instanceof TFile && run(wiki, note)),
	});
	addWikiCommand(plugin, {
		id: 'explain',
		name: 'Explain…',
		icon: 'zoom-in',
		menu: 'note',
		run: (wiki, note) => void requests().then(({ pickToExplain }) => pickToExplain(plugin, wiki, note?.path)),
	});
	addWikiCommand(plugin, {
		id: 'write-topic',
		name: 'Write a topic note',
		icon: 'graduation-cap',
		run: (wiki) => void requests().then(({ askForTopic }) => askForTopic(plugin, wiki)),
	});
	addWikiCommand(plugin, {
		id: 'ask',
		name: 'Ask about this repo',
		icon: 'message-circle-question',
		run: (wiki) => void import('../ask-dialog').then(({ askAbout }) => askAbout(plugin, wiki)),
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
