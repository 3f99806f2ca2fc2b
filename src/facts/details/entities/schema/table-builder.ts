import { excerptOf } from '../../../syntax/signature';
import type { SyntaxNode } from '../../../syntax/syntax-node';
import { parametersOf } from '../../code/bindings';
import { callOf, type Call } from '../../code/calls';
import { callsAfter } from '../../code/chains';
import { PRIMARY_KEY } from '../entity-draft';

/** The chains of calls that a callback makes on its parameter: `(table) => { table.text('a').unique() }`. */
export function builderChains(callback: SyntaxNode | undefined): [Call, ...Call[]][] {
	const own = callback && parametersOf(callback)[0]?.node.text;
	if (!callback || !own) return [];
	return callback.descendants('call_expression', 'member_call_expression').flatMap((node) => {
		const call = callOf(node);
		return call?.receiver?.text === own ? [[call, ...callsAfter(node)]] : [];
	});
}

/** What the calls after a column's say of it, in SQL's words. */
export function constraintsIn(modifiers: Call[]): string[] {
	return modifiers.flatMap(({ name, values: [value] }) => {
		if (/^primary(Key)?$/.test(name)) return PRIMARY_KEY;
		if (/^notNull(able)?$/.test(name)) return 'NOT NULL';
		if (name === 'unique') return 'UNIQUE';
		if (/^default(Now|Random)$/.test(name)) return `DEFAULT ${name.slice('default'.length).toLowerCase()}()`;
		return /^default(To)?$/.test(name) && value ? `DEFAULT ${excerptOf(value)}` : [];
	});
}

/** `string(80)`, from `string('name', 80)`. */
export function sizedType({ name, values }: Call): string {
	const sizes = values.filter(({ text }) => /^\d+$/.test(text)).map(({ text }) => text);
	return sizes.length > 0 ? `${name}(${sizes.join(', ')})` : name;
}
