import { member, OUTSIDE, THIS, type Expression, type ArgumentLabels } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

/** The places of the receivers that a bare name may be a member of, from the innermost. */
const RECEIVERS = ['(receiver 1)', '(receiver 2)', '(receiver 3)', '(receiver 4)', '(receiver 5)'];

/** Makes a value's members bare names in this scope, as in an extension or an anonymous class. */
export function addReceiver(value: Expression, out: Outliner): void {
	const receivers = [out.share(value), ...receiversOf(out)];
	out.bind('this', receivers[0] ?? null);
	for (const [index, place] of RECEIVERS.entries()) {
		if (index < receivers.length) out.bind(place, receivers[index] ?? null);
	}
}

/** A receiver that casts no doubt on the names around it when its members are not known. */
export function ifKnown(value: Expression): Expression {
	return ['either', value, ['shape', []]];
}

/** A local class's own methods are no symbols, and hide those of its base and of the classes around it. */
export function enterLocalClass(methods: string[], base: Expression, out: Outliner): void {
	const own = methods.map((name): [string, Expression] => [name, ['function', null]]);
	addReceiver(ifKnown(['either', ['shape', own], base]), out);
	out.bind('super', base);
}

/** What `this` means. */
export function innermostReceiver(out: Outliner): Expression {
	return out.name('this', THIS);
}

/** Without the backticks of Kotlin and Swift. */
export function nameOf(node: SyntaxNode | undefined): string {
	return node?.text.replaceAll('`', '') ?? '';
}

/** A name that is no local. `given` is there if it is called. */
export function bareName(name: string, given: ArgumentLabels | null, out: Outliner): Expression {
	return receiversOf(out).reduceRight<Expression>(
		(otherwise, receiver) => ['select', receiver, name, given, otherwise],
		given ? ['select', THIS, name, given, name] : name,
	);
}

/** A local, or else a bare name. A capitalised one may be a type of another file. */
export function nameAt(
	node: SyntaxNode,
	given: ArgumentLabels | null,
	out: Outliner,
	name = node.text,
): Expression {
	const local = out.name(name);
	if (local !== name) return local;
	if (/^[A-Z][A-Z\d]*[a-z]/.test(name)) out.mention(node, name);
	return bareName(name, given, out);
}

/** A called name, where a function needs no import. The file that declares it is then noted as used. */
export function functionAt(
	node: SyntaxNode,
	given: ArgumentLabels,
	out: Outliner,
	name = node.text,
): Expression {
	if (out.name(name) === name) out.mention(node, ['select', ['shape', []], name, given, name]);
	return nameAt(node, given, out, name);
}

export function select(
	owner: Expression,
	name: string | undefined,
	given: ArgumentLabels | null,
): Expression {
	return name === undefined ? null : ['select', owner, name, given];
}

/** Arguments that are told apart by their number only. */
export function unlabelled(values: unknown[]): ArgumentLabels {
	return values.map(() => '');
}

/** A type by the parts of its name, which is noted as used. `count` is that of its type arguments. */
export function typeNamed(node: SyntaxNode, parts: string[], out: Outliner, count?: number): Expression {
	const [first = '', ...rest] = parts;
	const counted: Expression =
		count === undefined || rest.length > 0 ? ['type', first] : ['type', first, count];
	const type = rest.reduce(member, out.name(first, counted));
	out.mention(node, type);
	return type;
}

/** A value of one of the language's own types, which the source may extend. */
export function builtIn(name: string): Expression {
	return ['instance', ['type', name]];
}

/** A class inside a function is no symbol, and stands for what it extends. */
export function localType(bases: SyntaxNode[], out: Outliner): Expression {
	return out.expressionsOf(bases)[0] ?? OUTSIDE;
}

function receiversOf(out: Outliner): Expression[] {
	const receivers: Expression[] = [];
	for (const place of RECEIVERS) {
		const receiver = out.name(place);
		if (receiver === place) break;
		receivers.push(receiver);
	}
	return receivers;
}
