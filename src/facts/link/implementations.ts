import type { ImplementationFacts } from '../facts';
import { likeliestSites, type DeclarationSite, type Definition, type Unit } from './definitions';
import { embedsBases, type Hierarchy } from './hierarchy';
import { isForm } from '../outline/expression';

/** What each type and member extends, implements or overrides. */
export class Implementations {
	private readonly byUnit = new Map<Unit, Map<string, ImplementationFacts>>();

	constructor(private readonly hierarchy: Hierarchy) {}

	in(unit: Unit): ImplementationFacts[] {
		return [...(this.byUnit.get(unit)?.values() ?? [])];
	}

	add(one: Definition, of: Definition, possible = false): void {
		for (const { unit, symbol } of declaringSites(one)) {
			const [site] = likeliestSites({ sites: declaringSites(of) }, unit);
			if (!site || site.symbol === symbol || (site.symbol.meaning.isExtension && of.isType)) continue;
			const fact = { name: symbol.name, of: { path: site.unit.path, name: site.symbol.name } };
			const known = this.byUnit.get(unit) ?? new Map<string, ImplementationFacts>();
			const key = `${fact.name} ${fact.of.path} ${fact.of.name}`;
			if (!known.has(key)) this.byUnit.set(unit, known.set(key, possible ? { ...fact, possible } : fact));
		}
	}

	/** Adds what follows from the bases that a type names. */
	addDeclared(type: Definition): void {
		const bases = this.hierarchy.basesOf(type);
		if (bases.length === 0 || (embedsBases(type) && !type.isInterface)) return;
		// A function that only makes objects of a type is not of that type itself.
		if (type.kind !== 'function' || type.sites[0]?.symbol.meaning.bases)
			for (const base of bases) this.add(type, base, isDerived(type, base));
		const ancestors = this.hierarchy.lineage(type).slice(1);
		for (const [name, member] of type.members ?? []) {
			const holders = ancestors.filter((holder) => overrides(member, holder.members?.get(name)));
			for (const holder of holders) {
				const isHidden = holders.some(
					(other) => other !== holder && this.hierarchy.lineage(other).includes(holder),
				);
				const overridden = holder.members?.get(name);
				if (overridden && (!isHidden || bases.includes(holder))) this.add(member, overridden);
			}
		}
		if (bases.length > 1 && bases.some((base) => !base.isInterface)) this.addInherited(type, ancestors);
	}

	/** Adds the methods of an `impl` for a type that is not of this source, and gives each with what it implements. */
	addBlock(unit: Unit, [first, last]: [number, number], base: Definition): [Definition, Definition][] {
		const added: [Definition, Definition][] = [];
		const { symbols } = unit.outline;
		let at = 0;
		for (let end = symbols.length; at < end;) {
			const middle = (at + end) >> 1;
			if ((symbols[middle]?.line ?? first) < first) at = middle + 1;
			else end = middle;
		}
		for (; (symbols[at]?.line ?? Infinity) <= last; at++) {
			const member = unit.definitions[at];
			const declared = member && base.members?.get(member.name);
			if (member && declared && overrides(member, declared)) added.push([member, declared]);
		}
		for (const [member, declared] of added) this.add(member, declared);
		return added;
	}

	/** A class may implement an interface with methods of a base that knows nothing of the interface. */
	private addInherited(type: Definition, ancestors: Definition[]): void {
		for (const contract of ancestors.filter((one) => one.isInterface)) {
			for (const [name, declared] of contract.members ?? []) {
				const member = this.hierarchy.memberOf(type, name);
				const holder = member?.host ?? member?.parent;
				if (!member || !holder || holder.isInterface || this.hierarchy.lineage(holder).includes(contract))
					continue;
				if (overrides(member, declared)) this.add(member, declared);
			}
		}
	}
}

/** Whether a member takes the place of one of the same name in a base. */
export function overrides(member: Definition, base: Definition | undefined): boolean {
	if (!base || member === base || !isInstanceMethod(member) || !isInstanceMethod(base)) return false;
	const { language } = base.sites[0]?.unit ?? {};
	const { virtualWords } = language ?? {};
	// A name that is private only by convention is overridden like any other.
	if (
		base.sites.every(
			({ symbol }) => symbol.visibility === 'private' && /^(#|[^(]*\bprivate\s)/.test(symbol.signature),
		)
	)
		return false;
	if (
		virtualWords &&
		!base.parent?.isInterface &&
		![...base.sites, ...member.sites].some(({ symbol }) => virtualWords.test(symbol.signature))
	)
		return false;
	const [own, inherited] = [member, base].map(({ sites }) =>
		sites.flatMap(({ symbol }) => symbol.meaning.overloads ?? []),
	);
	return (
		!own?.length || !inherited?.length || own.some((one) => inherited.some(({ most }) => most === one.most))
	);
}

/** An interface that extends `Omit<Base, 'id'>` takes members from `Base`, but need not fit it. */
function isDerived({ kind, sites }: Definition, base: Definition): boolean {
	const written = sites.flatMap(({ symbol }) => symbol.meaning.bases ?? []);
	const isBuilt = written.some(([, type]) => isForm(type, 'instance') && type.length > 2);
	return kind === 'interface' && isBuilt && !written.some(([name]) => name.endsWith(base.name));
}

function isInstanceMethod({ sites, parent }: Definition): boolean {
	return sites.some(
		({ symbol }) =>
			symbol.kind === 'method' && (parent?.isInterface || !/^[^(=]*\bstatic\s/.test(symbol.signature)),
	);
}

/** Without prototypes and extensions, where there is more. */
function declaringSites({ sites }: Definition): DeclarationSite[] {
	const whole = sites.filter(({ symbol }) => !symbol.meaning.isForward);
	return whole.length > 0 ? whole : sites;
}
