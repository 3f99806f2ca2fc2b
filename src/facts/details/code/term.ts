import { type Expression, member, resultOf } from '../../outline/expression';

/** A name for the linker to resolve, inside the symbol with the index `owner`. */
export interface Name {
	meaning: Expression;
	owner: number;
}

/**
 * A value as one file can tell it: plain data, made in the worker by `termOf`, and worked out across files by
 * `Constants`. `text` is how it is written, for where it stays unknown.
 */
export type Term =
	| string
	| { kind: 'join'; parts: Term[] }
	/** `a ?? b`: the first that is known. */
	| { kind: 'first'; options: Term[]; text: string }
	/** `a ? b : c`: any of them. */
	| { kind: 'choice'; options: Term[]; text: string }
	/** An object, a dictionary or a list. What is spread into it has the key `...`. */
	| { kind: 'record'; entries: [key: string, value: Term][]; text: string }
	| { kind: 'function'; result: Term; text: string }
	| { kind: 'name'; name: Name; imported?: { specifier: string; name: string }; text: string }
	| { kind: 'member'; of: Term; key: string; text: string }
	| CallTerm
	| { kind: 'parameter'; index: number; fallback?: Term; name?: Name; type?: string; text: string }
	| { kind: 'unknown'; name?: Name; type?: string; text: string };

export interface CallTerm {
	kind: 'call';
	callee: Term;
	values: Term[];
	named?: [name: string, value: Term][];
	text: string;
}

/** What a file's constants, fields and short functions hold, by their names as symbols: `Paths.USERS`. */
export type ConstantTable = [name: string, value: Term][];

/** The key of the arguments that are spread into a call, and of the entries that are spread into a record. */
export const SPREAD = '...';

/** What the linker can be asked about a term. */
export function nameOfTerm(term: Term): Name | undefined {
	if (typeof term === 'string') return undefined;
	if (term.kind !== 'member' && term.kind !== 'call') return 'name' in term ? term.name : undefined;
	const inner = nameOfTerm(term.kind === 'member' ? term.of : term.callee);
	if (!inner) return undefined;
	const meaning = term.kind === 'member' ? member(inner.meaning, term.key) : resultOf(inner.meaning);
	return { meaning, owner: inner.owner };
}

/** Joins texts, and makes one string of those that stand side by side. */
export function joined(terms: Term[]): Term {
	const parts: Term[] = [];
	for (const part of terms.flatMap(partsOf)) {
		const last = parts.at(-1);
		if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
		else if (part !== '') parts.push(part);
	}
	const [only = ''] = parts;
	return parts.length > 1 ? { kind: 'join', parts } : only;
}

export function partsOf(term: Term): Term[] {
	return typeof term !== 'string' && term.kind === 'join' ? term.parts : [term];
}
