import { excerptOf } from '../../syntax/signature';
import { callOf, lastName, type Call } from '../code/calls';
import type { Member } from '../code/classes';
import { stringOf } from '../code/literals';
import type { ClassFramework } from './class-framework';
import { classIn, fieldOf, optionsOf, type EntityDraft, type Field, type Relation } from './entity-draft';
import { superclassesOf, valueOf } from './python-classes';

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
			fields: members.map(columnOf),
			...relationsOf(members),
			isAbstract: isMixin || valueOf(written, '__abstract__')?.text === 'True',
		};
	},
};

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
