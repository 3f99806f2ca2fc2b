import type { CallFacts, FileFacts, SymbolFacts } from '../facts';
import type { Expression } from '../outline/expression';
import { isType, type OutlineSymbol, type Use } from '../outline/outline';
import { CalledProperties } from './called-properties';
import { likeliestSites, type Definition, type Site, type Unit } from './definitions';
import { Evaluator } from './evaluator';
import { linkImports, type Used } from './link-imports';
import type { Program } from './program';
import type { Value } from './value';

/** A symbol of this source, or the outside package that a name comes from. */
export type Resolved = { path: string; name: string } | { package: string };

/** Turns outlines into facts, by resolving their imports, bases and calls. */
export class Linker {
	readonly properties = new CalledProperties();
	private readonly values: Evaluator;
	/** Every method by its own name, or null where several share it. */
	private readonly methods = new Map<string, Definition | null>();

	constructor(private readonly program: Program) {
		this.values = new Evaluator(program);
	}

	/** Call it once, before any file is linked. */
	async prepare(pace: () => Promise<void>): Promise<void> {
		for (const unit of this.program.units.values()) {
			for (const [index, { kind, meaning }] of unit.outline.symbols.entries()) {
				const definition = unit.definitions[index];
				if (!definition) continue;
				if (meaning.memberOf) this.attach(definition, unit, meaning.memberOf);
				if (meaning.overloads?.some(({ receiver }) => receiver !== undefined))
					this.values.selector.addExtension(definition);
				if (kind !== 'method' || unit.isTest) continue;
				const known = this.methods.get(definition.name);
				this.methods.set(definition.name, known === undefined || known === definition ? definition : null);
			}
			await pace();
		}
		this.values.names.reset();
	}

