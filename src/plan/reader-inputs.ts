import { shortHash } from '../base/hash';
import { packageId } from '../codebase/ids';
import { isPartOf } from '../codebase/technologies';
import type { Technology } from '../facts/project/project-facts';
import type { Block } from '../render/document';
import { allInlines, referencedIds } from '../render/walk';
import { pageId, parseId } from '../wiki/ids';
import { mainLanguage, technologiesIn, technologiesOf } from '../wiki/levels';
import type { Passage } from '../wiki/page';
import { feedbackFor } from '../wiki/requests';
import type { Wiki } from '../wiki/wiki';

/** The start of an input that is the reader's level in one technology. */
export const LEVEL_IN = 'level in ';

const ABOUT_THE_STACK = [pageId('technology-choices'), pageId('learning-path')];

/** The technologies that a passage explains, whatever it turns out to say. */
function explainedBy({ id, files }: Passage, wiki: Wiki): Technology[] {
	const named = parseId(id);
	// A package's note is about that package, and not about the others that its users import.
	if (files && named.type === 'package') {
		const own = wiki.facts.project.dependencies.filter(({ name }) => name === named.name);
		return technologiesOf(files, wiki).filter(
			(technology) => technology.category === 'language' || own.some((used) => isPartOf(used, technology)),
		);
	}
	if (files) return technologiesOf(files, wiki);
	return ABOUT_THE_STACK.includes(id) ? technologiesIn(wiki) : mainLanguage(wiki);
}

/** The inputs for the technologies that it explains. */
export function levelsExplained(passage: Passage, wiki: Wiki): string[] {
	return passage.prompt.isGeneral ? [] : explainedBy(passage, wiki).map(({ name }) => LEVEL_IN + name);
}

/** The same is to be said to another reader, so nothing that builds on it goes stale. */
export function onlyReaderChanged({ prompt }: Passage, changed: string[]): boolean {
	return !prompt.embedded && changed.length > 0 && changed.every((key) => key.startsWith(LEVEL_IN));
}

/** A hash of the reader's other choices that bear on this passage; empty where there are none. */
export function readerOptionsHash(passage: Passage, wiki: Wiki): string {
	const { language, instructions, focus, snippets, requests } = wiki.choices;
	const { corrections, answers } = feedbackFor(passage.id, requests);
	const own = passage.prompt.isGeneral ? [] : [instructions, passage.files ? '' : focus];
	if (!snippets && own.length > 0) own.push('no snippets');
	const readerOptions = [language, ...own, ...corrections, ...answers].join('\n').trim();
	return readerOptions && shortHash(readerOptions);
}

/** The inputs for the other technologies that turn up in its prose. */
export function levelsNamed(passage: Passage, blocks: Block[], wiki: Wiki): string[] {
	if (passage.prompt.isGeneral) return [];
	const own = explainedBy(passage, wiki);
	const ids = referencedIds(blocks);
	const words = (text: string) => ` ${text.replace(/[^\p{L}\p{N}#+]+/gu, ' ')} `;
	const prose = words(
		allInlines(blocks)
			.filter((inline) => typeof inline === 'string')
			.join(' '),
	);
	return wiki.facts.project.stack
		.filter((technology) => !own.includes(technology))
		.filter(({ name, dependency = '' }) => prose.includes(words(name)) || ids.includes(packageId(dependency)))
		.map(({ name }) => LEVEL_IN + name);
}
