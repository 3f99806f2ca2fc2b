import { excerptOf } from '../../syntax/signature';
import { annotationNamed } from '../code/annotations';
import type { Call } from '../code/calls';
import type { Member, WrittenClass } from '../code/classes';
import { entriesOf, stringOf } from '../code/literals';
import { imports } from '../code/meaning';
import type { ClassFramework } from './class-framework';
import {
	classIn,
	fieldOf,
	relationKindOf,
	optionsOf,
	PRIMARY_KEY,
	type EntityDraft,
	type Relation,
} from './entity-draft';

const MAPPED = /Column$|^(One|Many)To(One|Many)$/;

export const typeOrm: ClassFramework = {
	languages: ['javascript'],
	mayBeIn: (file) => imports(file, /^typeorm\b/),
	read({ name, line, annotations, fields }: WrittenClass): EntityDraft | undefined {
		const entity = annotationNamed(annotations, /^(View|Child)?Entity$/);
		const mapped = fields.filter((field) => annotationNamed(field.annotations, MAPPED));
		if (!entity && mapped.length === 0) return undefined;
		const [given] = entity?.name === 'ChildEntity' ? [] : (entity?.values ?? []);
		return {
			name,
			line,
			role: 'entity',
			framework: 'TypeORM',
			table: stringOf(entriesOf(given).get('name') ?? given),
			fields: mapped.map((field) =>
				fieldOf(field.name, field.type, field.annotations.flatMap(constraintsOf)),
			),
			relations: mapped.flatMap(relationOf),
			isAbstract: !entity,
		};
	},
};

function constraintsOf({ name, node, values }: Call): string[] {
	if (/^(Api|Join|Field$|Expose$|Exclude$|Type$|Transform$)/.test(name)) return [];
	if (!MAPPED.test(name)) return [excerptOf(node).replace(/\(\)$/, '')];
	const type = relationKindOf(name) ? undefined : stringOf(values[0]);
	return [
		...(/^(Primary|ObjectId)/.test(name) ? [PRIMARY_KEY] : []),
		...(/Generated|Date|Version/.test(name) ? ['generated'] : []),
		...(type ? [type] : []),
		...values.flatMap((value) => optionsOf(entriesOf(value), ': ')),
	];
}

function relationOf({ name: field, annotations, type }: Member): Relation[] {
	return annotations.flatMap(({ name, values: [given] }) => {
		const kind = relationKindOf(name);
		const target = stringOf(given) ?? classIn((given?.get('body') ?? type)?.text);
		return kind && target ? { field, target, kind } : [];
	});
}
