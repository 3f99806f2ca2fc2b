import { stringOf, unwrapped } from '../details/code/literals';
import { meaningOf } from '../details/code/meaning';
import { ownerAt, symbolAt, type ParsedFile } from '../details/code/parsed-file';
import { termOf } from '../details/code/read-term';
import type { Term } from '../details/code/term';
import type { Expression } from '../outline/expression';
import type { SyntaxNode } from '../syntax/syntax-node';

/** A template, a component or a helper, by the name that the code gives. */
export interface NameUse {
	name: string;
	line: number;
	/** The symbol around it. */
	symbol?: string;
}

/** A name that may take the constants of other files to work out. */
export interface TermUse extends Omit<NameUse, 'name'> {
	term: Term;
}

/** A name under which code hands something to the markup. */
export interface Registration extends NameUse {
	/** Null for a function that is written in place. */
	meaning: Expression;
	owner: number;
}

const CHOICE = /^(conditional|conditional_expression|ternary_expression)$/;

export function useAt(file: ParsedFile, name: string, line: number): NameUse {
	return { name, line, symbol: symbolAt(file, line) };
}

/** What a value may be: one term, or one for each arm of a condition. */
export function termsIn(file: ParsedFile, written: SyntaxNode | undefined): TermUse[] {
	const node = unwrapped(written?.type === 'parenthesized_statements' ? written.firstPart : written);
	if (!node) return [];
	if (CHOICE.test(node.type)) {
		const arms =
			node.type === 'conditional_expression' && file.language === 'python'
				? [node.parts[0], node.parts[2]]
				: node.parts.slice(1);
		return arms.flatMap((arm) => termsIn(file, arm));
	}
	const term = stringOf(node) ?? termOf(file, node);
	// A symbol's lines start below its decorators.
	const decorated = node.ancestor(({ type }) => type === 'decorator')?.parent?.get('definition');
	return [{ term, line: node.line, symbol: symbolAt(file, (decorated ?? node).line) }];
}

export function registration(
	file: ParsedFile,
	name: string,
	value: SyntaxNode,
	meaning = meaningOf(file, value),
): Registration {
	return { ...useAt(file, name, value.line), meaning, owner: ownerAt(file, value.line) };
}

/** `departure-board` as `DepartureBoard`. */
export function pascalCase(name: string): string {
	return name.replace(/(?:^|[-_. ]+)(.?)/g, (_, first: string) => first.toUpperCase());
}

/** A draft, unless all its lists are empty. */
export function unlessEmpty<Draft extends object>(draft: Draft): Draft | undefined {
	return Object.values(draft).some((part) => (Array.isArray(part) ? part.length > 0 : part))
		? draft
		: undefined;
}
