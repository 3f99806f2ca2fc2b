import type { Section } from '../wiki/page';
import type { DraftSection } from '../vault/merge';
import { type RenderContext, renderBlocks, renderHeading } from './markdown';

/** Sections as Markdown. One with nothing to say is left out, heading and all. */
export function renderSections(sections: Section[], context: RenderContext): DraftSection[] {
	return sections.flatMap(({ id, heading, blocks, isProse }) => {
		const body = renderBlocks(blocks, context);
		if (body === '') return [];
		const title = heading && renderHeading(heading, 2);
		return { id, heading: title.slice('## '.length), text: title ? `${title}\n\n${body}` : body, isProse };
	});
}
