import { levelIn } from '../../plan/choices';
import type { Wiki } from '../../plan/wiki';
import type { Page } from '../page';
import { mainModules } from '../parts/background';
import { sizeOfFiles } from '../parts/module-facts';
import { INSTRUCTIONS } from './instructions';

const README_OPENING = 1200;

const MANNERS = {
	beginner:
		'teach as a tutorial would: say what must be known first, explain every step and idiom, use an analogy where it helps, and name the usual mistakes',
	intermediate: 'skip the basics, and give the rationale, the idioms and the gotchas',
	advanced: 'explain no idiom, and give only trade-offs, internals and edge cases',
};

/** What all of a wiki's requests share. */
export function prefixOf(wiki: Wiki, pages: readonly Page[], readme: string | null): string {
	const { project, facts, codebase, choices } = wiki;
	const notes = pages.filter(({ type }) => type === 'brief' || type === 'system');
	const levels = Object.entries(MANNERS).flatMap(([level, manner]) => {
		const names = facts.project.stack
			.map(({ name }) => name)
			.filter((name) => levelIn(name, choices.levels) === level);
		return names.length > 0
			? `The reader's level in ${names.join(', ')} is ${level}. Wherever that comes up, ${manner}.`
			: [];
	});
	return [
		INSTRUCTIONS,
		'# The project',
		`${project}: ${sizeOfFiles(codebase.files)}. Stack: ${facts.project.stack.map(({ name }) => name).join(', ') || 'unknown'}.`,
		`Main modules: ${mainModules(wiki)
			.map(({ id }) => id)
			.join(', ')}`,
		`Notes on the whole project: ${notes.map(({ id }) => id).join(', ')}`,
		...(readme ? [`<readme-opening>\n${readme.slice(0, README_OPENING)}\n</readme-opening>`] : []),
		'# The reader',
		'A working developer who is new to this project.',
		...levels,
		...(choices.language
			? [
					`Write in this language: ${choices.language}. Ids, names from the code and choices from a list stay as they are.`,
				]
			: []),
		...(choices.instructions ? [`The reader asks: ${choices.instructions}`] : []),
	].join('\n\n');
}
