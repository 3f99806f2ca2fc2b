import type { Expression } from '../outline/expression';
import { isType } from '../outline/outline';
import { NameCache } from './name-cache';
import type { Definition, Unit } from './definitions';
import type { Program } from './program';
import { basesOf } from './instances';
import { firstOf, isInside, named, type Context, type Evaluation, type Value } from './value';

/** Finds what a name means in a file, and what a file gives its importers. */
export class Names {
	private readonly seen = new NameCache();
	private readonly given = new NameCache();

	constructor(
		private readonly program: Program,
		private readonly values: Evaluation,
	) {}

	/** Forgets every answer, after members have been added to types. */
	reset(): void {
		this.seen.clear();
		this.given.clear();
	}

	lookUp(name: string, { unit, scope }: Context): Value {
		for (let at: Definition | undefined = scope; at && at !== unit.top; at = at.parent) {
			const found = this.inScope(at, name, unit);
			if (found) return found;
		}
		return this.inFile(unit, name) ?? this.ambient(unit, name) ?? { kind: 'outside', name };
	}

	/** As `lookUp`, past any field or method of that name. */
	lookUpType(name: string, typeArguments: number | undefined, { unit, scope }: Context): Value {
		let found: Value | undefined;
		for (let at: Definition | undefined = scope; at && at !== unit.top && !found; at = at.parent) {
			found = at.isNamespace ? named(at.members?.get(name)) : this.nestedType(at, name);
		}
		found ??= this.inFile(unit, name) ?? { kind: 'outside', name };
		if (found.kind !== 'named' || !found.definition.isType) return found;
		const sites = found.definition.sites.filter(({ symbol }) => {
			const count = symbol.meaning.typeParameters?.length ?? 0;
			return isType(symbol) && count === (typeArguments ?? count);
		});
		return sites.length > 0 ? { ...found, sites } : found;
	}

	imported(unit: Unit, index: number): Value | undefined {
		const located = unit.located[index];
		const module: Value | undefined =
			located?.path === undefined ? undefined : { kind: 'module', path: located.path, from: unit };
		const names = module && located?.name?.split('.');
		if (module && !names) return module;
		const space = located?.space === undefined ? undefined : this.program.spaces.get(located.space);
		const inside = names
			? names.reduce<Value | undefined>((owner, name) => this.values.member(owner, name), module)
			: named(space?.find(located?.name));
		if (inside || located?.package === undefined) return inside;
		return {
			kind: 'outside',
			name: unit.outline.imports[index]?.specifier.split(/\W/).at(-1),
			package: located.package,
		};
	}

	/** A name that a module gives, which may be a module itself. */
	inModule(path: string, name: string, from: Unit): Value | undefined {
		const unit = this.program.units.get(path);
		const given = unit && this.given.once(unit, name, () => this.exported(unit, name));
		if (given) return given;
		const submodule = from.locator.submodule?.(path, name);
		return submodule === undefined ? undefined : { kind: 'module', path: submodule, from };
	}

	private ambient(unit: Unit, name: string): Value | undefined {
		const path = unit.locator.ambient?.(name, unit);
		const exporter = path === undefined ? undefined : this.program.units.get(path);
		return exporter && this.inFile(exporter, name);
	}

	private nestedType(definition: Definition, name: string): Value | undefined {
		const own = definition.members?.get(name);
		if (own?.isType) return named(own);
		return firstOf(basesOf(this.values, { kind: 'instance', definition, typeArguments: [] }), (base) =>
			base.kind === 'instance' ? this.values.deeper(() => this.nestedType(base.definition, name)) : undefined,
		);
	}

	private inScope(at: Definition, name: string, unit: Unit): Value | undefined {
		const type = at.host ?? (at.isType ? at : undefined);
		if (type && unit.language.implicitThis) {
			const found = this.values.member({ kind: 'instance', definition: type, typeArguments: [] }, name);
			// In a class, its own name is the class, not its constructor.
			if (name === type.name) return named(type);
			const holder = found?.kind === 'named' ? found.definition.parent : undefined;
			if (holder?.name === name && holder.isType) return named(holder);
			// A base from outside answers to every name, but a field has a type of its own.
			return isInside(found) || (found?.kind === 'outside' && found.name !== name) ? found : undefined;
		}
		return at.isNamespace ? named(at.declared(name)) : undefined;
	}

	inFile(unit: Unit, name: string): Value | undefined {
		return this.seen.once(unit, name, () => {
			const sibling = unit.own.declared(name) ?? unit.top.declared(name);
			const binding = unit.bindings.get(name);
			if (binding === undefined && sibling) return named(sibling);
			if (binding !== undefined) {
				const isDeclaredHere = sibling?.sites.some((site) => site.unit === unit);
				const bound = this.atTop(unit, binding);
				// A symbol beside an import of the same name is a fallback, or adds to what is imported.
				if (!isDeclaredHere || (bound && bound.kind !== 'outside'))
					return bound ?? { kind: 'shape', member: () => undefined };
				return named(sibling);
			}
			const opened = this.inImports(unit, name, 'opens');
			if (opened) return opened;
			for (let at = unit.top.parent; at; at = at.parent) {
				const outer = at.members?.get(name);
				if (outer && (!unit.language.flatPackages || (!at.parent && outer.isNamespace))) return named(outer);
			}
			return undefined;
		});
	}

	private exported(unit: Unit, name: string): Value | undefined {
		const listed = unit.exports.get(name);
		if (listed !== undefined) return this.atTop(unit, listed);
		const { exposes } = unit.language;
		const own = exposes === 'everything' ? this.inFile(unit, name) : undefined;
		const symbol = exposes === 'symbols' ? named(unit.top.members?.get(name)) : undefined;
		const found = own ?? symbol ?? (name === 'default' ? undefined : this.inImports(unit, name, 'reexports'));
		const whole = unit.exports.get('=');
		if (found || whole === undefined) return found;
		const value = this.atTop(unit, whole);
		return this.values.member(value, name) ?? (name === 'default' ? value : undefined);
	}

	private inImports(unit: Unit, name: string, how: 'opens' | 'reexports'): Value | undefined {
		for (const [index, entry] of unit.outline.imports.entries()) {
			const module = entry[how] && !entry.hides?.includes(name) ? this.imported(unit, index) : undefined;
			const exporter = module?.kind === 'module' ? this.program.units.get(module.path) : undefined;
			if (exporter?.language.isInWildcard?.(name, exporter.outline) === false) continue;
			const found = module && module.kind !== 'outside' ? this.values.member(module, name) : undefined;
			// A type with a base from outside seems to have every member.
			if (module?.kind === 'named' ? isInside(found) : found) return found;
		}
		return undefined;
	}

	private atTop(unit: Unit, expression: Expression): Value | undefined {
		return this.values.evaluate(expression, { unit, scope: unit.top });
	}
}
