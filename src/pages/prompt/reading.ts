import { rankBy } from '../../base/collections';
import { fileId, symbolId } from '../../codebase/ids';
import { isCallable } from '../../codebase/symbols';
import type { FileFacts } from '../../facts/facts';
import { shorten } from '../../facts/syntax/signature';
import { CHARACTERS_PER_TOKEN } from '../../model/usage';
import type { Material } from '../../wiki/material';
import { LEAD } from '../../wiki/page';
import type { WikiContext } from '../../wiki/wiki';
import { namesTaken } from '../package';
import { asWritten } from './as-written';
import { manualText } from './manual-text';
import { MANUAL_CHARACTERS, MAX_USES, sizeOf, sketch } from './material';
import { paragraphsFor } from './paragraphs';
import { toldIn } from './told';

/** A doc comment's paragraph is often one line. */
const MAX_LINE_LENGTH = 1200;
export const CUT = '… (cut here)';

/** The material as the writer sees it. */
export async function layOut(materials: Material[], context: WikiContext): Promise<string> {
	const texts: string[] = [];
	for (const material of materials) texts.push(await textOf(material, context));
	return texts.filter((text) => text !== '').join('\n\n');
}

export function tagged(tag: string, attributes: Record<string, string>, content: string): string {
	const written = Object.entries(attributes).map(([name, value]) => ` ${name}=${JSON.stringify(value)}`);
	return `<${tag}${written.join('')}>\n${content.replaceAll(`</${tag}>`, `<\\/${tag}>`)}\n</${tag}>`;
}

async function textOf(material: Material, context: WikiContext): Promise<string> {
	const { wiki, source, manuals, contents } = context;
	switch (material.type) {
		case 'code': {
			const { file, start, end } = material;
			const lines = (await source.of(file.path)).slice(start - 1, end);
			const numbered = lines
				.flatMap((line, index) => (line.trim() ? `${start + index} ${line.slice(0, MAX_LINE_LENGTH)}` : []))
				.join('\n');
			const inside =
				file.symbols.find((symbol) => start <= symbol.line && symbol.endLine === end) ??
				file.symbols.findLast(({ line, endLine }) => line <= end && end <= endLine);
			const isWhole = start === 1 && end >= file.lines;
			const isCut = inside !== undefined && isCallable(inside) && end < inside.endLine;
			const id = inside && !isWhole ? symbolId(file.path, inside.name) : fileId(file.path);
			// Sizes are judged by a file's average line, which a few long ones can belie.
			const most = sizeOf(material) * CHARACTERS_PER_TOKEN * 2;
			return tagged(
				'code',
				{ id, lines: isWhole ? 'all' : `${start}-${end} of ${file.lines}` },
				numbered.length > most || isCut ? `${numbered.slice(0, most)}\n${CUT}` : numbered,
			);
		}
		case 'outline':
			return outlineOf(material.file, material.most);
		case 'summary': {
			const written = contents.part(material.id, LEAD);
			if (written.length > 0) return tagged('summary', { id: material.id }, asWritten(written));
			const file = wiki.codebase.place(material.id)?.file;
			return file ? textOf(sketch(file), context) : '';
		}
		case 'told':
			return toldIn(material, context)
				.map(([id, text]) => tagged('already-told', { id }, text))
				.join('\n');
		case 'paragraphs':
			return (await paragraphsFor(material, source))
				.map(([path, text]) => tagged('document', { path }, text))
				.join('\n');
		case 'document': {
			const text = (await source.of(material.path)).join('\n');
			const shown = text.length > material.characters ? `${text.slice(0, material.characters)}\n…` : text;
			return tagged('document', { path: material.path }, shown);
		}
		case 'manual': {
			const { library, files } = material;
			const manual = await manuals.of(library);
			const names = namesTaken(library, files).map(([name]) => name);
			const text = manual ? manualText(manual.text, names, MANUAL_CHARACTERS) : 'None is at hand.';
			return tagged('documentation', { library: library.name, version: manual?.version ?? 'unknown' }, text);
		}
		case 'uses': {
			const names = new Set(
				material.names
					.map((name) => name.split(/\W+/).findLast(Boolean))
					.filter((name) => !name?.startsWith('__')),
			);
			const found: string[] = [];
			for (const { path } of material.files) {
				const lines = (await source.of(path)).filter((line) =>
					line.split(/\W+/).some((word) => names.has(word)),
				);
				// A call shows more than an import.
				const shown = rankBy(lines, (line) => Number(line.includes('('))).slice(
					0,
					Math.ceil(MAX_USES / material.files.length),
				);
				if (shown.length > 0)
					found.push(`${fileId(path)}:`, ...shown.map((line) => shorten(line.trim(), 140)));
			}
			return tagged('facts', { about: `Lines that use ${material.names[0]}` }, found.join('\n'));
		}
		case 'facts':
			return tagged('facts', { about: material.title }, material.lines.join('\n'));
	}
}

function outlineOf({ path, symbols, lines }: FileFacts, most: number): string {
	const rest = symbols.length > most ? [`… and ${symbols.length - most} more`] : [];
	const shown = symbols.slice(0, most).map(({ name, signature }) => `#${name}: ${signature}`);
	return tagged('outline', { id: fileId(path), lines: String(lines) }, [...shown, ...rest].join('\n'));
}
