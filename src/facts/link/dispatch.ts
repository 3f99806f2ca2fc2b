import { addTo } from '../../base/collections';
import type { Definition, Unit } from './definitions';
import { embedsBases, type Hierarchy } from './hierarchy';
import { overrides } from './implementations';
import { MAX_POSSIBLE, type Named } from './value';

/** Finds the methods that may run when one is called through an interface or a base class. */
export class Dispatch {
	/** By the type of the receiver, then by the method. */
	private readonly known = new Map<Definition, Map<Definition, Definition[]>>();
	/** By a trait's method: those for types that are not of this source. */
	private readonly added = new Map<Definition, Definition[]>();

	constructor(private readonly hierarchy: Hierarchy) {}

	add(method: Definition, of: Definition): void {
		addTo(this.added, of, method);
	}

	/** Those of tests come last, and only for a call in a test. */
	targetsOf({ definition: method, through }: Named, from: Unit): Definition[] {
		const self = through?.self;
		if (self?.kind !== 'instance' || method.kind !== 'method') return [];
		// A struct that embeds an interface passes the call on to whatever it holds there.
		const isPassedOn = embedsBases(self.definition) && !self.definition.isInterface;
		const type = isPassedOn ? method.parent : self.definition;
		if (!type || self.isExact) return [];
		const ofType = this.known.get(type) ?? new Map<Definition, Definition[]>();
		const targets = ofType.get(method) ?? this.find(type, method);
		this.known.set(type, ofType.set(method, targets));
		return from.isTest || targets.length === 0 ? targets : targets.filter((target) => !isOfTest(target));
	}

	private find(type: Definition, method: Definition): Definition[] {
		const found = new Set(type.isInterface ? this.added.get(method) : []);
		for (const subtype of this.hierarchy.subtypesOf(type)) {
			const member = this.hierarchy.memberOf(subtype, method.name);
			if (member && member.parent?.kind !== 'interface' && overrides(member, method)) found.add(member);
		}
		const all = [...found];
		return [...all.filter((one) => !isOfTest(one)), ...all.filter(isOfTest)].slice(0, MAX_POSSIBLE);
	}
}

const isOfTest = ({ sites }: Definition) => sites.every(({ unit }) => unit.isTest);
