import { excerptOf } from '../../syntax/signature';
import { callOf } from '../code/calls';
import type { Member } from '../code/classes';
import { stringOf } from '../code/literals';
import type { ClassFramework } from './class-framework';
import { fieldOf, optionsOf, type Field } from './entity-draft';
import { derivesFrom, superclassesOf, valueOf } from './python-classes';
import { relationsOf, schemaOf } from './sqlalchemy';

export const pydantic: ClassFramework = {
	languages: ['python'],
	// A model whose base is the project's own need not import Pydantic, but it has annotated fields.
	mayBeIn: ({ text, outline }) =>
		/pydantic|sqlmodel/.test(text) ||
		outline.symbols.some(({ meaning, fields }) => meaning.bases && fields?.some(({ type }) => type)),
	read(written, file) {
		const { values: bases, named } = superclassesOf(written);
		const hasEntityBase = derivesFrom(
			written,
			file,
			/^pydantic(\.\w+)?#(Base|Generic)Model$|^sqlmodel#SQLModel$/,
		);
		const isTable = named.get('table')?.text === 'True';
		const members = written.fields.filter(
			({ name, type }) => type && !/^(_|model_config$)/.test(name) && !/^(\w+\.)?ClassVar/.test(type.text),
		);
		if (!hasEntityBase && (bases.length === 0 || (members.length === 0 && !isTable))) return undefined;
		return {
			name: written.name,
			line: written.line,
			role: isTable ? 'entity' : 'dto',
			framework: isTable || derivesFrom(written, file, /^sqlmodel#/) ? 'SQLModel' : 'Pydantic',
			table: stringOf(valueOf(written, '__tablename__')),
			schema: schemaOf(written),
			fields: members.map(modelField),
			...relationsOf(members),
			needsEntityBase: !hasEntityBase,
			isInherited: true,
		};
	},
};

function modelField({ name, type, value }: Member): Field {
	const isAnnotated = /^(\w+\.)?Annotated\[/.test(type?.text ?? '');
	const inner = type?.firstPart;
	const [own, ...notes] = isAnnotated
		? (inner?.find('type_parameter')?.parts ?? inner?.getAll('subscript') ?? [])
		: [type];
	const constraints = [...notes, value].flatMap((node) => {
		if (!node) return [];
		const call = callOf(node);
		if (call?.name === 'Relationship') return [];
		if (call?.name !== 'Field') return node === value ? `default=${excerptOf(node)}` : excerptOf(node);
		const [first] = call.values;
		return [
			...(first && first.type !== 'ellipsis' ? [`default=${excerptOf(first)}`] : []),
			...optionsOf(call.named),
		];
	});
	return fieldOf(name, own, constraints);
}
