// What a name holds at the point that the walk has reached.
import { either, isForm, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import { boundValue } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';

interface Variables {
	/** What the module's own code last gave to a name, and where the block that did so ends. */
	assigned: Map<string, { value: Expression; end: number }>;
	/** Inside an `if` or a `try`: what each local has been given, the latest first. */
	alternatives?: Map<string, Expression[]>;
}

const byFile = new WeakMap<Outliner, Variables>();

function variablesOf(out: Outliner): Variables {
	const variables = byFile.get(out) ?? { assigned: new Map() };
	byFile.set(out, variables);
	return variables;
}

/** A function may run at any time, so only the module's own code knows which assignment came last. */
export function nameAt(node: SyntaxNode, out: Outliner): Expression {
	const { text } = node;
	const local = out.name(text);
	const latest = local === text && !out.isLocal ? variablesOf(out).assigned.get(text) : undefined;
	return latest && node.start < latest.end ? ['assigned', text, latest.value] : local;
}

/** Notes what the module's own code gives to a name, until the end of `block`. */
export function setLatest(
	name: string,
	value: Expression,
	block: SyntaxNode | undefined,
	out: Outliner,
): void {
	const { assigned } = variablesOf(out);
	if (block && value !== null) assigned.set(name, { value: out.share(value), end: block.end });
	else assigned.delete(name);
}

export function bindLocal(name: string, value: Expression, out: Outliner): void {
	const { alternatives } = variablesOf(out);
	const known = alternatives?.get(name);
	if (known) known.unshift(value);
	else if (alternatives && isName(value))
		alternatives.set(name, [value, boundValue(out.name(name, null), out)]);
	out.bind(name, value);
}

/** After a statement with branches, a local that they gave different functions may hold any of them. */
export function readBranches(out: Outliner, read: () => void): void {
	const variables = variablesOf(out);
	if (variables.alternatives || !out.isLocal) return read();
	const alternatives = (variables.alternatives = new Map<string, Expression[]>());
	read();
	variables.alternatives = undefined;
	for (const [name, values] of alternatives) {
		const names = values.filter(isName);
		if (names.length > 1 && names[0] === values[0]) out.bind(name, either(names));
	}
}

/** The table that an expression is known to be. */
export function tableIn(expression: Expression, out: Outliner) {
	let value = expression;
	while (typeof value === 'number' || isForm(value, 'assigned'))
		value = typeof value === 'number' ? boundValue(value, out) : value[2];
	return isForm(value, 'table') ? value : undefined;
}

function isName(value: Expression): boolean {
	return typeof value === 'string' || (isForm(value, 'member') && typeof value[1] !== 'number');
}
