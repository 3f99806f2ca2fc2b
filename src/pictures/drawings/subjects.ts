import { ARCHITECTURE } from '../../pages/chapter';
import { asShown, type Diagram } from '../../render/diagram';
import type { DiagramBlock } from '../../render/document';
import { parseMermaid } from '../../render/parse-mermaid';
import { allBlocks } from '../../render/walk';
import { pageId } from '../../wiki/ids';
import type { Page } from '../../wiki/page';
import type { WikiContext } from '../../wiki/wiki';
import type { Subject } from './drawing-file';

/** By section id, what the diagrams of a page show. Those of other sections and pages get no drawing. */
function kindsOn({ id, type }: Page, hasProse: boolean): Record<string, string> | undefined {
	if (id === ARCHITECTURE) return { diagram: 'Architecture', flows: 'Data flow' };
	if (id === pageId('flows'))
		return hasProse ? { flows: 'Execution flow', traces: 'Execution flow' } : undefined;
	return type === 'topic' ? { flow: 'Execution flow' } : undefined;
}

/** `name` is for its file. */
type NamedSubject = Subject & { name: string };

export function subjectsOf(page: Page, { wiki, contents }: WikiContext): NamedSubject[] {
	const kinds = kindsOn(page, contents.stamp(page.id) !== undefined);
	if (!kinds) return [];
	return page.layout(contents).flatMap(({ id, blocks }) => {
		const kind = kinds[id];
		if (!kind) return [];
		const isTopic = page.type === 'topic';
		const subjects: NamedSubject[] = [];
		let heading = isTopic ? contents.titleOf(page.id) : wiki.project;
		for (const block of allBlocks(blocks)) {
			if (block.type === 'heading') heading = block.text;
			const diagram = block.type === 'diagram' && drawable(block);
			if (!diagram) continue;
			const number = subjects.length + 1;
			subjects.push({
				page: page.id,
				part: `${id} ${number}`,
				title: `${kind}: ${heading}`,
				name: `${kind.toLowerCase().replace(' ', '-')}${isTopic ? ` ${page.title}` : ''}${number > 1 ? ` ${number}` : ''}`,
				diagram,
			});
		}
		return subjects;
	});
}

function drawable(block: DiagramBlock): Diagram | undefined {
	const diagram = 'diagram' in block ? asShown(block.diagram) : parseMermaid(block.source);
	const canDraw = diagram?.type === 'flowchart' || diagram?.type === 'sequence';
	return canDraw && diagram.edges.length > 0 ? diagram : undefined;
}
