import { Component, MarkdownRenderer } from 'obsidian';
import type { OpenWiki } from '../../api/open-wiki';
import { Failure } from '../../base/failure';
import { inside } from '../../base/vault-path';
import { SETTINGS_NOTE } from '../../api/options';
import { followLinks } from '../answer-parts';
import { addHint, type Action, addButtons } from '../dialog';
import type { WikiPlugin } from '../settings';
import { openCode } from './open-code';
import { openWikisOf } from './open-wikis';

/** On this device, and in no note. */
const placeKey = (wiki: string) => `codebase-wiki-tour:${wiki}`;

/** Goes on from the stop at which it was left. */
export function takeTour(
	plugin: WikiPlugin,
	wiki: string,
	index = Number(plugin.app.loadLocalStorage(placeKey(wiki))),
): Promise<void> {
	return openWikisOf(plugin).use(wiki, async (opened) => {
		const stops = await opened.tour();
		const stop = stops[index] ? index : 0;
		const { path, line } = stops[stop] ?? {};
		if (!path || !line) throw new Failure(`${opened.name} has no code to make a tour of.`);
		await openCode(plugin, { wiki, path, line, stop });
	});
}

/** The explanation of a stop, with the code. It stays while the reader follows names from there. */
export class TourCard {
	private readonly card: HTMLElement;
	private rendered = new Component();

	constructor(
		parent: HTMLElement,
		private readonly owner: Component,
		private readonly plugin: WikiPlugin,
	) {
		this.card = parent.createEl('section', { cls: 'codebase-wiki-tour', attr: { 'aria-label': 'Tour' } });
		followLinks(this.card, (note) => void plugin.app.workspace.openLinkText(note, '', 'tab'));
	}

	async show(opened: OpenWiki, index: number | undefined): Promise<void> {
		const stops = index === undefined ? [] : await opened.tour();
		const stop = stops[index ?? 0];
		if (index === undefined || !stop) return;
		const { card, plugin, owner } = this;
		const { folder } = opened;
		const remember = (place: number | null) => plugin.app.saveLocalStorage(placeKey(folder), place);
		remember(index);
		owner.removeChild(this.rendered);
		this.rendered = owner.addChild(new Component());
		card.empty();
		addHint(card, `Stop ${index + 1} of ${stops.length}`);
		card.createEl('h3', { text: stop.name });
		const body = card.createDiv('markdown-rendered');
		const moveBy = (text: string, by: number): Action[] =>
			stops[index + by] ? [{ text, onClick: () => void takeTour(plugin, folder, index + by) }] : [];
		const isLast = index === stops.length - 1;
		const leave = () => {
			if (isLast) remember(null);
			card.empty();
		};
		const [first] = addButtons(
			card,
			isLast
				? [{ text: 'Finish', onClick: leave }, ...moveBy('Previous', -1)]
				: [...moveBy('Next', 1), ...moveBy('Previous', -1), { text: 'Leave', onClick: leave }],
		);
		first?.setCta().buttonEl.focus();
		await MarkdownRenderer.render(
			plugin.app,
			stop.explanation,
			body,
			inside(folder, SETTINGS_NOTE),
			this.rendered,
		);
	}
}
