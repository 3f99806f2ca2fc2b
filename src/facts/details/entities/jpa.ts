import { excerptOf } from '../../syntax/signature';
import { annotationNamed } from '../code/annotations';
import { lastName, type Call } from '../code/calls';
import { callsNamed } from '../code/chains';
import { classesOf, type Member, type WrittenClass } from '../code/classes';
import { declaredHandler, symbolNameAt } from '../code/handler';
import { itemsOf, stringOf } from '../code/literals';
import { classNamedBy, originOf } from '../code/origin';
import { ownerAt, type ParsedFile } from '../code/parsed-file';
import type { ClassFramework } from './class-framework';
import { classIn, fieldOf, relationKindOf, optionsOf, PRIMARY_KEY, type Relation } from './entity-draft';
import { snakeCase } from './inflection';
import type { Orm } from './orm';
import { placeOf, type Repository } from './queries/query-draft';

const CHECK =
	/^(Not(Null|Blank|Empty)|Size|Length|Range|(Decimal)?(Min|Max)|Digits|Pattern|Email|URL|Valid|(Positive|Negative)(OrZero)?|(Past|Future)(OrPresent)?|Assert(True|False))$/;

/** JPA's entities, and the classes that only Bean Validation checks. */
export const jpa: ClassFramework = {
	languages: ['java', 'kotlin'],
	mayBeIn: ({ text }) => /\b(?:javax|jakarta)\.(?:persistence|validation)\b/.test(text),
	read(written) {
		const { name, line, annotations } = written;
		const mark = annotationNamed(annotations, /^(Entity|MappedSuperclass)$/);
		const members = storedMembers(written);
		const fields = members.map((member) =>
			fieldOf(member.name, member.type, member.annotations.flatMap(constraintsOf)),
		);
		if (!mark) {
			const isChecked = members.some((member) => annotationNamed(member.annotations, CHECK));
			return isChecked
				? { name, line, role: 'dto', framework: 'Bean Validation', fields, relations: [] }
				: undefined;
		}
		return {
			name,
			line,
			role: 'entity',
			framework: 'JPA',
			table: stringOf(annotationNamed(annotations, /^Table$/)?.named.get('name')),
			schema: stringOf(annotationNamed(annotations, /^Table$/)?.named.get('schema')),
			fields,
			relations: members.flatMap(relationOf),
			joinTables: members.flatMap(
				(member) =>
					stringOf(annotationNamed(member.annotations, /^(Join|Collection)Table$/)?.named.get('name')) ?? [],
			),
			isAbstract: mark.name !== 'Entity',
			splitsTables: /JOINED|TABLE_PER_CLASS/.test(
				annotationNamed(annotations, /^Inheritance$/)?.node.text ?? '',
			),
		};
	},
};

const QUERIES =
	/(?<=\.)(?:(?:find|get|read|query|search|stream|count|exists|save|delete|remove|update)(?:[A-Z]\w*)?|persist|merge)(?=\()/g;
const EVENTS = ['PostLoad', ...['Persist', 'Update', 'Remove'].flatMap((one) => [`Pre${one}`, `Post${one}`])];

export const jpaMapping: Orm = {
	frameworks: ['JPA'],
	languages: ['java', 'kotlin'],
	tableNames: ({ name }) => [snakeCase(lastName(name))],
	sharesTables: true,
	queries(file) {
		if (!/Repo|Dao|DAO|EntityManager/.test(file.text)) return [];
		return callsNamed(file, QUERIES).flatMap(({ name, receiver, values, line }) => {
			const held = receiver && /^(this\.)?\w+$/.test(receiver.text) ? originOf(file, receiver) : undefined;
			if (!held?.type) return [];
			const place = placeOf(
				file,
				line,
				/^(save|delete|remove|update|persist|merge)/.test(name) ? 'write' : 'read',
			);
			if (!/^(EntityManager|Session)$/.test(held.type)) return { ...held, through: 'repository', ...place };
			const origin = originOf(file, values[0]);
			return origin ? { ...origin, ...place } : [];
		});
	},
	callbacks(file) {
		if (!/@(?:Pre|Post)(?:Load|Persist|Update|Remove)\b|@EntityListeners\b/.test(file.text)) return [];
		return classesOf(file).flatMap(({ line: start, annotations, methods }) => {
			const of = symbolNameAt(file, start);
			const listeners = (annotationNamed(annotations, /^EntityListeners$/)?.values ?? [])
				.flatMap(itemsOf)
				.map(({ text, line }) => {
					const listener = {
						meaning: classNamedBy(text.replace(/(\.|::)class$/, '')),
						owner: ownerAt(file, start),
					};
					return { of, listener, event: '', stage: 0, line };
				});
			const own = methods.flatMap(({ annotations: marks, line }) =>
				marks.flatMap(({ name: event }) =>
					EVENTS.includes(event)
						? { of, event, stage: EVENTS.indexOf(event), handler: declaredHandler(file, line), line }
						: [],
				),
			);
			return [...listeners, ...own];
		});
	},
};

/** Spring Data: `interface Owners extends JpaRepository<Owner, Long>`. */
export function readRepositories({ language, outline }: ParsedFile): Repository[] {
	if (!jpaMapping.languages.includes(language)) return [];
	return outline.symbols.flatMap(({ kind, name, signature }, owner) => {
		const entity = kind === 'interface' ? /Repository<\s*([\w.]+)\s*,/.exec(signature)?.[1] : undefined;
		return entity ? { symbol: name, entity: { meaning: classNamedBy(entity), owner } } : [];
	});
}

/** A field's annotations may stand on its getter. */
function storedMembers({ fields, methods }: WrittenClass): Member[] {
	const getterOf = (field: Member) =>
		methods.find(({ name }) => name.toLowerCase() === `get${field.name.toLowerCase()}`);
	return fields
		.map((field) => ({
			...field,
			annotations: [...field.annotations, ...(getterOf(field)?.annotations ?? [])],
		}))
		.filter(({ node, annotations }) => {
			const modifiers = node.find('modifiers');
			return (
				!modifiers?.find('static') &&
				!modifiers?.find('transient') &&
				// A Kotlin property that is only computed.
				!(node.find('getter') && !node.find('=')) &&
				!annotationNamed(annotations, /^Transient$/)
			);
		});
}

function constraintsOf({ name, node, named }: Call): string[] {
	if (name === 'Id' || name === 'EmbeddedId') return [PRIMARY_KEY];
	if (name === 'GeneratedValue') return ['generated'];
	if (CHECK.test(name)) return [excerptOf(node).replace(/^@/, '')];
	if (!/^(Join)?Column$/.test(name) && !relationKindOf(name)) return [];
	return optionsOf(
		new Map([...named].filter(([key]) => !/^(name|mappedBy|targetEntity|referencedColumnName)$/.test(key))),
	);
}

function relationOf({ name: field, annotations, type }: Member): Relation[] {
	return annotations.flatMap(({ name, named }) => {
		const kind = relationKindOf(name);
		const target = classIn(named.get('targetEntity')?.text.replace(/(\.|::)class$/, '') ?? type?.text);
		return kind && target ? { field, target, kind } : [];
	});
}
