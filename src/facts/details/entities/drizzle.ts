import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindingOf, FUNCTION } from '../code/bindings';
import { callOf, lastName, memberOf, type Call } from '../code/calls';
import { callsAfter, callsNamed, chainOf } from '../code/chains';
import { nameAt } from '../code/handler';
import { entriesOf, itemsOf, stringOf, unwrapped } from '../code/literals';
import { constantOf, importedAs, imports } from '../code/meaning';
import type { ParsedFile } from '../code/parsed-file';
import { resultNode } from '../code/read-term';
import { stringParts } from '../code/string-parts';
import { fieldOf, PRIMARY_KEY, type EntityDraft } from './entity-draft';
import type { Orm } from './orm';
import { placeOf, type QueryDraft } from './queries/query-draft';
import { markUniqueKeys } from './schema/apply-changes';
import { constraintsIn } from './schema/table-builder';

type Key = NonNullable<EntityDraft['keys']>[number];

const TABLE = /^(pg|mysql|sqlite|singlestore|gel|mssql|cockroach)Table$/;
const MAX_SPREADS = 3;

export const drizzle: Orm = {
	frameworks: ['Drizzle'],
	languages: ['javascript'],
	tableNames: ({ name }) => [name],
	queries: (file) =>
		callsNamed(
			file,
			/(?<=\.)(?:from|(?:inner|left|right|full|cross)Join|insert|update|delete|\$count|find(?:Many|First))(?=\()/g,
		).flatMap(({ name, node, receiver, values: [table], line }): QueryDraft | [] => {
			const model = memberOf(receiver);
			if (name.startsWith('find'))
				return model?.owner.text.endsWith('.query')
					? { entity: model.name, ...placeOf(file, line, 'read') }
					: [];
			// `Array.from(list)` and `map.delete(key)` are far more common, and are made on no query.
			const isQuery =
				callOf(receiver) ?? (callsAfter(node).length > 0 || /(db|tx|trx)$/i.test(receiver?.text ?? ''));
			if (!table || !isQuery || !(table.type === 'identifier' || memberOf(table))) return [];
			return {
				root: nameAt(file, table),
				steps: [],
				...placeOf(file, line, /^(insert|update|delete)$/.test(name) ? 'write' : 'read'),
			};
		}),
};

/** An entity goes by the name of the constant that holds its table. */
export function readDrizzleTables(file: ParsedFile): EntityDraft[] {
	if (file.language !== 'javascript' || !imports(file, /^drizzle-orm\b/)) return [];
	const calls = file.root.descendants('variable_declarator').flatMap((node) => {
		const [call] = chainOf(node.get('value'));
		return call ? { name: node.get('name')?.text ?? '', line: node.line, call } : [];
	});
	const related = calls.filter(({ call }) => call.name === 'relations');
	return calls.flatMap(({ name, line, call }) => {
		const table = tableOf(file, call);
		if (!table) return [];
		const columns = columnsIn(file, call.values[1], 0);
		const extras = call.values[2]?.descendants('call_expression').flatMap((node) => callOf(node) ?? []) ?? [];
		const primary = extras
			.filter((one) => one.name === 'primaryKey')
			.flatMap(({ values }) => fieldsIn(entriesOf(values[0]).get('columns')));
		const fields = columns.map(([field, [type, ...modifiers]]) =>
			fieldOf(field, type?.name, [
				...(primary.includes(field) ? [PRIMARY_KEY] : []),
				...constraintsIn(modifiers),
			]),
		);
		const declared = related
			.filter((one) => one.call.values[0]?.text === name)
			.flatMap((one) => relationKeys(one.call));
		const keys = [...declared, ...columns.flatMap(columnKey), ...extras.flatMap(foreignKey)];
		const entity: EntityDraft = {
			name,
			line,
			role: 'entity',
			framework: 'Drizzle',
			...table,
			fields,
			relations: [],
			keys: [...new Map(keys.map((key) => [key.field, key])).values()],
		};
		markUniqueKeys(entity);
		return entity;
	});
}

function tableOf(
	file: ParsedFile,
	{ name, callee, target, receiver, values }: Call,
): Pick<EntityDraft, 'table' | 'schema'> | undefined {
	const table = values.length > 1 ? constantOf(file, values[0]) : undefined;
	if (!table || !target) return undefined;
	const maker = callOf(bindingOf(file, receiver ?? target)?.value);
	if (maker?.name.endsWith('TableCreator')) {
		// `pgTableCreator((name) => `shop_${name}`)`
		const result = maker.values[0] && resultNode(maker.values[0]);
		const parts = (result && stringParts(result)) ?? [result];
		return {
			table: parts
				.map((part) => (typeof part === 'string' ? part : (constantOf(file, part) ?? table)))
				.join(''),
		};
	}
	if (name === 'table' && receiver) return { table, schema: constantOf(file, maker?.values[0]) };
	return TABLE.test(name) || TABLE.test(importedAs(file, callee)?.name ?? '') ? { table } : undefined;
}

function columnsIn(file: ParsedFile, written: SyntaxNode | undefined, depth: number): [string, Call[]][] {
	const object = unwrapped(written && FUNCTION.test(written.type) ? resultNode(written) : written);
	const valueOf = (node: SyntaxNode | undefined) =>
		node?.type.endsWith('identifier') ? bindingOf(file, node)?.value : node;
	return (object?.type === 'object' ? object.parts : []).flatMap((part): [string, Call[]][] => {
		if (part.type === 'spread_element')
			return depth < MAX_SPREADS ? columnsIn(file, valueOf(part.firstPart), depth + 1) : [];
		const key = part.get('key') ?? part;
		return [[stringOf(key) ?? key.text, chainOf(valueOf(part.get('value') ?? part))]];
	});
}

const fieldsIn = (list: SyntaxNode | undefined) => itemsOf(list).map(({ text }) => lastName(text));

function keyTo(field: string | undefined, table: SyntaxNode | undefined): Key[] {
	return field && table ? [{ field, table: lastName(table.text), isUnique: false }] : [];
}

function columnKey([field, calls]: [string, Call[]]): Key[] {
	const given = calls.find(({ name }) => name === 'references')?.values[0];
	return keyTo(field, memberOf(unwrapped(given && resultNode(given)))?.owner);
}

function foreignKey({ name, node, values }: Call): Key[] {
	if (name !== 'foreignKey') return [];
	const options = entriesOf(values[0]);
	const target = memberOf(itemsOf(options.get('foreignColumns'))[0])?.owner;
	// The callback's own parameter stands for the table itself.
	const isOwn = target?.text === memberOf(itemsOf(options.get('columns'))[0])?.owner.text;
	const own = node.ancestor(({ type }) => type === 'variable_declarator')?.get('name');
	return keyTo(fieldsIn(options.get('columns'))[0], isOwn ? own : target);
}

/** A schema with no foreign keys still says `one(users, { fields: [posts.authorId] })`. */
function relationKeys({ node }: Call): Key[] {
	return node.descendants('call_expression').flatMap((inner) => {
		const call = callOf(inner);
		const [field] = call?.name === 'one' ? fieldsIn(entriesOf(call.values[1]).get('fields')) : [];
		return field === 'id' ? [] : keyTo(field, call?.values[0]);
	});
}
