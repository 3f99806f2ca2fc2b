import type { Library } from '../languages/language';
import type { Expression } from '../outline/expression';
import { callableOf } from './callables';
import type { Definition, Unit } from './definitions';
import { declaredFunction } from './generics';
import { basesOf, instanceOf, narrowed, unwrap } from './instances';
import { memberOf } from './members';
import { Names } from './names';
import type { Program } from './program';
import { Selector } from './selector';
import { eitherOf, lazy, named, OUTSIDE_VALUE } from './value';
import type { Callable, Context, Evaluation, Instance, Value } from './value';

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

	constructor(private readonly program: Program) {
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
				if (value.holds) return this.deeper(value.holds);
				const { definition, through } = value;
				const site = definition.sites.find(({ symbol }) => symbol.meaning.value !== undefined);
				if (!site) return value;
				value = this.evaluate(site.symbol.meaning.value ?? null, {
					unit: site.unit,
					scope: definition,
					...through,
				});
			} else return value;
		}
		return undefined;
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
				return self && eitherOf(basesOf(this, self));
			}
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
				};
			case 'collection':
				return {
					kind: 'collection',
					element: later(form[1]),
					key: form[2] === undefined ? undefined : later(form[2]),
				};
			case 'element':
			case 'item':
			case 'await':
				return unwrap(this, form[0], this.evaluate(form[1], context));
			case 'narrowed':
				return narrowed(this, this.evaluate(form[1], context), this.evaluate(form[2], context));
			case 'either':
				return eitherOf(form.slice(1).map((option) => this.evaluate(option, context)));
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
			known[slot] = this.evaluate(expression, contextOf(unit, owner)) ?? null;
		}
		return known[slot] ?? undefined;
	}
}

function contextOf(unit: Unit, owner: number): Context {
	return { unit, scope: (owner < 0 ? undefined : unit.definitions[owner]) ?? unit.top };
}

/** In a method of something that is no type, such as an object, `this` is that thing. */
function selfOf(scope: Definition): Instance | undefined {
	const definition = scope.enclosingType ?? (scope.parent?.sites.length ? scope.parent : undefined);
	return definition && { kind: 'instance', definition, typeArguments: [] };
}
