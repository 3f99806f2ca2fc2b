import { paragraph, reference, type Section, series } from '../render/document';
import { moreNotesFor, splitSections } from '../render/split-sections';
import { pageId } from '../wiki/ids';
import { type Page, sectionsOf, type View } from '../wiki/page';

/** A page that lists fewer things is not worth measuring. */
const FEW = 100;

/** Each page that is too large for one note is followed by pages that hold the rest of it. */
export async function withContinuations(pages: Page[], pace: () => Promise<void>): Promise<Page[]> {
	const view = viewWithoutProse(pages);
	const all: Page[] = [];
	for (const page of pages) {
		const more = (page.listed ?? FEW) < FEW ? 0 : moreNotesFor(page.layout(view));
		all.push(...(more > 0 ? split(page, more) : [page]));
		await pace();
	}
	return all;
}

/** The number of notes depends on the code alone, so that buying prose moves none. */
function viewWithoutProse(pages: Page[]): View {
	const byId = new Map(pages.map((page) => [page.id, page]));
	return {
		pages,
		leftovers: [],
		page: (id) => byId.get(id),
		exists: (id) => byId.has(id),
		isWritable: () => true,
		pathOf: () => '',
		titleOf: (id) => byId.get(id)?.title ?? '',
		part: () => [],
		stamp: () => undefined,
		sentence: () => undefined,
	};
}

function split(page: Page, more: number): Page[] {
	const ids = [
		page.id,
		...Array.from({ length: more }, (_, index) => pageId(`continued/${index + 2}/${page.id}`)),
	];
	const withProse = new Set(page.passages.flatMap(sectionsOf));
	// Laid out once for all the notes, whenever the first one is.
	let notes: Section[][] | undefined;
	const layOut = (view: View) =>
		(notes = splitSections(
			page.layout(view),
			more,
			({ id, isProse }) => isProse === true || withProse.has(id),
		));
	const links = series(ids.slice(1).map((id, index) => reference(id, `part ${index + 2}`)));
	const first: Page = {
		...page,
		layout: (view) => [
			...(layOut(view)[0] ?? []),
			{
				id: 'continued',
				heading: 'Continued',
				blocks: paragraph('This is too much for one note, so the longer lists go on in ', ...links, '.'),
			},
		],
	};
	const others = ids.slice(1).map((id, index): Page => ({
		id,
		type: 'continuation',
		title: `${page.title}, part ${index + 2}`,
		parent: page.id,
		place: [
			`${page.place.at(-1) ?? page.title} continued`,
			`${page.place.at(-1) ?? page.title} ${index + 2}`,
		],
		passages: [],
		properties: () => ({}),
		layout: (view) => (notes ?? layOut(view))[index + 1] ?? [],
	}));
	return [first, ...others];
}