	async link(
		unit: Unit,
		pace: () => Promise<void>,
	): Promise<Pick<FileFacts, 'symbols' | 'imports' | 'calls'>> {
		const used: Used[] = [];
		const calls = new Map<string, CallFacts>();
		for (const [index, use] of unit.outline.calls.entries()) {
			const call = this.linkCall(unit, use, used);
			if (call) calls.set(`${call.line} ${call.path} ${call.name}`, call);
			if (index % 256 === 255) await pace();
		}
		for (const [line, owner, target] of unit.outline.mentions) {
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
		const imports = linkImports(unit, used, this.program, this.values);
		this.values.leave(unit);
		return { symbols, imports, calls: [...calls.values()].sort((one, other) => one.line - other.line) };
	}

	/** What a name joined by dots means in a file, inside the symbol `within` if there is one. */
	resolve(path: string, name: string, within?: string): Resolved | undefined {
		const unit = this.program.units.get(path);
		if (!unit) return undefined;
		const [first = '', ...rest] = name.split('.');
		const start: Expression = first === 'this' || first === 'self' ? ['this'] : first;
		const expression = rest.reduce<Expression>((owner, part) => ['member', owner, part], start);
		const owner =
			within === undefined ? -1 : unit.outline.symbols.findIndex((symbol) => symbol.name === within);
		const value = this.values.ask(unit, owner, expression);
		if (value?.kind === 'outside')
			return value.package === undefined ? undefined : { package: value.package };
		const definition = this.definitionOf(value);
		const site = definition && likeliestSites(definition, unit)[0];
		return site && placeOf(site);
	}

	private attach(definition: Definition, unit: Unit, memberOf: Expression): void {
		const type = this.values.evaluateAt(unit, definition.parent?.parent ?? unit.top, memberOf);
		if (type?.kind !== 'instance' && type?.kind !== 'named') return;
		definition.host = type.definition;
		const members = (type.definition.members ??= new Map<string, Definition>());
		if (!members.has(definition.name)) members.set(definition.name, definition);
	}

	private linkCall(unit: Unit, [line, owner, callee, form]: Use, used: Used[]): CallFacts | undefined {
		const value = this.values.ask(unit, owner, callee);
		const caller = owner < 0 ? undefined : unit.outline.symbols[owner]?.name;
		const written = { line, ...(caller !== undefined && { caller }), ...(form && { form }) };
		// A local that was taken from a member holds some function, but does not say which.
		if (typeof callee === 'number' && isOnlyDeclared(value)) return undefined;
		const first = value?.kind === 'either' ? value.options[0] : value;
		if (first?.kind === 'property') return this.properties.add({ ...written, certain: true }, unit, first);
		const definition = value ? this.definitionOf(value) : this.guess(unit, owner, callee);
		const sites = definition ? sitesOf(value, definition, unit) : [];
		const isSure = value !== undefined && !(value.kind === 'named' && value.isGuess);
		const [site] = sites;
		if (!definition || !site || site.unit.locator !== unit.locator) return undefined;
		// An extension of a type from outside only stands for that type.
		if (isType(site.symbol) && site.symbol.meaning.isExtension) return undefined;
		if (isSure && site.unit !== unit) {
			const isGlobal = unit.locator.global && typeof callee === 'string' && unit.outline.imports.length === 0;
			used.push(isGlobal ? { definition, line, isMention: true } : useOf(definition, site, line));
		}
		if (unit.language.callingTypeConverts && isType(site.symbol)) return undefined;
		const certain = isSure && (sites.length === 1 || isType(site.symbol));
		return { ...written, path: site.unit.path, name: site.symbol.name, certain };
	}

	private definitionOf(value: Value | undefined): Definition | undefined {
		if (value?.kind === 'module') return this.definitionOf(this.values.member(value, '='));
		return value?.kind === 'named' ? value.definition : undefined;
	}

	/** Where nothing is known of the receiver: the only method of that name. */
	private guess(unit: Unit, owner: number, callee: Expression): Definition | undefined {
		if (!Array.isArray(callee) || (callee[0] !== 'member' && callee[0] !== 'select')) return undefined;
		if (callee[4] !== undefined) return undefined;
		const method = this.methods.get(callee[2]);
		return method && !this.values.settle(this.values.ask(unit, owner, callee[1])) ? method : undefined;
	}

	private linkSymbol(unit: Unit, { meaning, ...symbol }: OutlineSymbol, index: number): SymbolFacts {
		if (!meaning.bases) return symbol;
		const scope = unit.definitions[index]?.parent ?? unit.top;
		const bases = meaning.bases.map(([written, type]) => {
			// The name that is written, not what it may be an alias of.
			const value = this.values.evaluateAt(
				unit,
				scope,
				Array.isArray(type) && type[0] === 'instance' ? type[1] : type,
			);
			const definition = value?.kind === 'instance' ? value.definition : this.definitionOf(value);
			const site = definition && sitesOf(value, definition, unit)[0];
			return site && !site.symbol.meaning.isExtension ? placeOf(site) : { name: written };
		});
		return { ...symbol, bases };
	}
}

function isOnlyDeclared(value: Value | undefined): boolean {
	if (value?.kind === 'either') return isOnlyDeclared(value.options[0]);
	if (value?.kind !== 'named' || !value.through) return value?.kind === 'property';
	const kind = value.definition.parent?.sites[0]?.symbol.kind;
	return kind === 'interface' || kind === 'type';
}

function sitesOf(value: Value | undefined, { sites }: Definition, from: Unit): Site[] {
	return likeliestSites({ sites: (value?.kind === 'named' && value.sites) || sites }, from);
}

/** Calling an extension needs what holds it, though the code never names that. */
function useOf(definition: Definition, site: Site, line: number): Used {
	const isMention = site.symbol.meaning.overloads?.some(({ receiver }) => receiver !== undefined) ?? false;
	if (isMention && definition.parent?.isType) return { definition: definition.parent, line, isMention };
	return { definition, sites: [site], line, isMention };
}

function placeOf({ unit, symbol }: Site): { path: string; name: string } {
	return { path: unit.path, name: symbol.name };
}
