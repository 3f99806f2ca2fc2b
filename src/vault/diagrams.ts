import { messageOf } from '../base/failure';
import { parser } from '../render/parser';

/** Mermaid parses a longer one, and then will not draw it. */
const MAX_LENGTH = 50_000;

/** The part of Mermaid that a check uses. Each front has its own way to the real one. */
export interface Mermaid {
	parse(source: string): Promise<unknown>;
}

export function diagramsIn(text: string): { source: string; line: number }[] {
	if (!text.includes('mermaid')) return [];
	return parser()
		.outline(text)
		.flatMap(({ type, info, content, map }) =>
			type === 'fence' && map && /^mermaid(\s|$)/.test(info.trim()) ? { source: content, line: map[0] } : [],
		);
}

/** Why a reader would see an error in its place. */
export async function diagramError(source: string, mermaid: Mermaid): Promise<string | undefined> {
	if (source.length > MAX_LENGTH) return `It has over ${MAX_LENGTH.toLocaleString('en')} characters.`;
	try {
		await mermaid.parse(source);
		return undefined;
	} catch (error) {
		// The rest of a parse error is a pointer, and a list of the grammar's tokens.
		return messageOf(error).split('\n').slice(0, 2).join(' ').slice(0, 160);
	}
}

export function withDiagramAsText(text: string, source: string): string {
	const lines = text.split('\n');
	for (const { line } of diagramsIn(text).filter((diagram) => diagram.source === source))
		lines[line] = lines[line]?.replace('mermaid', 'text') ?? '';
	return lines.join('\n');
}
