import type { Unit } from './definitions';
import type { Value } from './value';

const PENDING = Symbol('asking');
type UnitNames = Map<string, Value | undefined | typeof PENDING>;

/** What each name of each file has been found to mean. */
export class NameCache {
	private readonly known = new Map<Unit, UnitNames>();
	private depth = 0;
	private hasLooped = false;
	/** Names that were not found inside a loop, where the search was cut short. */
	private readonly provisional: [UnitNames, string][] = [];

	clear(): void {
		this.known.clear();
	}

	/** Resolves a name once. While it does, the name is unknown, which ends a loop of imports. */
	once(unit: Unit, name: string, resolve: () => Value | undefined): Value | undefined {
		let ofUnit = this.known.get(unit);
		if (!ofUnit) this.known.set(unit, (ofUnit = new Map() as UnitNames));
		const known = ofUnit.get(name);
		this.hasLooped ||= known === PENDING;
		if (known || ofUnit.has(name)) return known === PENDING ? undefined : known;
		ofUnit.set(name, PENDING);
		this.depth++;
		const value = resolve();
		ofUnit.set(name, value);
		if (--this.depth === 0) this.dropProvisional();
		else if (!value && this.hasLooped) this.provisional.push([ofUnit, name]);
		return value;
	}

	private dropProvisional(): void {
		if (!this.hasLooped) return;
		for (const [ofUnit, name] of this.provisional.splice(0)) ofUnit.delete(name);
		this.hasLooped = false;
	}
}
