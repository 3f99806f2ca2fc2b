import { timingOf } from '../languages/import-timing';
import type { SyntaxHash } from '../syntax/syntax-hash';
import type { SyntaxNode } from '../syntax/syntax-node';
import { addField, baseName, defineAs, mergeSymbols, symbolOf } from './declarations';
import type { Declaration, FieldDeclaration } from './declarations';
import { either, isForm, OUTSIDE, THIS, type Expression } from './expression';
import { emptyOutline } from './outline';
import type { Argument, CallForm, OutlineImport, OutlineSymbol } from './outline';
import { isUsedName, References } from './references';
import { Scopes } from './scopes';
import { declared as declaredAs, followedArguments } from './stores';

/** A language's half of the walk. Both tables are keyed by the type of a named node. */
export interface Reader {
	/** A visitor takes over its node, and walks what it holds itself. Other nodes are walked through. */
	visitors: Record<string, (node: SyntaxNode, out: Outliner) => void>;
	/** What a value or a type stands for. Any other node is unknown. */
	expressions: Record<string, (node: SyntaxNode, out: Outliner) => Expression>;
	/** It binds every local, and records arguments and stores, so functions can be followed as values. */
	followsValues?: boolean;
}

const MAY_BE_FUNCTION =
	/^(identifier|attribute|object|dictionary|list|array|subscript)$|^(member|selector|subscript|index|ternary|conditional)_/;

/** Walks one file's tree with a language's reader, which tells it what each node means. */
export class Outliner {
	readonly outline = emptyOutline();
	/** Every call as written, resolvable or not. */
	readonly callNodes: SyntaxNode[] = [];
	/** The package or namespace of the symbols declared from here on, joined by dots. */
	namespace: string | undefined;
	/** Inside a function, where nothing is a symbol. */
	isLocal = false;
	/** The index of `owner`. */
	ownerIndex = -1;
	readonly references = new References(this.outline);

	private results: { declared: Expression; returned: Expression[] } = { declared: null, returned: [] };
	private readonly scopes = new Scopes(this.outline);
	private readonly indexes = new Map<string, number>();
	private readonly known = new Map<SyntaxNode, Expression>();
	private readonly mentioned = new Set<string>();

	constructor(
		readonly path: string,
		private readonly reader: Reader,
		private readonly hashes: SyntaxHash,
	) {
		if (reader.followsValues) this.outline.stores = [];
	}

	/** The symbol around the code. */
	get owner(): OutlineSymbol | undefined {
		return this.ownerIndex < 0 ? undefined : this.outline.symbols[this.ownerIndex];
	}

	/** A symbol declared so far, by its whole name. */
	symbol(name: string): OutlineSymbol | undefined {
		const index = this.indexes.get(name);
		return index === undefined ? undefined : this.outline.symbols[index];
	}

	referenceTo(symbol: OutlineSymbol): Expression {
		return ['symbol', this.indexes.get(symbol.name) ?? -1];
	}

	visit(node: SyntaxNode | undefined): void {
		if (node && !this.dispatch(node)) this.walk(node);
		if (node && !node.parent) this.references.finish();
	}

	/** Visits what the node holds. */
	walk(top: SyntaxNode | undefined): void {
		let node = top?.children[0];
		while (node && top) node = (this.dispatch(node) ? undefined : node.children[0]) ?? node.nextWithin(top);
	}

	/** What a node stands for, with the locals as they are now. */
	expression(node: SyntaxNode | undefined): Expression {
		if (!node?.isNamed) return null;
		const known = this.known.get(node);
		if (known !== undefined) return known;
		const value = this.reader.expressions[node.type]?.(node, this) ?? null;
		this.references.addValue(node, value);
		// Each call of a chain holds all those before it, so they are kept once.
		const isResult = Array.isArray(value) && (value[0] === 'call' || value[0] === 'new');
		return isResult ? this.remember(node, value) : value;
	}

