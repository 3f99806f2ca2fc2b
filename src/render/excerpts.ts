import { rankBy } from '../base/collections';
import { shortHash } from '../base/hash';
import type { Codebase } from '../codebase/codebase';
import { fileId, parseCodeId, symbolId } from '../codebase/ids';
import type { FileFacts } from '../facts/facts';
import { MASK } from '../source/secrets';
import type { Snapshot } from '../source/snapshot';
import type { SourceLines } from '../source/source-lines';
import { address, type Anchor, type Block, code, type Inline, series, type SourcePlace } from './document';
import type { Excerpt, RenderContext } from './markdown';
import { allInlines, anchorsIn, mapInlines } from './walk';
import { SOURCE_MARK } from './caption';
import { DOCUMENTATION } from '../facts/files/skip-reasons';
import { counted } from '../base/plural';

const MIN_QUOTE_LENGTH = 5;
const MAX_QUOTE_LENGTH = 15;
const MAX_LINE_LENGTH = 300;

/** A source file, or a document of the project. */
type Quotable = Pick<FileFacts, 'path' | 'language' | 'symbols'>;

export interface Range {
	file: Quotable;
	start: number;
	end: number;
}

type Lines = Pick<Range, 'start' | 'end'>;

const linesAt = (line?: number): Lines | undefined => (line ? { start: line, end: line } : undefined);
const headOf = (line = '') => shortHash(line.replace(/[^\p{L}\p{N}]/gu, '')).slice(0, 6);

/** Cuts quotes from the source, and finds them again when their lines have moved. */
export class Excerpts {
	constructor(
		private readonly codebase: Codebase,
		private readonly source: SourceLines,
		private readonly origin: Pick<Snapshot, 'revision' | 'release'>,
	) {}

	/** Undefined for a file that was excluded or withheld, which has another reason for being skipped. */
	document(path: string): Quotable | undefined {
		const isDocument = this.codebase.facts.skipped.some(
			(file) => file.path === path && file.reason === DOCUMENTATION,
		);
		return isDocument ? { path, language: 'text', symbols: [] } : undefined;
	}

	/** Undefined for lines that the file does not have. */
	async anchor({ file, start, end }: Range): Promise<Anchor | undefined> {
		const lines = await this.source.of(file.path);
		if (start < 1 || end < start || end > lines.length) return undefined;
		const holders = file.symbols.filter(({ line, endLine }) => line <= start && start <= endLine);
		const [symbol] = rankBy(holders, ({ line, endLine }) => line - endLine);
		// An example in a document has prose around it.
		const length = Math.max(this.codebase.file(file.path) ? MIN_QUOTE_LENGTH : 1, end - start + 1);
		const first = Math.max(1, Math.min(start, lines.length - length + 1));
		return {
			id: symbol ? symbolId(file.path, symbol.name) : fileId(file.path),
			offset: first - (symbol?.line ?? 1),
			lines: length,
			head: headOf(lines[first - 1]),
		};
	}

	async locate({ id, offset, lines: length, head }: Anchor): Promise<Range | undefined> {
		const place = this.codebase.place(id);
		const file = place?.file ?? this.document(parseCodeId(id).path);
		if (!file) return undefined;
		const lines = await this.source.of(file.path);
		const { line: top = 1, endLine: bottom = lines.length } = place?.symbol ?? {};
		let start = top + offset;
		if (head && headOf(lines[start - 1]) !== head) {
			const candidates = Array.from({ length: bottom - top + 1 }, (_, index) => top + index);
			const moved = candidates.filter((line) => headOf(lines[line - 1]) === head);
			// No prose goes stale with a document, so an example that is gone from one is left out.
			if (!place && moved.length === 0) return undefined;
			start = rankBy(moved, (line) => -Math.abs(line - start))[0] ?? Math.min(start, bottom);
		}
		start = Math.max(1, start);
		return start > lines.length
			? undefined
			: { file, start, end: Math.min(start + length - 1, lines.length) };
	}

	/** Cuts every quote of these sections beforehand, since rendering cannot wait for the source. */
	async of(sections: { blocks: Block[] }[]): Promise<RenderContext['excerpt']> {
		const quoted = new Map<Anchor, Excerpt | undefined>();
		for (const anchor of anchorsIn(sections.flatMap(({ blocks }) => blocks)))
			quoted.set(anchor, await this.excerpt(anchor));
		return (anchor) => quoted.get(anchor);
	}

	async excerpt(anchor: Anchor): Promise<Excerpt | undefined> {
		const range = await this.locate(anchor);
		if (!range) return undefined;
		const { file, start } = range;
		const end = Math.min(range.end, start + MAX_QUOTE_LENGTH - 1);
		const lines = dedent((await this.source.of(file.path)).slice(start - 1, end));
		const remarks = [
			...(end < range.end ? [`${counted(range.end - end, 'more line')} not shown`] : []),
			...(lines.some((line) => line.includes(MASK)) ? ['secrets masked'] : []),
			...(lines.some((line) => line.length > MAX_LINE_LENGTH) ? ['long lines cut'] : []),
		];
		return {
			text: lines
				.map((line) => (line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line))
				.join('\n'),
			language: file.language,
			caption: await this.caption(file.path, { start, end }, remarks),
		};
	}

	/** What ends the breadcrumbs of a note about this code. */
	async sourceLine({ path, line }: SourcePlace): Promise<Inline[]> {
		return [SOURCE_MARK, ...(await this.caption(path, linesAt(line), []))];
	}

	/** Puts in the permalinks, since rendering cannot wait for the source. */
	async linked<Part extends { blocks: Block[] }>(section: Part): Promise<Part> {
		if (!this.origin.revision?.webUrl) return section;
		const links = new Map<Inline, Inline>();
		for (const inline of allInlines(section.blocks)) {
			if (typeof inline === 'string' || inline.type !== 'source') continue;
			const link = await this.origin.revision?.permalink(inline.path, linesAt(inline.line));
			if (link) links.set(inline, address(link.url, inline.label));
		}
		if (links.size === 0) return section;
		return { ...section, blocks: mapInlines(section.blocks, (inline) => [links.get(inline) ?? inline]) };
	}

	private async caption(path: string, lines: Lines | undefined, remarks: Inline[]): Promise<Inline[]> {
		const { revision, release } = this.origin;
		const link = await revision?.permalink(path === './' ? '' : path, lines);
		const where = lines ? `${path}:${lines.start}${lines.end > lines.start ? `-${lines.end}` : ''}` : path;
		const copy = release ? address(release.repositoryUrl, 'published package') : 'working copy';
		const all = link ? remarks : [copy, ...remarks];
		return [
			link ? address(link.url, where) : code(where),
			...(all.length > 0 ? [' (', ...series(all), ')'] : []),
		];
	}
}

function dedent(lines: string[]): string[] {
	const indents = lines
		.filter((line) => line.trim() !== '')
		.map((line) => line.length - line.trimStart().length);
	const common = Math.min(...indents, MAX_LINE_LENGTH);
	return lines.map((line) => line.slice(common));
}
