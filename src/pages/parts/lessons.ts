import { LEVELS } from '../../wiki/choices';
import { rankBy } from '../../base/collections';
import { OVERVIEW } from '../../wiki/ids';
import { type Block, list, reference, table } from '../../render/document';
import type { Page, View } from '../../wiki/page';
import { foldedList } from '../../render/folding';

/** Those in which the reader has the most to learn come first, and then the easier. */
export function lessons(view: View): Page[] {
	const topics = view.pages.filter(({ id, type }) => type === 'topic' && view.exists(id));
	const rank = (value: unknown) => LEVELS.findIndex((level) => level === (value ?? 'intermediate'));
	return rankBy(topics, (page) => {
		const { level, difficulty } = page.properties(view);
		return -(rank(level) * LEVELS.length + rank(difficulty));
	});
}

export function topicTable(view: View): Block[] {
	return table(
		['Topic', 'What it teaches'],
		lessons(view).map(({ id }) => [[reference(id)], view.sentence(id) ?? []]),
	);
}

export function answerList(view: View): Block[] {
	const firsts = view.pages.filter(({ type, parent }) => type === 'answer' && parent === OVERVIEW);
	return list(firsts.flatMap(({ id }) => (view.exists(id) ? [[reference(id)]] : [])));
}

/** The impacts and the changes that the reader has kept. */
export function keptList(view: View): Block[] {
	const kept = view.pages.filter(
		({ id, type }) => (type === 'impact' || type === 'changes') && view.exists(id),
	);
	return foldedList(kept.map(({ id }) => [reference(id)]));
}
