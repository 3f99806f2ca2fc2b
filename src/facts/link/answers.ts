import type { Unit } from './definitions';
import type { Value } from './value';

const ASKING = Symbol('asking');
type OfUnit = Map<string, Value | undefined | typeof ASKING>;

/** What each name of each file has been found to mean. */
export class Answers {
	private readonly known = new Map<Unit, OfUnit>();
	private depth = 0;
	private hasLooped = false;
	/** Names that were not found inside a loop, where the search was cut short. */
	private readonly doubtful: [OfUnit, string][] = [];

	clear(): void {
		this.known.clear();
	}

	/** Asks once. While it does, the answer is unknown, which ends a loop of imports. */
	once(unit: Unit, name: string, ask: () => Value | undefined): Value | undefined {
		let ofUnit = this.known.get(unit);
		if (!ofUnit) this.known.set(unit, (ofUnit = new Map() as OfUnit));
		const known = ofUnit.get(name);
		this.hasLooped ||= known === ASKING;
		if (known || ofUnit.has(name)) return known === ASKING ? undefined : known;
		ofUnit.set(name, ASKING);
		this.depth++;
		const value = ask();
		ofUnit.set(name, value);
		if (--this.depth === 0) this.forgetDoubtful();
		else if (!value && this.hasLooped) this.doubtful.push([ofUnit, name]);
		return value;
	}

	private forgetDoubtful(): void {
		if (!this.hasLooped) return;
		for (const [ofUnit, name] of this.doubtful.splice(0)) ofUnit.delete(name);
		this.hasLooped = false;
	}
}
