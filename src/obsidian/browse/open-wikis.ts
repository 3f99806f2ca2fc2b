import { Notice, type TAbstractFile } from 'obsidian';
import { SourceUnknown } from '../../api/failures';
import { IDLE_MILLISECONDS } from '../../api/options';
import { isWithin, nameOf } from '../../base/vault-path';
import type { OpenWiki } from '../../api/open-wiki';
import { memoizeWeakly, getOrInsert } from '../../base/memoize';
import type { PrepareOptions } from '../../api/types';
import { engineOf } from '../engine';
import { QuestionDialog } from '../question-dialog';
import type { WikiPlugin } from '../settings';
import { SOURCE_FOLDER_QUESTION } from '../text-question';
import { errorMessage } from '../wording';

/** Where the reader is in the code. */
export interface CodePosition {
	wiki: string;
	path: string;
	line: number;
}

interface Held {
	wiki: Promise<OpenWiki>;
	/** Its notes have been written to since it was read. */
	isBehind: boolean;
	timer?: number;
}

export const openWikisOf = memoizeWeakly((plugin: WikiPlugin) => new OpenWikis(plugin));

/** The wikis that the views share. */
class OpenWikis {
	/** Told when the cursor moves in the source view. */
	readonly observers = new Set<(position: CodePosition) => void>();
	private readonly held = new Map<string, Held>();

	constructor(private readonly plugin: WikiPlugin) {
		const { vault, workspace } = plugin.app;
		const onChange = ({ path }: TAbstractFile) => {
			for (const [folder, held] of this.held) held.isBehind ||= isWithin(path, folder);
		};
		plugin.registerEvent(vault.on('create', onChange));
		plugin.registerEvent(vault.on('delete', onChange));
		plugin.registerEvent(vault.on('rename', onChange));
		// Not for each key that the user types.
		plugin.registerEvent(vault.on('modify', (file) => file === workspace.getActiveFile() || onChange(file)));
		plugin.register(() => [...this.held.keys()].forEach((folder) => this.close(folder)));
	}

	/** With `asks`, a source that this device does not know is asked for. */
	get(folder: string, asks = true): Promise<OpenWiki> {
		const options: PrepareOptions = {
			prefersCache: true,
			askSourceFolder: asks ? (question) => this.askForFolder(question) : undefined,
		};
		const held = getOrInsert(this.held, folder, () => ({
			wiki: engineOf(this.plugin).open({ wiki: folder }, options),
			isBehind: false,
		}));
		if (held.isBehind) held.wiki = held.wiki.then((wiki) => wiki.reload(options).then(() => wiki));
		held.isBehind = false;
		window.clearTimeout(held.timer);
		held.timer = window.setTimeout(() => this.close(folder), IDLE_MILLISECONDS);
		held.wiki.catch(() => this.held.get(folder) === held && this.close(folder));
		return held.wiki;
	}

	/** For a command: it says that it is at work, and why it failed. */
	async use(folder: string, work: (wiki: OpenWiki) => unknown): Promise<void> {
		let notice: Notice | undefined;
		const timer = window.setTimeout(
			() => (notice = new Notice(`Reading the code of ${nameOf(folder)}…`, 0)),
			300,
		);
		try {
			await work(await this.get(folder));
		} catch (error) {
			// Opened anew, it asks for a source that has moved.
			if (error instanceof SourceUnknown) this.close(folder);
			new Notice(errorMessage(error));
		} finally {
			window.clearTimeout(timer);
			notice?.hide();
		}
	}

	private close(folder: string): void {
		const held = this.held.get(folder);
		this.held.delete(folder);
		window.clearTimeout(held?.timer);
		held?.wiki.then(
			(wiki) => wiki.close(),
			() => undefined,
		);
	}

	private askForFolder({
		problem,
		answer,
	}: {
		problem: string;
		answer: string;
	}): Promise<string | undefined> {
		const question = { ...SOURCE_FOLDER_QUESTION, answer, errorText: problem };
		return new Promise((resolve) =>
			QuestionDialog.ask(this.plugin.app, 'The code is not on this device', question, resolve, () =>
				resolve(undefined),
			),
		);
	}
}
