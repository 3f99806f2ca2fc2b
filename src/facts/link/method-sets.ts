import { addTo } from '../../base/collections';
import { member, type Expression } from '../outline/expression';
import type { Definition, DeclarationSite } from './definitions';
import type { Evaluator } from './evaluator';
import type { Hierarchy } from './hierarchy';
import type { Implementations } from './implementations';

const MAX_CANDIDATES = 1000;
const MAX_ALIASES = 5;

/** Finds the types that implement an interface by having its methods, as in Go and with Python's protocols. */
export class MethodSets {
	/** By the name of a method, the types that declare one. */
	private readonly holders = new Map<string, Definition[]>();
	private readonly methodTypes = new Map<Definition, string[][]>();
	private readonly ids = new Map<Definition, string>();

	constructor(
		private readonly values: Evaluator,
		private readonly hierarchy: Hierarchy,
		private readonly implementations: Implementations,
	) {}

	addType(type: Definition): void {
		for (const [name, { sites }] of type.members ?? []) {
			if (sites[0]?.symbol.meaning.methodType) addTo(this.holders, name, type);
		}
	}

	/** Call it for each type, once all are added. */
	findImplementers(contract: Definition): void {
		const [site] = contract.sites;
		const structural = site?.symbol.meaning.structural;
		if (!site || !structural) return;
		const line = this.hierarchy.lineage(contract);
		const wanted = line
			.flatMap(({ members }) => [...(members?.values() ?? [])])
			.filter(({ kind }) => kind === 'method');
		const fields = line.flatMap(({ sites }) => sites[0]?.symbol.fields ?? []);
		const outside = this.hierarchy
			.outsideBasesOf(contract)
			.map((name) => site.unit.language.library?.interfaces?.get(name));
		for (const type of this.candidates(wanted, site)) {
			if (this.hierarchy.lineage(type).includes(contract) && structural === 'names') continue;
			const found = wanted.map(({ name }) => this.hierarchy.memberOf(type, name));
			if (!wanted.every((declared, index) => this.fits(found[index], declared))) continue;
			if (!fields.every(({ name }) => this.has(type, name))) continue;
			const hasAll = outside.every((names) => names?.every((name) => this.has(type, name)) ?? true);
			if (!hasAll && this.hierarchy.outsideBasesOf(type).length === 0) continue;
			const possible = structural === 'names' || !hasAll || outside.includes(undefined);
			this.hierarchy.addImplementer(type, contract);
			this.implementations.add(type, contract, possible);
			for (const [index, declared] of wanted.entries()) {
				const own = found[index];
				if (own && !own.parent?.isInterface) this.implementations.add(own, declared, possible);
			}
		}
	}

	/** The types that have the rarest of these methods. */
	private candidates(wanted: Definition[], from: DeclarationSite): Definition[] {
		const lists = wanted.map(({ name }) => this.holders.get(name) ?? []);
		const rarest = lists.reduce((least, list) => (list.length < least.length ? list : least), lists[0] ?? []);
		const found = new Set<Definition>();
		for (const holder of rarest.slice(0, MAX_CANDIDATES)) {
			if (found.size < MAX_CANDIDATES)
				for (const type of [holder, ...this.hierarchy.heirsOf(holder)]) found.add(type);
		}
		return [...found].filter((type) => {
			const unit = type.sites[0]?.unit;
			// Nothing outside its own package can be used as an interface of a test.
			return (
				!type.isInterface &&
				unit?.locator === from.unit.locator &&
				(!from.unit.isTest || unit.top === from.unit.top)
			);
		});
	}

	private has(type: Definition, name: string): boolean {
		const isField = ({ sites }: Definition) => sites[0]?.symbol.fields?.some((field) => field.name === name);
		return this.hierarchy.memberOf(type, name) !== undefined || this.hierarchy.lineage(type).some(isField);
	}

	private fits(method: Definition | undefined, declared: Definition): boolean {
		const [own, wanted] = [method?.sites[0], declared.sites[0]];
		if (!method || !own || !wanted) return false;
		if (wanted.symbol.visibility === 'internal' && own.unit.top !== wanted.unit.top) return false;
		const [parts = []] = this.typesOf(declared);
		return this.typesOf(method).some(
			(other) =>
				other.length === parts.length &&
				other.every((part, at) => part === parts[at] || part === '?' || parts[at] === '?'),
		);
	}

	/** For each place that declares a method, its type with every name made the same in all files. */
	private typesOf(method: Definition): string[][] {
		let types = this.methodTypes.get(method);
		if (types) return types;
		types = method.sites.flatMap((site) => {
			const parts = site.symbol.meaning.methodType?.map((part) =>
				part.replace(/`([^`]*)`/g, (_, name: string) => {
					const [first = '', ...rest] = name.split('.');
					return this.idOf(rest.reduce<Expression>(member, first), site);
				}),
			);
			return parts ? [parts] : [];
		});
		this.methodTypes.set(method, types);
		return types;
	}

	private idOf(name: Expression, { unit }: DeclarationSite, aliases = 0): string {
		const value = this.values.ask(unit, -1, name);
		if (value?.kind !== 'named')
			return value?.kind === 'outside' ? `<${value.package ?? ''}.${value.name ?? ''}>` : '<>';
		const [site] = value.definition.sites;
		const same = site?.symbol.meaning.sameAs;
		if (site && same !== undefined && aliases < MAX_ALIASES) return this.idOf(same, site, aliases + 1);
		const id = this.ids.get(value.definition) ?? `<${this.ids.size}>`;
		this.ids.set(value.definition, id);
		return id;
	}
}
