import type { SyntaxNode } from '../../../syntax/syntax-node';
import { bindingOf } from '../../code/bindings';
import { callOf, memberOf } from '../../code/calls';
import { entriesOf, isList, itemsOf, unwrapped } from '../../code/literals';
import { isImported, typeNamed } from '../../code/meaning';
import type { ParsedFile } from '../../code/parsed-file';
import { above } from '../../code/search';
import type { Framework } from '../route-reader';
import { chainItems, factory, isWrittenPath, mayBePath, mayHaveRouter, verbs } from './script-routers';

/** Where its value is not known, the first of several arguments is a path if its name says so. */
const PATH_NAME = [/(path|prefix|url|base|root|route)$/i, /(^|\.)[A-Z][A-Z\d_]+$/];

export const express: Framework = {
	name: 'Express',
	languages: ['javascript'],
	mayBeIn: mayHaveRouter,
	takes: ({ type }, file) => isImported(file, typeNamed(type), /^express#(Express|Application|I?Router)$/),
	calls: [
		verbs,
		[
			/^use$/,
			(call, reader) => {
				if (!call.receiver) return undefined;
				const rows = rowsAround(reader.file, call.values);
				for (const [path, ...items] of rows) reader.use(call, reader.path(path), items);
				if (rows.length > 0) return reader.receiverOf(call);
				const [first, ...rest] = call.values;
				const isConstant = rest.length > 0 && PATH_NAME.some((name) => name.test(first?.text ?? ''));
				const written = reader.path(first);
				const hasPath = isWrittenPath(first) || typeof written[0] === 'string' || isConstant;
				const listed = (values: SyntaxNode[]) => values.flatMap((value) => chainItems(reader.file, value));
				if (hasPath) for (const item of itemsOf(first)) reader.use(call, reader.path(item), listed(rest));
				else if (rest.length > 0 && !callOf(first)) {
					// Only the linker knows whether a name from another file holds a path or a function.
					reader.use(call, written, listed(rest), { onlyIf: { value: written, isPath: true } });
					reader.use(call, [], listed(call.values), { onlyIf: { value: written, isPath: false } });
				} else reader.use(call, [], listed(call.values));
				return reader.receiverOf(call);
			},
		],
		[
			/^route$/,
			(call, reader) => {
				const [first] = call.values;
				const isPath =
					call.values.length === 1 && entriesOf(first).size === 0 && mayBePath(reader.path(first));
				return call.receiver && isPath ? reader.group(call, reader.path(first)) : undefined;
			},
		],
		factory('Express', /^express#(default|Router)$|^express-promise-router#default$/),
	],
};

/** The arguments of `use(one.path, one.router)`, for each row of the table that a loop around it goes through. */
function rowsAround(file: ParsedFile, values: SyntaxNode[]): SyntaxNode[][] {
	const [first] = values;
	const loop =
		first && values.length > 1
			? above(first, /^(for_in_statement|arrow_function|function_expression)$/)
			: undefined;
	const each = callOf(loop?.parent?.parent);
	const listed = unwrapped(loop?.get('right') ?? (each?.name === 'forEach' ? each.receiver : undefined));
	const table = listed?.type === 'identifier' ? bindingOf(file, listed)?.value : listed;
	return (isList(table) ? itemsOf(table) : []).flatMap((row) => {
		const entries = entriesOf(row);
		const given = values.map((value) => entries.get(memberOf(value)?.name ?? value.text) ?? value);
		return given[0] === first ? [] : [given];
	});
}
