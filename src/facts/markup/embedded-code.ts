import type { ParsedFile } from '../details/code/parsed-file';
import type { Outliner } from '../outline/outliner';
import { SourceLines } from '../syntax/source-lines';

/** The code inside a file's markup, rewritten as a program that an ordinary grammar and reader can take. */
export interface Embedded<Draft> {
	/** Whose reader visits it. */
	language: string;
	code: EmbeddedCode;
	/** Visits its tree, after the file's scripts if it has any. */
	read(file: ParsedFile, out: Outliner): Draft;
}

interface Piece {
	text: string;
	/** Where it comes from in the file. Added text has only the place that it stands for. */
	origin: number;
	isCopied: boolean;
}

/** A program put together from pieces of a file and text between them. */
export class EmbeddedCode {
	private readonly pieces: Piece[] = [];

	constructor(private readonly file: SourceLines) {}

	copy(start: number, end: number): this {
		if (end > start)
			this.pieces.push({ text: this.file.text.slice(start, end), origin: start, isCopied: true });
		return this;
	}

	add(text: string, origin = this.lastOrigin): this {
		if (text) this.pieces.push({ text, origin, isCopied: false });
		return this;
	}

	/** A stretch of the file between two texts. */
	wrap(before: string, start: number, end: number, after: string): this {
		return this.add(before, start).copy(start, end).add(after);
	}

	append(other: EmbeddedCode): this {
		for (const piece of other.pieces) this.pieces.push(piece);
		return this;
	}

	/** Its text, after as many spaces as `start` says. Its line numbers are those of the file. */
	finish(start: number): SourceLines {
		return new MappedLines(
			[{ text: ' '.repeat(start), origin: 0, isCopied: false }, ...this.pieces],
			this.file,
		);
	}

	private get lastOrigin(): number {
		const last = this.pieces.at(-1);
		return last ? last.origin + (last.isCopied ? last.text.length - 1 : 0) : 0;
	}
}

class MappedLines extends SourceLines {
	private readonly offsets: number[] = [];

	constructor(
		private readonly pieces: Piece[],
		private readonly file: SourceLines,
	) {
		super(pieces.map(({ text }) => text).join(''));
		let offset = 0;
		for (const { text } of pieces) {
			this.offsets.push(offset);
			offset += text.length;
		}
	}

	override lineAt(offset: number): number {
		let [low, high] = [0, this.offsets.length];
		while (high - low > 1) {
			const middle = (low + high) >>> 1;
			if ((this.offsets[middle] ?? 0) <= offset) low = middle;
			else high = middle;
		}
		const { origin = 0, isCopied = false } = this.pieces[low] ?? {};
		return this.file.lineAt(origin + (isCopied ? offset - (this.offsets[low] ?? 0) : 0));
	}
}
