import type { Section } from './document';
import { renderBlocks, type RenderContext, renderHeading } from './markdown';

/** Sections as Markdown. One with nothing to say is left out, heading and all. */
export function renderSections(sections: Section[], context: RenderContext): DraftSection[] {
	return sections.flatMap(({ id, heading, blocks, isProse }) => {
		const body = renderBlocks(blocks, context);
		if (body === '') return [];
		const title = heading && renderHeading(heading, 2);
		return { id, heading: title.slice('## '.length), text: title ? `${title}\n\n${body}` : body, isProse };
	});
}

export interface DraftSection {
	id: string;
	/** As it stands in `text`; empty before the first heading. */
	heading: string;
	text: string;
	/** It explains the note's code, so an edit of it falls behind whenever that changes. */
	isProse?: boolean;
}
