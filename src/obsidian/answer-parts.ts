import type { Answer } from '../api/types';

export function drawPlaces(
	screen: HTMLElement,
	places: Answer['places'],
	openCode: (place: Answer['places'][number]) => void,
): void {
	if (places.length === 0) {
		screen.createEl('p', { text: 'Nothing in the source matches the words of this question.' });
		return;
	}
	screen.createEl('p', { text: 'The places that match best:' });
	const list = screen.createEl('ol', {
		cls: 'codebase-wiki-places',
		attr: { 'aria-label': 'Best places' },
	});
	for (const place of places) {
		const { path, line, symbol, doc, note } = place;
		const item = list.createEl('li');
		const text = symbol ?? path;
		if (note) item.createEl('a', { cls: 'internal-link', text, href: note, attr: { 'data-href': note } });
		else item.createSpan({ text });
		item
			.createEl('code')
			.createEl('a', { cls: 'codebase-wiki-code-link', text: `${path}:${line}`, href: '#' })
			.addEventListener('click', (event) => {
				event.preventDefault();
				openCode(place);
			});
		if (doc) item.createDiv({ cls: 'codebase-wiki-hint', text: doc });
	}
}

/** Obsidian follows links in a note, but not in a dialog or in a plugin's view. */
export function followLinks(parent: HTMLElement, open: (note: string) => void): void {
	parent.addEventListener('click', (event) => {
		const note = (event.target as HTMLElement).closest('a.internal-link')?.getAttribute('data-href');
		if (!note) return;
		event.preventDefault();
		open(note);
	});
}
