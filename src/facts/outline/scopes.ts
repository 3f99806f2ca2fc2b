import { isForm, OUTSIDE, THIS, type Expression } from './expression';
import type { Outline, Owner } from './outline';

interface Local {
	value: Expression;
	owner: Owner;
	/** Its place in the outline, which it gets only once it is used. */
	slot?: number;
	isReserved?: boolean;
}

/** The local names at the point that the walk has reached. A later binding hides an earlier one. */
export class Scopes {
	private readonly stack: (Map<string, Local> | undefined)[] = [];

	constructor(private readonly outline: Outline) {}

	open(): void {
		this.stack.push(undefined);
	}

	close(): void {
		this.stack.pop();
	}

	bind(name: string, value: Expression, owner: Owner): void {
		if (this.stack.length === 0) {
			this.outline.bindings.push([name, value]);
			return;
		}
		const reserved = this.stack.at(-1)?.get(name);
		const slot = reserved?.isReserved ? reserved.slot : undefined;
		if (slot !== undefined) this.outline.locals[slot] = [owner, value];
		this.add(name, { value, owner, slot });
	}

	/** Gives a value to a local that has none, in the scope that declares it. */
	assign(name: string, value: Expression, owner: Owner): void {
		for (let depth = this.stack.length - 1; depth >= 0; depth--) {
			const local = this.stack[depth]?.get(name);
			if (!local) continue;
			if ((local.value === null || isForm(local.value, 'argument')) && !local.isReserved)
				this.stack[depth]?.set(name, { value, owner });
			return;
		}
	}

	isInInnermost(name: string): boolean {
		return this.stack.at(-1)?.has(name) ?? false;
	}

	reserve(name: string, owner: Owner): void {
		if (this.stack.length > 0) this.add(name, { value: null, owner, isReserved: true });
	}

	/** What a local is bound to, without giving it a place in the outline. Undefined for a name that is not local. */
	peek(name: string): Expression | undefined {
		for (let depth = this.stack.length - 1; depth >= 0; depth--) {
			const local = this.stack[depth]?.get(name);
			if (local) return local.value;
		}
		return undefined;
	}

	lookUp(name: string, unbound: Expression): Expression {
		for (let depth = this.stack.length - 1; depth >= 0; depth--) {
			const local = this.stack[depth]?.get(name);
			if (!local) continue;
			if (!local.isReserved && standsAlone(local.value)) return local.value;
			return (local.slot ??= this.outline.locals.push([local.owner, local.value]) - 1);
		}
		return unbound;
	}

	private add(name: string, local: Local): void {
		(this.stack[this.stack.length - 1] ??= new Map()).set(name, local);
	}
}

function standsAlone(value: Expression): boolean {
	return value === null || value === THIS || value === OUTSIDE || typeof value === 'number';
}
