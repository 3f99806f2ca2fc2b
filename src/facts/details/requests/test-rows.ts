import { findMap } from '../../../base/collections';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindingOf, parametersOf } from '../code/bindings';
import { callOf } from '../code/calls';
import { callTaking } from '../code/chains';
import { keyedElements } from '../code/go-literals';
import { entriesOf, isList, itemsOf, stringsOf, unwrapped } from '../code/literals';
import type { ParsedFile } from '../code/parsed-file';

/** What each name, or each field such as `tc.path`, holds in one run of a test. */
type Row = Map<string, SyntaxNode>;

const MAX_ROWS = 100;

/** The rows of the nearest table that a call is made for: by a loop, by `it.each` or by `parametrize`. */
export function rowsAround(file: ParsedFile, call: SyntaxNode): Row[] {
	for (let at = call.parent; at; at = at.parent) {
		const rows = ofLoop(file, at) ?? ofEach(file, at) ?? ofParametrize(file, at);
		const used = rows
			?.slice(0, MAX_ROWS)
			.filter((row) => [...row.keys()].some((key) => call.text.includes(key)));
		if (used?.length) return used;
	}
	return [];
}

function valueOf(file: ParsedFile, written: SyntaxNode | undefined): SyntaxNode | undefined {
	const node = unwrapped(written);
	return node?.type === 'identifier' ? unwrapped(bindingOf(file, node)?.value) : node;
}

function listed(file: ParsedFile, written: SyntaxNode | undefined): SyntaxNode[] {
	const list = valueOf(file, written);
	return isList(list) ? itemsOf(list) : [];
}

/** Several names take a row's items in order. One takes the whole row, and with a dot its fields. */
function rowOf(names: string[], row: SyntaxNode, fields = entriesOf(row)): Row {
	const [only = ''] = names;
	if (names.length === 1)
		return new Map([[only, row], ...[...fields].map(([key, value]) => [`${only}.${key}`, value] as const)]);
	const items = callOf(row)?.values ?? itemsOf(row);
	return new Map(
		names.flatMap((name, index) => {
			const value = fields.size > 0 ? fields.get(name) : items[index];
			return value ? [[name, value] as const] : [];
		}),
	);
}

function namesIn(pattern: SyntaxNode | undefined): string[] {
	return (pattern?.type.includes('pattern') ? pattern.parts : pattern ? [pattern] : []).map(
		({ text }) => text,
	);
}

function ofLoop(file: ParsedFile, loop: SyntaxNode): Row[] | undefined {
	if (!/^for_(in_)?statement$/.test(loop.type)) return undefined;
	const range = loop.find('range_clause');
	if (!range) return listed(file, loop.get('right')).map((row) => rowOf(namesIn(loop.get('left')), row));
	const table = valueOf(file, range.get('right'));
	const name = range.get('left')?.parts[1]?.text ?? '_';
	const declared =
		table
			?.get('type')
			?.descendants('field_identifier')
			.map(({ text }) => text) ?? [];
	return table?.get('body')?.parts.flatMap((part) => {
		const row = unwrapped(part.get('value') ?? part);
		const keyed = keyedElements(row);
		const inOrder =
			row?.type === 'literal_value'
				? row.parts.map((value, index) => [declared[index] ?? '', value] as const)
				: [];
		return row ? rowOf([name], row, keyed.size > 0 ? keyed : new Map(inOrder)) : [];
	});
}

function ofEach(file: ParsedFile, body: SyntaxNode): Row[] | undefined {
	const each = /^(arrow_function|function_expression)$/.test(body.type)
		? callOf(callTaking(body)?.target)
		: undefined;
	if (each?.name !== 'each') return undefined;
	const names = parametersOf(body).flatMap(({ node }) => namesIn(node));
	return listed(file, each.values[0]).map((row) =>
		rowOf(names, (names.length === 1 && itemsOf(row)[0]) || row),
	);
}

function ofParametrize(file: ParsedFile, definition: SyntaxNode): Row[] | undefined {
	if (definition.type !== 'decorated_definition') return undefined;
	return findMap(definition.findAll('decorator'), ({ firstPart }) => {
		const mark = callOf(firstPart);
		const names =
			mark?.name === 'parametrize' ? stringsOf(mark.values[0]).flatMap((one) => one.split(/, */)) : [];
		return names.some((name) => /ur[il]|path|endpoint|route/i.test(name))
			? listed(file, mark?.values[1]).map((row) => rowOf(names, row))
			: undefined;
	});
}
