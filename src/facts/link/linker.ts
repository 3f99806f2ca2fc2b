import type { CallFacts, FileFacts, SymbolFacts } from '../facts';
import type { Expression } from '../outline/expression';
import type { OutlineSymbol } from '../outline/outline';
import { CalledProperties } from './called-properties';
import { likeliestSites, type Definition, type DeclarationSite, type Unit } from './definitions';
import { Evaluator } from './evaluator';
import { CallLinker, definitionOf, sitesOf } from './link-calls';
import { linkImports, type UsedSymbol } from './link-imports';
import type { Program } from './program';

/** Turns outlines into facts, by resolving their imports, bases and calls. */
export class Linker {
	private readonly properties = new CalledProperties();
	private readonly values: Evaluator;
	private readonly calls: CallLinker;

	constructor(private readonly program: Program) {
		this.values = new Evaluator(program);
		this.calls = new CallLinker(this.values, this.properties);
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
			}
			this.addBases(unit);
			await pace();
		}
		this.values.names.reset();
	}

	async link(
		unit: Unit,
		pace: () => Promise<void>,
	): Promise<Pick<FileFacts, 'symbols' | 'imports' | 'calls'>> {
		const used: UsedSymbol[] = [];
		const calls = new Map<string, CallFacts>();
		for (const [index, use] of unit.outline.calls.entries()) {
			const call = this.calls.link(unit, use, used);
			if (call) calls.set(`${call.line} ${call.path} ${call.name}`, call);
			if (index % 32 === 31) await pace();
		}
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
		return { symbols, imports, calls: [...calls.values()].sort((one, other) => one.line - other.line) };
	}

	/** Call it once, after every file is linked. */
	async finish(files: FileFacts[], pace: () => Promise<void>): Promise<void> {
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
		for (const { owner, type, base, written } of unit.outline.addedBases ?? []) {
			const scope = unit.definitions[owner] ?? unit.top;
			const value = this.values.evaluateAt(unit, scope, type);
			if (value?.kind === 'instance')
				(value.definition.addedBases ??= []).push({ unit, scope, base, written });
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
