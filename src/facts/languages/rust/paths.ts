import { member, OUTSIDE, type Expression } from '../../outline/expression';
import type { OutlineImport } from '../../outline/outline';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

const PRIMITIVE = /^([iu](8|16|32|64|128|size)|f32|f64|str|char|bool)$/;

export const isCapitalised = (name = '') => /^\p{Lu}/u.test(name);

/** A field may have the name of a method, so it is kept under another. */
export const fieldKey = (name = '') => (/^\d/.test(name) ? name : `.${name}`);

/** The names in `a::b::<T>::c`. */
export function segmentsOf(path: SyntaxNode | undefined): string[] {
	if (!path) return [];
	if (path.type.startsWith('generic_')) return segmentsOf(path.get('type') ?? path.get('function'));
	if (!path.type.startsWith('scoped_')) return [path.text];
	return [...segmentsOf(path.get('path')), path.get('name')?.text ?? ''];
}

/**
 * Rewrites one file's paths so that they hold from the file's top level, which is all that the locator knows.
 * Modules have names of their own, apart from variables and functions, so they are kept here.
 */
class Paths {
	/** The `mod name { … }` blocks around the code. */
	readonly inline: string[] = [];
	/** The modules that the file declares and that have files of their own. */
	readonly fileModules = new Set<string>();
	private readonly aliases: Map<string, string[]>[] = [];
	private readonly imports = new Map<string, [module: Expression, names: string[]]>();

	constructor(private readonly out: Outliner) {}

	scoped(read: () => void): void {
		this.aliases.unshift(new Map());
		read();
		this.aliases.shift();
	}

	/** The first to take a name in a scope keeps it. */
	alias(name: string, path: string[]): void {
		if (!this.aliases[0]?.has(name)) this.aliases[0]?.set(name, path);
	}

	fromTop(path: string[]): string[] {
		const [head = '', ...rest] = path;
		if (head === 'self') return ['self', ...this.inline, ...rest];
		const ups = path.filter((segment) => segment === 'super').length;
		if (ups > this.inline.length) return path.slice(this.inline.length);
		if (ups > 0) return ['self', ...this.inline.slice(0, -ups), ...path.slice(ups)];
		const aliased = this.aliases.find((scope) => scope.has(head))?.get(head);
		return aliased ? [...aliased, ...rest] : path;
	}

	/** What a path in code stands for. */
	resolve(node: SyntaxNode, path: string[]): Expression {
		const [head = ''] = path;
		if (path.length === 1 || isCapitalised(head)) return path.slice(1).reduce(member, this.out.name(head));
		if (PRIMITIVE.test(head)) return OUTSIDE;
		const firstType = path.findIndex(isCapitalised);
		const split = firstType < 0 ? path.length - 1 : firstType;
		const [name = '', ...rest] = path.slice(split);
		const specifier = path.slice(0, split).join('::');
		const form = this.fromTop(path.slice(0, split)).join('::');
		// Only another crate, named in full, needs an import to show it. For the rest, the file is mentioned.
		const isHidden = form !== specifier || /^(crate|self|super)$/.test(head);
		const item = member(this.once(node, { specifier, form, isHidden }, name), name);
		if (isHidden) this.out.mention(node, item);
		return rest.reduce(member, item);
	}

	/** One import serves every use of a path. */
	once(node: SyntaxNode, entry: Omit<OutlineImport, 'line' | 'names'>, name: string): Expression {
		const key = `${entry.specifier} ${entry.form ?? ''}`;
		const fresh: string[] = [];
		const [module, names] = this.imports.get(key) ?? [
			this.out.import(node, { ...entry, names: fresh }),
			fresh,
		];
		this.imports.set(key, [module, names]);
		if (!names.includes(name)) names.push(name);
		return module;
	}
}

const byFile = new WeakMap<Outliner, Paths>();

export function pathsOf(out: Outliner): Paths {
	const paths = byFile.get(out) ?? new Paths(out);
	byFile.set(out, paths);
	return paths;
}

export function pathValue(node: SyntaxNode | undefined, out: Outliner): Expression {
	if (!node) return null;
	const qualifier = node.get('path');
	if (qualifier?.type !== 'bracketed_type') return pathsOf(out).resolve(node, segmentsOf(node));
	// `<Type as Trait>::name`
	const inside = qualifier.firstPart;
	const type = inside?.type === 'qualified_type' ? inside.get('type') : inside;
	return member(out.expression(type), node.get('name')?.text);
}
