import type { Section, Reference } from '../render/document';
import type { Target } from '../render/markdown';
import { renderSections } from '../render/sections';
import type { Project } from './project';

/** References are links to notes, names with their place in the source, or plain names, for what gives places itself. */
export type ReferenceForm = 'links' | 'places' | 'names';

/** Sections as Markdown that is shown and not written. `from` is the page that they are of. */
export async function markdownOf(
	sections: Section[],
	project: Project,
	form: ReferenceForm,
	from = '',
): Promise<string> {
	const target = (named: Reference): Target => {
		const linked = project.contents.target(named, from);
		if (form === 'links') return linked;
		const { label, isCode } = linked;
		const { file, symbol } = (form === 'places' && project.wiki.codebase.place(named.id)) || {};
		if (!file) return { label, isCode };
		return { label: symbol ? `${label} (${file.path}:${symbol.line})` : file.path, isCode };
	};
	// Only Obsidian folds a callout.
	const unfolded = sections.map((section) => ({
		...section,
		blocks: section.blocks.flatMap((block) =>
			form !== 'links' && block.type === 'callout' && block.isFolded ? block.children : block,
		),
	}));
	const rendered = renderSections(unfolded, { target, excerpt: await project.excerpts.of(sections) });
	return rendered.map(({ text }) => text).join('\n\n');
}
