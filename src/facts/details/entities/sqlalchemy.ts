import { THIS } from '../../outline/expression';
import { excerptOf } from '../../syntax/signature';
import { FUNCTION } from '../code/bindings';
import { callAt, callOf, lastName, memberOf, type Call } from '../code/calls';
import { callsAfter, callsNamed } from '../code/chains';
import type { Member, WrittenClass } from '../code/classes';
import { declaredHandler, handlerOf, nameAt } from '../code/handler';
import { entriesOf, itemsOf, stringOf, stringsOf } from '../code/literals';
import { imports } from '../code/meaning';
import { originOf } from '../code/origin';
import { ownerAt, type ParsedFile } from '../code/parsed-file';
import { above, wordsIn } from '../code/search';
import type { ClassFramework } from './class-framework';
import { classIn, fieldOf, optionsOf, type EntityDraft, type Field, type Relation } from './entity-draft';
import { snakeCase } from './inflection';
import type { Orm } from './orm';
import { superclassesOf, valueOf } from './python-classes';
import { placeOf, type QueryDraft } from './queries/query-draft';
import { tablePart } from './schema/alembic';

const COLUMN = /^(Column|mapped_column)$/;
const RELATIONSHIP = /^[rR]elationship$/;

export const sqlAlchemy: ClassFramework = {
	languages: ['python'],
	mayBeIn: ({ text }) => /sqlalchemy|\bdb\.Model\b/.test(text),
	read(written) {
		const { name, line } = written;
		const members = written.fields.filter(
			(member) =>
				/Mapped\[/.test(member.type?.text ?? '') ||
				isCall(member, COLUMN) ||
				isCall(member, /^relationship$/),
		);
		const table = stringOf(valueOf(written, '__tablename__'));
		if (superclassesOf(written).named.has('table') || (members.length === 0 && table === undefined))
			return undefined;
		const isMixin =
			table === undefined &&
			(superclassesOf(written).values.every(({ text }) => /^object$|DeclarativeBase$/.test(text)) ||
				name.endsWith('Mixin'));
		return {
			name,
			line,
			role: 'entity',
			framework: 'SQLAlchemy',
			table,
			schema: schemaOf(written),
			fields: members.map(columnOf),
			...relationsOf(members),
			isAbstract: isMixin || valueOf(written, '__abstract__')?.text === 'True',
		};
	},
};

const QUERIES =
	/\b(?:select|select_from|query|(?:outer)?join|get|get_one|get_or_404|insert|update|delete|add|add_all|merge)\b(?=[(.])/g;
const EVENTS = [
	'init',
	'load',
	'refresh',
	'validates',
	'set',
	'append',
	'remove',
	...['insert', 'update', 'delete'].flatMap((one) => [`before_${one}`, `after_${one}`]),
];

/** Also for SQLModel, which builds on it. */
export const sqlAlchemyMapping: Orm = {
	frameworks: ['SQLAlchemy', 'SQLModel', 'SQLAlchemy Core'],
	languages: ['python'],
	tableNames: ({ name }, framework) => [
		framework === 'SQLModel' ? lastName(name).toLowerCase() : snakeCase(lastName(name)),
	],
	sharesTables: true,
	keepsEntity:
		/^(query|filter(_by)?|where|options|order_by|limit|join|get(_or_404)?|(first|one)(_or_\w+)?|all|model_validate|from_orm)$/,
	queries(file) {
		if (
			!/sqlalchemy|sqlmodel|\b(?:db|db_session|session)\.(?:session|add|query|exec)|\.query\./.test(file.text)
		)
			return [];
		return wordsIn(file, QUERIES).flatMap((word): QueryDraft[] => {
			const call = callAt(word);
			const end = call?.node ?? word.parent;
			if (!end || (!call && word.text !== 'query')) return [];
			const isOnSession = /(session|db|Session\(\))$/.test(call?.receiver?.text ?? '');
			if (/^(get|get_one|add|add_all|merge)$/.test(word.text) && !isOnSession) return [];
			if (
				/^(insert|update|delete)$/.test(word.text) &&
				call?.receiver &&
				!isOnSession &&
				!/^(sa|sql\w+)$/.test(call.receiver.text)
			)
				return [];
			const changes =
				word.text === 'query' && callsAfter(end).some(({ name }) => /^(update|delete)$/.test(name));
			const access =
				changes || /^(insert|update|delete|add|add_all|merge)$/.test(word.text) ? 'write' : 'read';
			const given = call
				? call.values.slice(0, /^(select|query)$/.test(word.text) ? undefined : 1).flatMap(itemsOf)
				: [end.firstPart];
			return given.flatMap((node) => {
				const origin = originOf(file, node);
				const through = access === 'read' && !word.text.endsWith('join') ? 'columns' : undefined;
				return origin ? { ...origin, through, ...placeOf(file, word.line, access) } : [];
			});
		});
	},
	callbacks(file) {
		if (!file.text.includes('sqlalchemy') && !file.text.includes('db.event')) return [];
		return callsNamed(file, /\b(?:listens_for|listen|validates)(?=\()/g).flatMap(
			({ name, node, values, named, line }) => {
				const decorated = node.parent?.parent?.get('definition');
				const handler = decorated ? declaredHandler(file, decorated.line) : handlerOf(file, values[2]);
				const [target, given] = values;
				const event = name === 'validates' ? name : (stringOf(given) ?? '');
				const stage = EVENTS.indexOf(event);
				if (!target || stage < 0) return [];
				if (name === 'validates') {
					const of = { meaning: THIS, owner: ownerAt(file, line) };
					return { of, event, stage, handler, line, condition: values.flatMap(stringsOf).join(', ') };
				}
				const column = /^(set|append|remove)$/.test(event) ? memberOf(target) : undefined;
				const isExact = named.get('propagate')?.text !== 'True';
				return {
					of: nameAt(file, column?.owner ?? target),
					isExact,
					event,
					stage,
					handler,
					line,
					condition: column?.name,
				};
			},
		);
	},
};

export function schemaOf(written: WrittenClass): string | undefined {
	return stringOf(entriesOf(itemsOf(valueOf(written, '__table_args__')).at(-1)).get('schema'));
}

/** The tables that have no class, as those of pairs seldom do: `Table('likes', metadata, Column(…))`. */
export function readCoreTables(file: ParsedFile): EntityDraft[] {
	if (
		file.language !== 'python' ||
		!/sqlalchemy|\bdb\.Table\b/.test(file.text) ||
		imports(file, /^alembic\b/)
	)
		return [];
	return callsNamed(file, /\bTable(?=\()/g).flatMap(({ node, values, named, line }) => {
		const table = stringOf(values[0]);
		const parts = values.flatMap((value) => tablePart('', value));
		if (!table || parts.length === 0 || above(node, FUNCTION)) return [];
		return {
			name: (node.field === 'right' && node.parent?.get('left')?.text.replace(/^__table__$/, '')) || table,
			line,
			role: 'entity',
			framework: 'SQLAlchemy Core',
			table,
			schema: stringOf(named.get('schema')),
			fields: parts.flatMap((part) => (part.is === 'add' ? part.field : [])),
			relations: [],
			keys: parts.flatMap((part) =>
				part.is === 'refer' ? { field: part.column, table: part.to, isUnique: false } : [],
			),
		};
	});
}

/** Also for SQLModel, whose options have the same meaning. */
export function relationsOf(members: Member[]): Pick<EntityDraft, 'relations' | 'keys'> {
	const calls = members.flatMap((member) => {
		const call = callOf(member.value);
		return call ? { member, call } : [];
	});
	return {
		relations: calls.flatMap(({ member, call }) =>
			RELATIONSHIP.test(call.name) ? relationOf(member, call) : [],
		),
		keys: calls.flatMap(({ member, call: { values, named } }) => {
			const given =
				named.get('foreign_key') ?? values.map(callOf).find((one) => one?.name === 'ForeignKey')?.values[0];
			const table = (stringOf(given) ?? given?.text)?.split('.').at(-2);
			return table ? { field: member.name, table, isUnique: named.get('unique')?.text === 'True' } : [];
		}),
	};
}

function isCall({ value }: Member, name: RegExp): boolean {
	return name.test(callOf(value)?.name ?? '');
}

function columnOf(member: Member): Field {
	const call = isCall(member, COLUMN) ? callOf(member.value) : undefined;
	const given =
		call?.values
			.filter((value) => stringOf(value) === undefined)
			.map((value) => excerptOf(value).replace(/^(\w+\.)+/, '')) ?? [];
	const declared = member.type && excerptOf(member.type).replace(/^[\w.]*Mapped\[(.*)\]$/, '$1');
	const type = declared ?? given.find((one) => !one.startsWith('ForeignKey'));
	return fieldOf(member.name, type, [
		...given.filter((one) => one !== type),
		...(call ? optionsOf(call.named) : []),
	]);
}

/** Where the class has a foreign key to the target, linking makes this `many-to-one`. */
function relationOf({ name: field, type }: Member, { values: [given], named }: Call): Relation[] {
	const target = given
		? lastName(stringOf(given) ?? given.get('body')?.text ?? given.text)
		: classIn(type?.text);
	const isOne =
		named.get('uselist')?.text === 'False' ||
		named.has('remote_side') ||
		(type && !/\b([lL]ist|[sS]et|WriteOnlyMapped|DynamicMapped)\[/.test(type.text));
	const kind =
		named.has('secondary') || named.has('link_model') ? 'many-to-many' : isOne ? 'one-to-one' : 'one-to-many';
	return target ? [{ field, target, kind }] : [];
}