	expressionsOf(nodes: (SyntaxNode | undefined)[] = []): Expression[] {
		return nodes.map((node) => this.expression(node));
	}

	/** Sets what a node stands for, where only visiting it can tell: a function's inferred result. */
	remember(node: SyntaxNode, value: Expression): Expression {
		const shared = this.share(value);
		this.known.set(node, shared);
		return shared;
	}

	/** A short stand-in for an expression that is used many times. */
	share(value: Expression): Expression {
		if (!Array.isArray(value) || value.length === 1) return value;
		return this.outline.locals.push([this.ownerIndex, value]) - 1;
	}

	/** What a name stands for here: a local, or else `unbound`. */
	name(name: string, unbound: Expression = name): Expression {
		return this.scopes.lookUp(name, unbound);
	}

	/** Whether a name, or a member of it, may be a symbol: it is not local, or is an import or `this`. */
	maySeeSymbols(name: string): boolean {
		const local = this.scopes.peek(name);
		return (
			local === undefined || local === THIS || isForm(isForm(local, 'member') ? local[1] : local, 'import')
		);
	}

	/** Gives a name to a local or, outside every scope, to something that the whole file sees. */
	bind(name: string, value: Expression): void {
		this.scopes.bind(name, value, this.ownerIndex);
	}

	/** As `bind`, unless this very scope has the name already. */
	bindOnce(name: string, value: Expression): void {
		if (!this.scopes.isInInnermost(name)) this.bind(name, value);
	}

	/** For a local that was bound with nothing known of it, and is now given a value. */
	assign(name: string, value: Expression): void {
		this.scopes.assign(name, value === null ? null : ['value', value], this.ownerIndex);
	}

	/** For a local that may be used above the place where it is bound. */
	reserve(name: string): void {
		this.scopes.reserve(name, this.ownerIndex);
	}

	scoped<T>(read: () => T): T {
		this.scopes.open();
		const result = read();
		this.scopes.close();
		return result;
	}

	/** A scope in which nothing is a symbol. */
	local<T>(read: () => T): T {
		const wasLocal = this.isLocal;
		this.isLocal = true;
		const result = this.scoped(read);
		this.isLocal = wasLocal;
		return result;
	}

	/** Reads a function's body, and gives its result: as declared, or else what it `returns`. */
	body(declared: Expression, read: () => void): Expression {
		const outer = this.results;
		const results = (this.results = { declared, returned: [] });
		this.local(read);
		this.results = outer;
		return declared === null ? either(results.returned) : declaredAs(declared, either(results.returned));
	}

	returns(node: SyntaxNode | undefined): void {
		const { declared, returned } = this.results;
		if (
			declared === null ||
			(this.reader.followsValues && declared !== OUTSIDE && MAY_BE_FUNCTION.test(node?.type ?? ''))
		)
			returned.push(this.expression(node));
	}

	yields(item: Expression): void {
		if (item !== null) this.results.returned.push(['collection', item]);
	}

	/** A scope whose calls the symbol makes, and whose symbols are its members. */
	within<T>(symbol: OutlineSymbol | undefined, read: () => T): T {
		const outer = this.ownerIndex;
		if (symbol) this.ownerIndex = this.indexes.get(symbol.name) ?? outer;
		const result = this.scoped(read);
		this.ownerIndex = outer;
		return result;
	}

	inNamespace(namespace: string | undefined, read: () => void): void {
		const outer = this.namespace;
		this.namespace = namespace;
		read();
		this.namespace = outer;
	}

	/** `node` is the whole declaration. A name that is declared again, as an overload is, stays one symbol. */
	declare(node: SyntaxNode, declaration: Declaration): OutlineSymbol {
		const symbol = this.describe(node, declaration);
		const earlier = this.symbol(symbol.name);
		const start = Math.min(node.start, declaration.decorators?.[0]?.start ?? node.start);
		this.references.addSymbol(start, node.end, this.indexes.get(symbol.name) ?? this.outline.symbols.length);
		if (earlier) return mergeSymbols(earlier, symbol, this.outline.symbols.at(-1) === earlier, this.hashes);
		this.indexes.set(symbol.name, this.outline.symbols.push(symbol) - 1);
		return symbol;
	}

