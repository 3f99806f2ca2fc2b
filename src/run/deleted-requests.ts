import { threadId } from '../pages/answer';
import { impactId, impactTitle } from '../pages/impact';
import { askedTopicId } from '../plan/topics';
import { linkLabel } from '../render/escape';
import { withWikilinks } from '../render/link-style';
import type { NoteIndex } from '../vault/note-index';
import { OVERVIEW } from '../wiki/ids';
import { type Requests, threadLine, threadOf } from '../wiki/requests';

/**
 * Less the topics, impacts and kept answers whose notes the user has deleted. The link that is left in the parent note tells
 * those from a request that has had no note yet.
 */
export function withoutDeleted(requests: Requests, { notes, empty }: NoteIndex): Requests {
	const deleted = new Set<string>();
	const isDeleted = (id: string, title: string, parent: string) => {
		const above = notes.get(parent);
		if (notes.has(id)) return false;
		if (!above) return deleted.has(parent);
		const [text, end] = [
			withWikilinks(above.text, above.path).replaceAll('\\|', '|'),
			`|${linkLabel(title)}]]`,
		];
		// A note that a sync service emptied was not deleted.
		return text.includes(end) && !empty.some((path) => text.includes(path.replace(/\.md$/, '') + end));
	};

	const questions = requests.questions.flatMap((line) => {
		const thread = threadOf(line);
		let [parent, kept] = [OVERVIEW, 0];
		for (const [index, question] of thread.entries()) {
			const id = threadId(thread.slice(0, index + 1));
			// A follow-up that is still there needs the answers before it.
			if (isDeleted(id, question, parent)) deleted.add(id);
			else kept = index + 1;
			parent = id;
		}
		return kept === thread.length ? line : kept > 0 ? threadLine(thread.slice(0, kept)) : [];
	});
	const topics = requests.topics.filter((title) => !isDeleted(askedTopicId(title), title, OVERVIEW));
	const impacts = requests.impacts.filter((id) => !isDeleted(impactId(id), impactTitle(id), OVERVIEW));
	return { ...requests, topics, impacts, questions: [...new Set(questions)] };
}
