import type { FileFacts, SymbolFacts } from '../facts';
import type { Expression } from '../outline/expression';
import type { OutlineSymbol } from '../outline/outline';
import { CalledProperties } from './called-properties';
import { likeliestSites, type Definition, type DeclarationSite, type Unit } from './definitions';
import { Dispatch } from './dispatch';
import { Evaluator } from './evaluator';
import { Hierarchy } from './hierarchy';
import { Implementations } from './implementations';
import { CallLinker, definitionOf, sitesOf } from './link-calls';
import { linkImports, type UsedSymbol } from './link-imports';
import { UseLinker } from './link-uses';
import { MethodSets } from './method-sets';
import type { Program } from './program';
import { StoredValues } from './stored-values';

/** Turns outlines into facts, by resolving their imports, bases, calls and references. */
export class Linker {
	private readonly properties = new CalledProperties();
	private readonly values: Evaluator;
	private readonly calls: CallLinker;
	private readonly hierarchy: Hierarchy;
	private readonly implementations: Implementations;
	private readonly dispatch: Dispatch;
	private readonly uses: UseLinker;

	constructor(private readonly program: Program) {
		this.values = new Evaluator(program);
		this.calls = new CallLinker(this.values, this.properties);
		this.hierarchy = new Hierarchy(this.values);
		this.implementations = new Implementations(this.hierarchy);
		this.dispatch = new Dispatch(this.hierarchy);
		const stored = new StoredValues(program, this.values, this.hierarchy);
		this.uses = new UseLinker(this.values, this.calls, this.dispatch, stored);
	}

	/** Call it once, before any file is linked. */
	async prepare(pace: () => Promise<void>): Promise<void> {
		for (const unit of this.program.units.values()) {
			for (const [index, { kind, meaning }] of unit.outline.symbols.entries()) {
				const definition = unit.definitions[index];
				if (!definition) continue;
				if (meaning.memberOf !== undefined) this.attach(definition, unit, meaning.memberOf);
				if (meaning.overloads?.some(({ receiver }) => receiver !== undefined))
					this.values.selector.addExtension(definition);
				if (kind === 'method' && !unit.isTest) this.calls.addMethod(definition);
				if (kind === 'method' || kind === 'function') this.uses.addFunction(definition);
			}
			this.addBases(unit);
			await pace();
		}
		this.values.names.reset();
		await this.relateTypes(pace);
	}

	async link(
		unit: Unit,
		pace: () => Promise<void>,
	): Promise<Pick<FileFacts, 'symbols' | 'imports' | 'calls' | 'references' | 'implementations'>> {
		const used: UsedSymbol[] = [];
		const uses = await this.uses.link(unit, used, pace);
		for (const [index, [line, owner, target]] of unit.outline.mentions.entries()) {
			if (index % 32 === 31) await pace();
			const value = this.values.ask(unit, owner, target);
			if (value?.kind === 'named' || value?.kind === 'instance')
				used.push({
					definition: value.definition,
					sites: value.kind === 'named' ? value.sites : undefined,
					line,
					isMention: true,
				});
		}
		const symbols = unit.outline.symbols.map((symbol, index) => this.linkSymbol(unit, symbol, index));
		// A prototype gives a function its place in the outline, and its definition gives the line.
		if (unit.locator.sees) symbols.sort((one, other) => one.line - other.line);
		const imports = linkImports(unit, used, this.program, this.values);
		this.values.leave(unit);
		const implementations = this.implementations.in(unit);
		return { symbols, imports, ...uses, ...(implementations.length > 0 && { implementations }) };
	}

	/** Call it once, after every file is linked. */
	async finish(files: FileFacts[], pace: () => Promise<void>): Promise<void> {
		await this.uses.finish(files, pace);
		await this.nameWrappedFunctions(files, pace);
		for (const file of files) {
			this.properties.addAsMethods(file);
			await pace();
		}
	}

	/** The symbol that an expression names, or is an instance of, inside the symbol with the index `owner`. */
	resolve(path: string, expression: Expression, owner: number): { path: string; name: string } | undefined {
		const unit = this.program.units.get(path);
		if (!unit) return undefined;
		const value = this.values.ask(unit, owner, expression);
		const definition = value?.kind === 'instance' ? value.definition : definitionOf(this.values, value);
		const site = definition && likeliestSites(definition, unit)[0];
		return site && placeOf(site);
	}

