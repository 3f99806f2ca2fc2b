import type { Library } from '../languages/language';
import type { Expression } from '../outline/expression';
import { MAX_ENTRIES } from '../outline/stores';
import { callableOf } from './callables';
import type { Definition, Unit } from './definitions';
import { declaredFunction } from './generics';
import { basesOf, instanceOf, narrowed, unwrap } from './instances';
import { memberOf } from './members';
import { Names } from './names';
import type { Program } from './program';
import { Selector } from './selector';
import { writtenTable } from './tables';
import { anyOf, eitherOf, lazy, named, OUTSIDE_VALUE } from './value';
import type { Callable, Context, Evaluation, Flows, Instance, Named, Value } from './value';

/** Code may define a type by itself, so each question has a limit on its depth and on its work. */
const MAX_DEPTH = 150;
const MAX_STEPS = 20_000;

/** Works out what expressions stand for, across files. It is the same for every language. */
export class Evaluator implements Evaluation {
	readonly names: Names;
	readonly selector: Selector;
	private readonly locals = new Map<Unit, (Value | null | undefined)[]>();
	private depth = 0;
	private steps = 0;
	library: Library | undefined;

	constructor(
		private readonly program: Program,
		readonly flows: Flows | undefined = undefined,
	) {
		this.names = new Names(program, this);
		this.selector = new Selector(this.names, this);
	}

	/** What an expression means inside the symbol with this index. */
	ask(unit: Unit, owner: number, expression: Expression): Value | undefined {
		return this.evaluateAt(unit, contextOf(unit, owner).scope, expression);
	}

	evaluateAt(unit: Unit, scope: Definition, expression: Expression): Value | undefined {
		this.steps = 0;
		this.library = unit.language.library;
		return this.evaluate(expression, { unit, scope });
	}

	/** Frees what was kept for a file's own calls. */
	leave(unit: Unit): void {
		this.locals.delete(unit);
	}

	either(options: (Value | undefined)[]): Value | undefined {
		return this.flows ? anyOf(options) : eitherOf(options);
	}

	evaluate(expression: Expression, context: Context): Value | undefined {
		if (expression === null || !this.enter()) return undefined;
		const value = this.evaluateForm(expression, context);
		this.depth--;
		return value;
	}

	member(owner: Value | undefined, name: string): Value | undefined {
		if (owner?.kind === 'module') return this.deeper(() => this.names.inModule(owner.path, name, owner.from));
		return owner && this.deeper(() => memberOf(this, owner, name));
	}

	resolveType(start: Value | undefined): Value | undefined {
		let value = start;
		for (let hops = 0; value && hops < 12; hops++) {
			if (value.kind === 'generic') value = value.constraint();
			else if (value.kind === 'property') value = value.holds();
			else if (value.kind === 'module') {
				if (!this.program.units.get(value.path)?.exports.has('=')) return value;
				value = this.member(value, '=');
			} else if (value.kind === 'named') {
				if (value.isGuess) return undefined;
				const held = this.heldBy(value);
				if (held === value) return value;
				value = held;
			} else return value;
		}
		return undefined;
	}

	/** One step of `resolveType`. A name that holds nothing, as a class's, gives itself. */
	heldBy(value: Named): Value | undefined {
		const { definition, through, holds } = value;
		const site = definition.sites.find(({ symbol }) => symbol.meaning.value !== undefined);
		const stored = this.flows?.variable(definition);
		if (!site && !holds) return stored ?? value;
		const held = holds
			? this.deeper(holds)
			: site &&
				this.evaluate(site.symbol.meaning.value ?? null, { unit: site.unit, scope: definition, ...through });
		return stored ? anyOf([held, stored]) : held;
	}

	callable(callee: Value | undefined, arity?: number): Callable | undefined {
		return this.deeper(() => callableOf(this, this.resolveType(callee), arity));
	}

	deeper<T>(work: () => T): T | undefined {
		if (!this.enter()) return undefined;
		const result = work();
		this.depth--;
		return result;
	}

	private enter(): boolean {
		if (this.depth >= MAX_DEPTH || this.steps++ >= MAX_STEPS) return false;
		this.depth++;
		return true;
	}

