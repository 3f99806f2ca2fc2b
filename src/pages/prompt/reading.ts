import { fileId, symbolId } from '../../codebase/ids';
import type { FileFacts } from '../../facts/facts';
import { CHARACTERS_PER_TOKEN } from '../../model/usage';
import { isNotebook } from '../../source/notebook';
import type { Material } from '../../wiki/material';
import { LEAD } from '../../wiki/page';
import type { WikiContext } from '../../wiki/wiki';
import { namesTaken } from '../package';
import { GOTCHAS } from '../sections';
import { asWritten } from './as-written';
import { manualText } from './manual-text';
import { MANUAL_CHARACTERS, sizeOf, sketch } from './material';

/** A doc comment's paragraph is often one line. */
const MAX_LINE_LENGTH = 1200;
const MIN_CLIP = 300;

type Code = Material & { type: 'code' };

/** Each thing once, and code cut short where the budget ends. */
export function fit(wanted: Material[], tokens: number): Material[] {
	const read = new Set(
		wanted.flatMap((item) =>
			item.type === 'code' && item.end - item.start + 1 === item.file.lines ? fileId(item.file.path) : [],
		),
	);
	const seen = new Set<string>();
	const shown: Code[] = [];
	let left = tokens;
	return wanted.flatMap((whole) => {
		const item = whole.type === 'code' ? unshown(whole, shown) : whole;
		if (!item) return [];
		const key =
			item.type === 'manual'
				? item.library.name
				: JSON.stringify('file' in item ? { ...item, file: item.file.path } : item);
		const isRead = item.type === 'outline' && read.has(fileId(item.file.path));
		if (seen.has(key) || isRead) return [];
		seen.add(key);
		const size = sizeOf(item);
		if (size > left && (item.type !== 'code' || left < MIN_CLIP)) return [];
		const share = Math.min(1, left / size);
		left -= size * share;
		if (item.type !== 'code') return item;
		const kept = { ...item, end: item.start + Math.floor((item.end - item.start) * share) };
		shown.push(kept);
		return kept;
	});
}

/** Less the opening lines that earlier code has. */
function unshown(code: Code, shown: Code[]): Code | undefined {
	const over = shown.find(
		({ file, start, end }) => file === code.file && start <= code.start && code.start <= end,
	);
	if (!over) return code;
	return over.end < code.end ? unshown({ ...code, start: over.end + 1 }, shown) : undefined;
}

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
				// A notebook has empty lines where its outputs were.
				.flatMap((line, index) =>
					!line && isNotebook(file.path) ? [] : `${start + index} ${line.slice(0, MAX_LINE_LENGTH)}`,
				)
				.join('\n');
			const inside = file.symbols.findLast(({ line, endLine }) => line <= start && end <= endLine);
			const isWhole = start === 1 && end >= file.lines;
			const id = inside && !isWhole ? symbolId(file.path, inside.name) : fileId(file.path);
			// Sizes are judged by a file's average line, which a few long ones can belie.
			const most = sizeOf(material) * CHARACTERS_PER_TOKEN * 2;
			return tagged(
				'code',
				{ id, lines: isWhole ? 'all' : `${start}-${end} of ${file.lines}` },
				numbered.slice(0, most),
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
		case 'told': {
			const written = contents.part(material.id, GOTCHAS.id);
			return written.length > 0 ? tagged('already-told', { id: material.id }, asWritten(written)) : '';
		}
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
		case 'facts':
			return tagged('facts', { about: material.title }, material.lines.join('\n'));
	}
}

function outlineOf({ path, symbols, lines }: FileFacts, most: number): string {
	const rest = symbols.length > most ? [`… and ${symbols.length - most} more`] : [];
	const shown = symbols.slice(0, most).map(({ name, signature }) => `#${name}: ${signature}`);
	return tagged('outline', { id: fileId(path), lines: String(lines) }, [...shown, ...rest].join('\n'));
}