	private async relateTypes(pace: () => Promise<void>): Promise<void> {
		for (const unit of this.program.units.values()) {
			for (const one of unit.definitions) {
				if (one.isType || one.addedBases || one.sites[0]?.symbol.meaning.bases) this.hierarchy.add(one);
			}
			await pace();
		}
		const methodSets = new MethodSets(this.values, this.hierarchy, this.implementations);
		for (const type of this.hierarchy.types) {
			this.implementations.addDeclared(type);
			methodSets.addType(type);
			await pace();
		}
		for (const type of this.hierarchy.types) {
			methodSets.findImplementers(type);
			await pace();
		}
	}

	/** A constant that holds what a call made of a function is a function, if it is called. */
	private async nameWrappedFunctions(files: FileFacts[], pace: () => Promise<void>): Promise<void> {
		const called = new Map<string, Set<string>>();
		for (const { calls } of files) {
			for (const { certain, path, name } of calls)
				if (certain) called.set(path, (called.get(path) ?? new Set<string>()).add(name));
			await pace();
		}
		for (const { path, symbols } of files) {
			for (const [index, { name, meaning }] of this.program.units.get(path)?.outline.symbols.entries() ??
				[]) {
				const symbol = symbols[index];
				if (meaning.wrapsFunction && symbol && called.get(path)?.has(name)) symbol.kind = 'function';
			}
		}
	}

	private attach(definition: Definition, unit: Unit, memberOf: Expression): void {
		const type = this.values.evaluateAt(unit, definition.parent?.parent ?? unit.top, memberOf);
		if (type?.kind !== 'instance' && type?.kind !== 'named') return;
		definition.host = type.definition;
		const members = (type.definition.members ??= new Map<string, Definition>());
		const known = members.get(definition.name);
		if (!known) members.set(definition.name, definition);
		else if (known !== definition && known.sites.every(({ symbol }) => symbol.meaning.isForward)) {
			known.sites.push(...definition.sites);
			definition.sites.push(...known.sites.filter(({ symbol }) => symbol.meaning.isForward));
		}
	}

	private addBases(unit: Unit): void {
		for (const { owner, type, base, written, isSupertype, lines } of unit.outline.addedBases ?? []) {
			const scope = unit.definitions[owner] ?? unit.top;
			const value = this.values.evaluateAt(unit, scope, type);
			if (value?.kind === 'instance') {
				(value.definition.addedBases ??= []).push({ unit, scope, base, written, isSupertype });
				continue;
			}
			const trait = lines && this.values.evaluateAt(unit, scope, base);
			if (trait?.kind !== 'instance' || !lines) continue;
			for (const [method, of] of this.implementations.addBlock(unit, lines, trait.definition))
				this.dispatch.add(method, of);
		}
	}

	private linkSymbol(unit: Unit, { meaning, ...symbol }: OutlineSymbol, index: number): SymbolFacts {
		const { parent: scope = unit.top, addedBases, sites = [] } = unit.definitions[index] ?? {};
		if (unit.locator.sees && !meaning.isForward) Object.assign(symbol, fromHeader(symbol, unit, sites));
		if (!meaning.bases && !addedBases) return symbol;
		const own = meaning.bases?.map(([written, base]) => ({ unit, scope, base, written })) ?? [];
		// A trait may be implemented again with other type arguments.
		const added = new Map(addedBases?.map((one) => [one.written, one]));
		const bases = [...own, ...added.values()].flatMap(({ unit, scope, base: type, written }) => {
			if (written === undefined) return [];
			// The name that is written, not what it may be an alias of.
			const value = this.values.evaluateAt(
				unit,
				scope,
				Array.isArray(type) && type[0] === 'instance' ? type[1] : type,
			);
			const definition = value?.kind === 'instance' ? value.definition : definitionOf(this.values, value);
			const site = definition && sitesOf(value, definition, unit)[0];
			return site && !site.symbol.meaning.isExtension ? placeOf(site) : { name: written };
		});
		return { ...symbol, bases };
	}
}

/** What only a definition's declaration in a header says of it. */
function fromHeader(
	{ doc, kind }: Pick<SymbolFacts, 'doc' | 'kind'>,
	from: Unit,
	sites: DeclarationSite[],
): Partial<SymbolFacts> {
	const declared = sites.find(
		({ unit, symbol }) => symbol.meaning.isForward && from.locator.sees?.(from.path, unit.path),
	)?.symbol;
	if (!declared) return {};
	return {
		doc: doc ?? declared.doc,
		...(kind === 'method' && { kind: declared.kind }),
		visibility: declared.visibility,
	};
}

function placeOf({ unit, symbol }: DeclarationSite): { path: string; name: string } {
	return { path: unit.path, name: symbol.name };
}