	private evaluateForm(form: NonNullable<Expression>, context: Context): Value | undefined {
		if (typeof form === 'string') return this.names.lookUp(form, context);
		if (typeof form === 'number') return this.local(form, context);
		const later = (part: Expression) => lazy(() => this.evaluate(part, context));
		switch (form[0]) {
			case 'member':
				return this.member(this.evaluate(form[1], context), form[2]);
			case 'class': {
				const value = this.resolveType(this.evaluate(form[1], context));
				return value?.kind === 'instance' ? named(value.definition) : value && OUTSIDE_VALUE;
			}
			case 'select':
				return this.selector.select(form, context);
			case 'type':
				return this.names.lookUpType(form[1], form[2], context);
			case 'call': {
				const callee = this.evaluate(form[1], context);
				if (callee?.kind === 'outside') return { kind: 'outside', package: callee.package };
				return this.callable(callee, form[2]?.length)?.result(
					form[2]?.map(later) ?? [],
					form[3]?.map(later) ?? [],
				);
			}
			case 'new': {
				const callee = this.evaluate(form[1], context);
				const types = form[3]?.map(later) ?? [];
				const callable = this.callable(callee, form[2]?.length);
				return callable?.result(form[2]?.map(later) ?? [], types) ?? instanceOf(this, callee, types);
			}
			case 'module':
				return { kind: 'module', path: context.unit.path, from: context.unit };
			case 'value': {
				const value = this.evaluate(form[1], context);
				if (this.flows) return value;
				return value?.kind === 'named' || value?.kind === 'property' ? this.resolveType(value) : value;
			}
			case 'property':
				return { kind: 'property', unit: context.unit, index: form[1], holds: later(form[2]) };
			case 'symbol':
				return named(context.unit.definitions[form[1]]);
			case 'instance':
				return instanceOf(this, this.evaluate(form[1], context), form.slice(2).map(later));
			case 'this':
				return context.self ?? selfOf(context.scope);
			case 'super': {
				const self = selfOf(context.scope);
				return self && eitherOf(basesOf(this, self).map(exact));
			}
			case 'exact':
				return exact(this.evaluate(form[1], context));
			case 'argument':
				return this.flows?.argument({ unit: context.unit, id: form[1] }, form[2], form[3]);
			case 'provided':
				return this.flows?.provided(form[1]);
			case 'declared': {
				const type = this.evaluate(form[1], context);
				// What a class or a struct leads to follows from its subtypes and its fields.
				const isEnough =
					type?.kind === 'instance' &&
					/^(class|struct)$/.test(type.definition.kind ?? '') &&
					!type.definition.isInterface;
				return this.flows && !isEnough ? anyOf([this.evaluate(form[2], context), type]) : type;
			}
			case 'assigned': {
				const [variable, value] = [this.names.lookUp(form[1], context), this.evaluate(form[2], context)];
				return variable.kind === 'named' && variable.definition.isVariable
					? { ...variable, holds: () => value }
					: value;
			}
			case 'table':
				return writtenTable(this, form[1], form[2] ?? false, context);
			case 'literal':
				return { kind: 'outside', key: form[1] };
			case 'import':
				return this.names.imported(context.unit, form[1]);
			case 'generic':
				return (
					context.generics?.get(form[1])?.() ?? { kind: 'generic', name: form[1], constraint: later(form[2]) }
				);
			case 'function':
				return declaredFunction(form, context, this);
			case 'parameter':
				return this.callable(this.evaluate(form[1], context))?.parameter(form[2]);
			case 'shape':
				return {
					kind: 'shape',
					member: (name) => this.evaluate(form[1].find(([key]) => key === name)?.[1] ?? null, context),
					names: () => form[1].slice(0, MAX_ENTRIES).map(([key]) => key),
				};
			case 'collection':
				return {
					kind: 'collection',
					element: later(form[1]),
					key: form[2] === undefined ? undefined : later(form[2]),
				};
			case 'element': {
				const key = this.resolveType(this.evaluate(form[2] ?? null, context));
				return unwrap(
					this,
					'element',
					this.evaluate(form[1], context),
					key?.kind === 'outside' ? key.key : undefined,
				);
			}
			case 'item':
			case 'await':
				return unwrap(this, form[0], this.evaluate(form[1], context));
			case 'narrowed':
				return narrowed(this, this.evaluate(form[1], context), this.evaluate(form[2], context));
			case 'either':
				return this.either(form.slice(1).map((option) => this.evaluate(option, context)));
			case 'first':
				return form.slice(1).reduce<Value | undefined>((found, next) => found ?? later(next)(), undefined);
			case 'outside':
				return OUTSIDE_VALUE;
		}
	}

	private local(slot: number, { unit, generics, self }: Context): Value | undefined {
		const [owner, expression] = unit.outline.locals[slot] ?? [-1, null];
		// With type arguments the answer holds for this use alone.
		if (generics) return this.evaluate(expression, { ...contextOf(unit, owner), generics, self });
		let known = this.locals.get(unit);
		if (!known) this.locals.set(unit, (known = new Array<undefined>(unit.outline.locals.length)));
		if (known[slot] === undefined) {
			known[slot] = null;
			const value = this.evaluate(expression, contextOf(unit, owner));
			const stored = this.flows?.local(unit, slot);
			known[slot] = (stored ? anyOf([value, stored]) : value) ?? null;
		}
		return known[slot] ?? undefined;
	}
}

function exact(value: Value | undefined): Value | undefined {
	return value?.kind === 'instance' ? { ...value, isExact: true } : value;
}

export function contextOf(unit: Unit, owner: number): Context {
	return { unit, scope: (owner < 0 ? undefined : unit.definitions[owner]) ?? unit.top };
}

/** In a method of something that is no type, such as an object, `this` is that thing. */
function selfOf(scope: Definition): Instance | undefined {
	const definition = scope.enclosingType ?? (scope.parent?.sites.length ? scope.parent : undefined);
	return definition && { kind: 'instance', definition, typeArguments: [] };
}
