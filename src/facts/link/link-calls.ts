import type { CallFacts } from '../facts';
import type { Expression } from '../outline/expression';
import { isType, type Use } from '../outline/outline';
import type { CalledProperties } from './called-properties';
import { likeliestSites, type Definition, type DeclarationSite, type Unit } from './definitions';
import type { Evaluator } from './evaluator';
import type { UsedSymbol } from './link-imports';
import type { Value } from './value';

/** Finds each call's callee, and says whether that is certain. */
export class CallLinker {
	/** Every method by its own name, or null where several share it. */
	private readonly methods = new Map<string, Definition | null>();

	constructor(
		private readonly values: Evaluator,
		private readonly properties: CalledProperties,
	) {}

	/** Lets it be guessed. */
	addMethod(definition: Definition): void {
		const known = this.methods.get(definition.name);
		this.methods.set(definition.name, known === undefined || known === definition ? definition : null);
	}

	/** Adds its callee to `used`. */
	link(unit: Unit, use: Use, value: Value | undefined, used: UsedSymbol[]): CallFacts | undefined {
		const [line, owner, callee, form] = use;
		if (!value && form === 'implicit') return undefined;
		// A local that was taken from a member holds some function, but does not say which.
		if (typeof callee === 'number' && isOnlyDeclared(value)) return undefined;
		const first = value?.kind === 'either' ? value.options[0] : value;
		if (first?.kind === 'property')
			return this.properties.add(unit, first, (name) => callOf(unit, use, first.unit.path, name, true));
		const definition = value ? definitionOf(this.values, value) : this.guess(unit, owner, callee);
		const sites = definition ? sitesOf(value, definition, unit) : [];
		const isSure =
			value !== undefined && !(value.kind === 'named' && value.isGuess) && isSeen(definition, unit);
		const [site] = sites;
		if (!definition || !site || site.unit.locator !== unit.locator) return undefined;
		// An extension of a type from outside only stands for that type.
		if (isType(site.symbol) && site.symbol.meaning.isExtension) return undefined;
		if (isSure && site.unit !== unit) {
			const isGlobal =
				unit.locator.ambient && typeof callee === 'string' && unit.outline.imports.length === 0;
			used.push(isGlobal ? { definition, line, isMention: true } : useOf(definition, site, line));
		}
		if (unit.language.callingTypeConverts && isType(site.symbol)) return undefined;
		const certain = isSure && (sites.length === 1 || isType(site.symbol));
		return callOf(unit, use, site.unit.path, site.symbol.name, certain);
	}

	/** Where nothing is known of the receiver: the only method of that name. */
	private guess(unit: Unit, owner: number, callee: Expression): Definition | undefined {
		if (!Array.isArray(callee) || (callee[0] !== 'member' && callee[0] !== 'select')) return undefined;
		if (callee[4] !== undefined || unit.language.library?.commonMethods?.has(callee[2])) return undefined;
		const method = this.methods.get(callee[2]);
		return method && !this.values.resolveType(this.values.ask(unit, owner, callee[1])) ? method : undefined;
	}
}

export function definitionOf(values: Evaluator, value: Value | undefined): Definition | undefined {
	if (value?.kind === 'module') return values.deeper(() => definitionOf(values, values.member(value, '=')));
	return value?.kind === 'named' ? value.definition : undefined;
}

export function sitesOf(value: Value | undefined, { sites }: Definition, from: Unit): DeclarationSite[] {
	return likeliestSites({ sites: (value?.kind === 'named' && value.sites) || sites }, from);
}

export function isSeen(definition: Definition | undefined, { locator, path }: Unit): boolean {
	return !locator.sees || (definition?.sites.some(({ unit }) => locator.sees?.(path, unit.path)) ?? false);
}

export function callOf(
	from: Unit,
	[line, owner, , form]: Use,
	path: string,
	name: string,
	certain: boolean,
): CallFacts {
	const around = owner < 0 ? undefined : from.outline.symbols[owner]?.name;
	// A decorator runs in the code around what it decorates.
	const caller = form === 'decorator' ? around?.slice(0, Math.max(0, around.lastIndexOf('.'))) : around;
	const call: CallFacts = caller ? { line, caller, path, name, certain } : { line, path, name, certain };
	if (form && form !== 'passed' && form !== 'injected') call.form = form;
	if (form === 'decorator' && around) call.decorates = around;
	return call;
}

function isOnlyDeclared(value: Value | undefined): boolean {
	if (value?.kind === 'either') return isOnlyDeclared(value.options[0]);
	if (value?.kind !== 'named' || !value.through) return value?.kind === 'property';
	const kind = value.definition.parent?.sites[0]?.symbol.kind;
	return kind === 'interface' || kind === 'type';
}

/** Calling an extension needs what holds it, though the code never names that. */
function useOf(definition: Definition, site: DeclarationSite, line: number): UsedSymbol {
	const isMention = site.symbol.meaning.overloads?.some(({ receiver }) => receiver !== undefined) ?? false;
	if (isMention && definition.parent?.isType) return { definition: definition.parent, line, isMention };
	const isAdded = definition.parent?.sites.some(
		({ unit, symbol }) => unit === site.unit && symbol.meaning.isExtension,
	);
	return { definition, sites: [site], line, isMention: isMention || isAdded === true };
}