	/** The symbol that `declare` would add. */
	describe(node: SyntaxNode, declaration: Declaration): OutlineSymbol {
		const name = this.owner ? `${this.owner.name}.${declaration.name}` : declaration.name;
		const symbol = symbolOf(node, { ...declaration, name }, this.hashes);
		if (this.namespace) symbol.meaning.namespace ??= this.namespace;
		this.outline.namespace ??= this.namespace;
		return symbol;
	}

	/** Adds to what a symbol's name stands for, as each overload does. */
	define(symbol: OutlineSymbol, value: Expression): void {
		defineAs(symbol, value);
	}

	/** Adds a field to a type. A second of the same name only adds to what it may hold. */
	field(owner: OutlineSymbol, node: SyntaxNode, declaration: FieldDeclaration): void {
		const { type, value, holds = this.expression(type ?? value) } = declaration;
		addField(owner, node, { ...declaration, holds });
	}

	/** Adds what a type extends or implements. `type` is in place of what the node stands for. */
	base(owner: OutlineSymbol, node: SyntaxNode, type = this.expression(node)): void {
		(owner.meaning.bases ??= []).push([baseName(node), type]);
	}

	/** As `base`, for a type that may be declared in another file. With no node, it is not shown as a base. */
	addBase(type: Expression, node: SyntaxNode | undefined, base = this.expression(node)): void {
		(this.outline.addedBases ??= []).push({
			owner: this.ownerIndex,
			type,
			base,
			written: node && baseName(node),
			lines: node?.parent && [node.parent.line, node.parent.endLine],
		});
	}

	/** As `addBase`, for a type that is made to stand for another without naming it. */
	addSupertype(type: Expression, base: Expression): void {
		if (type !== null && base !== null && base !== OUTSIDE)
			(this.outline.addedBases ??= []).push({ owner: this.ownerIndex, type, base, isSupertype: true });
	}

	/** Returns the module, to `bind` or take a `member` of. */
	import(node: SyntaxNode, entry: Omit<OutlineImport, 'line'>): Expression {
		return [
			'import',
			this.outline.imports.push({ ...entry, ...timingOf(node, this.path), line: node.line }) - 1,
		];
	}

	export(name: string, value: Expression): void {
		this.outline.exports.push([name, value]);
	}

	/** `at` gives the line: in a chain over many lines, pass the callee's name. */
	call(node: SyntaxNode, callee: Expression, at = node, form?: CallForm, given?: Argument[]): void {
		if (!form || form === 'template') this.callNodes.push(node);
		const followed = given && followedArguments(given);
		if (followed?.length) this.outline.calls.push([at.line, this.ownerIndex, callee, form ?? null, followed]);
		else if (callee !== null && callee !== OUTSIDE)
			this.outline.calls.push(
				form ? [at.line, this.ownerIndex, callee, form] : [at.line, this.ownerIndex, callee],
			);
	}

	/** Notes a name, or a member of one, that may be declared in another file of a package. */
	mention(node: SyntaxNode, target: Expression): void {
		if (target === null || target === OUTSIDE || typeof target === 'number') return;
		this.references.addUnlessCalled(node, target);
		const key = typeof target === 'string' ? target : JSON.stringify(target);
		if (this.mentioned.has(key)) return;
		this.mentioned.add(key);
		this.outline.mentions.push([node.line, this.ownerIndex, target]);
	}

	private dispatch(node: SyntaxNode): boolean {
		if (!node.isNamed) return false;
		const visitor = this.reader.visitors[node.type];
		if (visitor) visitor(node, this);
		else if (isUsedName(node, this.reader.followsValues ?? false) && this.maySeeSymbols(node.text))
			this.references.addValue(node, this.name(node.text));
		return visitor !== undefined;
	}
}
