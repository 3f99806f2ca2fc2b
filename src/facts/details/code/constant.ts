import type { Place } from '../linked-code';

/** What a term comes to. Whatever is unknown is a text of one gap. */
export type Constant =
	| { kind: 'text'; pieces: Piece[] }
	| { kind: 'record'; entries: () => ReadonlyMap<string, () => Constant>; text: string }
	| { kind: 'function'; call: (given: Given) => Constant; text: string }
	/** A class of this source, or with `given` an object that was made of it. */
	| { kind: 'object'; type: Place; given?: Given; text: string }
	| Outside;

export type Piece = string | Gap;

/** A part of a text that is known only at run time. */
export interface Gap {
	/** As written. */
	text: string;
	/** Its declared type, as written. */
	type?: string;
	/** A caller of the function around it may know it. */
	isParameter?: boolean;
	/** It is an argument or an entry that was not given. */
	isAbsent?: boolean;
	/** It is one of these. */
	options?: Constant[];
	outside?: Outside;
}

/** What is reached from a name that this source does not declare: `axios.create({…}).get`. */
interface Outside {
	kind: 'outside';
	/** The specifier that the first name is imported from. */
	module?: string;
	steps: Step[];
	text: string;
}

export interface Step {
	name: string;
	/** Where it is called. */
	given?: Given;
}

/** The arguments of a call, and the object that it is made on. */
export interface Given {
	values: Constant[];
	named: ReadonlyMap<string, Constant>;
	self?: Constant;
	/** Only the object is known, and not the arguments. */
	isUnknown?: boolean;
}

export function gapOf(text: string, rest?: Omit<Gap, 'text'>): Constant {
	return { kind: 'text', pieces: [{ text, ...rest }] };
}

export function textFrom(parts: (Constant | string | undefined)[]): Constant {
	const pieces: Piece[] = [];
	for (const piece of parts.flatMap((part) => (typeof part === 'string' ? part : piecesOf(part)))) {
		const last = pieces.at(-1);
		if (typeof piece === 'string' && typeof last === 'string') pieces[pieces.length - 1] = last + piece;
		else if (piece !== '') pieces.push(piece);
	}
	return { kind: 'text', pieces };
}

export function piecesOf(value: Constant | undefined): Piece[] {
	return !value
		? []
		: value.kind === 'text'
			? value.pieces
			: [{ text: value.text, outside: value.kind === 'outside' ? value : undefined }];
}

/** A text that has no gap. */
export function wholeText(value: Constant | undefined): string | undefined {
	if (value?.kind !== 'text' || value.pieces.length > 1) return undefined;
	const [only = ''] = value.pieces;
	return typeof only === 'string' ? only : undefined;
}

/** With each gap as `${name}`. */
export function textWithGaps(value: Constant | undefined): string {
	return piecesOf(value)
		.map((piece) => (typeof piece === 'string' ? piece : `\${${piece.text}}`))
		.join('');
}

/** The gap that is all that is known of a value. */
export function onlyGap(value: Constant | undefined): Gap | undefined {
	const [first, second] = value?.kind === 'text' ? value.pieces : [];
	return typeof first === 'object' && second === undefined ? first : undefined;
}

export function entryOf(value: Constant | undefined, key: string): Constant | undefined {
	return value?.kind === 'record' ? value.entries().get(key)?.() : undefined;
}

/** The values of a list or a record. Anything else is a list of one. */
export function itemsIn(value: Constant | undefined): Constant[] {
	return !value ? [] : value.kind === 'record' ? [...value.entries().values()].map((get) => get()) : [value];
}
