import { isForm, type Expression } from '../outline/expression';
import type { Argument, Owner } from '../outline/outline';
import type { Definition, Unit } from './definitions';
import { contextOf, Evaluator } from './evaluator';
import type { Hierarchy } from './hierarchy';
import type { Program } from './program';
import { anyOf, MAX_POSSIBLE, type Flows, type FunctionCode, type Value } from './value';

const MAX_SOURCES = 200;

/** What is put into one place. */
class Place {
	readonly sources: [unit: Unit, owner: Owner, value: Expression][] = [];
	/** Null while it is worked out, or if nothing is known. */
	value: Value | null | undefined;
}

/** Follows values from where they are passed or stored to where they are read. All that it finds is only possible. */
export class StoredValues implements Flows {
	/** It knows of these places, unlike the one that finds what is certain. */
	values: Evaluator;
	/** By what has the place: a file, a variable or a type. Then by the place's key in that. */
	private readonly places = new Map<object, Map<string | number, Place>>();
	private readonly belowTypes = new Map<Definition, Map<string, Value | undefined>>();
	private read: Place[] = [];

	constructor(
		private readonly program: Program,
		private readonly certain: Evaluator,
		private readonly hierarchy: Hierarchy,
	) {
		this.values = new Evaluator(program, this);
	}

	addStores(unit: Unit): void {
		for (const [owner, place, value] of unit.outline.stores ?? []) this.store(unit, owner, place, value);
	}

	/** What a test passes says nothing of what the product does. */
	addArguments(from: Unit, owner: Owner, given: Argument[], callees: FunctionCode[]): void {
		for (const { unit, id } of callees) {
			if (from.isTest && !unit.isTest) continue;
			for (const [key, value] of given) this.add(unit, `${id} ${key}`, from, owner, value);
		}
	}

	/** Forgets every answer, after arguments have been added. */
	reset(): void {
		for (const place of this.read) place.value = undefined;
		this.read = [];
		this.belowTypes.clear();
		this.values = new Evaluator(this.program, this);
	}

	hasField(type: Definition, name: string): boolean {
		return this.hierarchy.lineage(type).some((one) => this.places.get(one)?.has(name));
	}

	argument({ unit, id }: FunctionCode, index: number, name: string | undefined): Value | undefined {
		return anyOf([
			this.at(unit, `${id} ${index}`),
			name === undefined ? undefined : this.at(unit, `${id} ${name}`),
		]);
	}

	local(unit: Unit, slot: number): Value | undefined {
		return this.at(unit, slot);
	}

	variable(definition: Definition): Value | undefined {
		return this.at(definition, '');
	}

	field(type: Definition, name: string): Value | undefined {
		return anyOf(this.hierarchy.lineage(type).map((one) => this.at(one, name)));
	}

	provided(token: string): Value | undefined {
		return this.at(this.program, token);
	}

	inSubtypes(type: Definition, name: string): Value | undefined {
		const known = this.belowTypes.get(type) ?? new Map<string, Value | undefined>();
		if (known.has(name) || type.isInterface) return known.get(name);
		this.belowTypes.set(type, known.set(name, undefined));
		const subtypes = this.hierarchy.subtypesOf(type).slice(0, MAX_POSSIBLE);
		const members = subtypes.map((definition) =>
			this.values.member({ kind: 'instance', definition, typeArguments: [], isExact: true }, name),
		);
		return known.set(name, anyOf(members)).get(name);
	}

	private store(unit: Unit, owner: Owner, place: Expression, value: Expression): void {
		if (typeof place === 'number') return this.add(unit, place, unit, owner, value);
		if (isForm(place, 'provided'))
			return unit.isTest ? undefined : this.add(this.program, place[1], unit, owner, value);
		const holder = isForm(place, 'member')
			? this.certain.resolveType(this.certain.ask(unit, owner, place[1]))
			: undefined;
		if (isForm(place, 'member') && holder?.kind !== 'module') {
			if (holder?.kind === 'shape') return this.store(unit, owner, place[1], ['shape', [[place[2], value]]]);
			if (holder?.kind === 'instance' || (holder?.kind === 'named' && holder.definition.isType))
				return this.addToSymbol(
					holder.definition,
					fieldName(holder.definition, place[2]),
					unit,
					owner,
					value,
				);
		}
		const variable = this.certain.ask(unit, owner, place);
		if (variable?.kind === 'named' && variable.definition.isVariable)
			this.addToSymbol(variable.definition, '', unit, owner, value);
	}

	private addToSymbol(symbol: Definition, key: string, unit: Unit, owner: Owner, value: Expression): void {
		if (!unit.isTest || symbol.sites[0]?.unit.isTest) this.add(symbol, key, unit, owner, value);
	}

	private add(holder: object, key: string | number, unit: Unit, owner: Owner, value: Expression): void {
		let places = this.places.get(holder);
		if (!places) this.places.set(holder, (places = new Map<string | number, Place>()));
		let place = places.get(key);
		if (!place) places.set(key, (place = new Place()));
		if (place.sources.length < MAX_SOURCES) place.sources.push([unit, owner, value]);
	}

	private at(holder: object, key: string | number): Value | undefined {
		const place = this.places.get(holder)?.get(key);
		if (place && place.value === undefined) {
			place.value = null;
			this.read.push(place);
			const values = place.sources.map(([unit, owner, value]) =>
				this.values.evaluate(value, contextOf(unit, owner)),
			);
			place.value = anyOf(values) ?? null;
		}
		return place?.value ?? undefined;
	}
}

/** A struct's fields may be given by their position. */
function fieldName({ sites }: Definition, key: string): string {
	return /^\d/.test(key) ? (sites[0]?.symbol.fields?.[Number(key)]?.name ?? key) : key;
}
