import { addTo } from '../../base/collections';
import type { AddedBase, Definition } from './definitions';
import type { Evaluator } from './evaluator';
import { optionsOf } from './value';

const MAX_ANCESTORS = 64;
const MAX_DESCENDANTS = 1000;
const NONE: Definition[] = [];

/** Which types of the source extend, embed or implement which. */
export class Hierarchy {
	/** The types that have bases. */
	private readonly bases = new Map<Definition, Definition[]>();
	private readonly outsideBases = new Map<Definition, string[]>();
	private readonly heirs = new Map<Definition, Definition[]>();
	private readonly implementers = new Map<Definition, Definition[]>();
	private readonly lineages = new Map<Definition, Definition[]>();

	constructor(private readonly values: Evaluator) {}

	/** Add every type before asking anything. */
	add(type: Definition): void {
		if (this.bases.has(type)) return;
		const written = type.sites.flatMap(({ unit, symbol }) =>
			(symbol.meaning.bases ?? []).map(([name, base]): AddedBase => ({
				unit,
				scope: type.parent ?? unit.top,
				base,
				written: name,
			})),
		);
		const found = new Set<Definition>();
		for (const { unit, scope, base, written: name, isSupertype } of [
			...written,
			...(type.addedBases ?? []),
		]) {
			if (name === undefined && !isSupertype) continue;
			const inside = optionsOf(this.values.evaluateAt(unit, scope, base)).filter(
				(one) => one.kind === 'instance',
			);
			for (const { definition } of inside) if (definition !== type) found.add(definition);
			if (inside.length === 0 && name !== undefined) addTo(this.outsideBases, type, name);
		}
		this.bases.set(type, [...found]);
		for (const base of found) addTo(this.heirs, base, type);
	}

	/** For a type that implements an interface without naming it. */
	addImplementer(type: Definition, of: Definition): void {
		addTo(this.implementers, of, type);
	}

	get types(): Iterable<Definition> {
		return this.bases.keys();
	}

	basesOf(type: Definition): Definition[] {
		return this.bases.get(type) ?? NONE;
	}

	/** As written, those of its bases included. */
	outsideBasesOf(type: Definition): string[] {
		return this.lineage(type).flatMap((one) => this.outsideBases.get(one) ?? []);
	}

	/** The type and its ancestors, each after all that extend it. */
	lineage(type: Definition, depth = 0): Definition[] {
		let line = this.lineages.get(type);
		if (line) return line;
		if (depth > MAX_ANCESTORS) return [type];
		this.lineages.set(type, [type]);
		const above = this.basesOf(type).flatMap((base) => this.lineage(base, depth + 1));
		line = [...new Set([type, ...[...new Set(above.reverse())].reverse()])].slice(0, MAX_ANCESTORS);
		this.lineages.set(type, line);
		return line;
	}

	/** The member that an instance has under a name. One with code comes before one of an interface. */
	memberOf(type: Definition, name: string): Definition | undefined {
		let declared: Definition | undefined;
		for (const holder of this.lineage(type)) {
			const member = holder.members?.get(name);
			if (member && !holder.isInterface) return member;
			declared ??= member;
		}
		return declared;
	}

	/** The types that inherit its members, the nearest first. */
	heirsOf(type: Definition): Definition[] {
		return below(type, (one) => this.heirs.get(one) ?? NONE);
	}

	/** The types that a value of this type may have at run time, the nearest first. */
	subtypesOf(type: Definition): Definition[] {
		if (embedsBases(type)) return this.implementers.get(type) ?? NONE;
		return [...this.heirsOf(type), ...(this.implementers.get(type) ?? NONE)];
	}
}

export function embedsBases(type: Definition): boolean {
	return type.sites[0]?.unit.language.embedsBases ?? false;
}

function below(type: Definition, next: (type: Definition) => Definition[]): Definition[] {
	const found = new Set([type]);
	for (const one of found) {
		for (const heir of next(one)) {
			if (found.size > MAX_DESCENDANTS) break;
			found.add(heir);
		}
	}
	return [...found].slice(1);
}
