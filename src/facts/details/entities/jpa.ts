import { excerptOf } from '../../syntax/signature';
import { annotationNamed } from '../code/annotations';
import type { Call } from '../code/calls';
import type { Member, WrittenClass } from '../code/classes';
import { stringOf } from '../code/literals';
import type { ClassFramework } from './class-framework';
import { classIn, fieldOf, relationKindOf, optionsOf, PRIMARY_KEY, type Relation } from './entity-draft';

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
			fields,
			relations: members.flatMap(relationOf),
			isAbstract: mark.name !== 'Entity',
		};
	},
};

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
