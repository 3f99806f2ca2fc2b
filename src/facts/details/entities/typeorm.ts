import { excerptOf } from '../../syntax/signature';
import { annotationNamed } from '../code/annotations';
import { FUNCTION } from '../code/bindings';
import type { Call } from '../code/calls';
import { callsAfter, callsNamed } from '../code/chains';
import { classesOf, type Member, type WrittenClass } from '../code/classes';
import { declaredHandler, nameAt, symbolNameAt } from '../code/handler';
import { entriesOf, stringOf } from '../code/literals';
import { imports } from '../code/meaning';
import { originOf } from '../code/origin';
import { resultNode } from '../code/read-term';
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
import { pascalCase, snakeCase } from './inflection';
import type { Orm } from './orm';
import { placeOf } from './queries/query-draft';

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
			schema: stringOf(entriesOf(entity?.values.at(-1)).get('schema')),
			isProxy: entity?.name === 'ChildEntity',
			fields: mapped.map((field) =>
				fieldOf(field.name, field.type, field.annotations.flatMap(constraintsOf)),
			),
			relations: mapped.flatMap(relationOf),
			isAbstract: !entity,
		};
	},
};

const READS = 'find(?:One)?(?:By)?(?:OrFail)?|findAndCount(?:By)?|count(?:By)?|exists?(?:By)?';
const WRITES = 'save|insert|update|upsert|delete|remove|soft(?:Delete|Remove)|restore|(?:in|de)crement';
const QUERIES = new RegExp(`(?<=\\.)(?:${READS}|${WRITES}|createQueryBuilder)(?=[(<])`, 'g');
const WRITE = new RegExp(`^(${WRITES})$`);
const HOOKS = [
	'AfterLoad',
	...['Insert', 'Update', 'Remove', 'SoftRemove', 'Recover'].flatMap((one) => [
		`Before${one}`,
		`After${one}`,
	]),
];

export const typeOrmMapping: Orm = {
	frameworks: ['TypeORM'],
	languages: ['javascript'],
	tableNames: ({ name }) => [snakeCase(name)],
	keepsEntity: /^(findOne(By)?(OrFail)?|create|extend)$/,
	queries(file) {
		if (!/typeorm|Repository|\.entity['".]|\/entit(y|ies)\b/.test(file.text)) return [];
		return callsNamed(file, QUERIES).flatMap((call) => {
			const isOfManager = /manager$|^em$|dataSource$/i.test(call.receiver?.text ?? '');
			const origin = originOf(file, isOfManager ? call.values[0] : call.receiver);
			// A list of entities has `find` too.
			if (
				!origin ||
				(!isOfManager && /\[\]|(Array|Map|Set)</.test(origin.type ?? '')) ||
				FUNCTION.test(call.values[0]?.type ?? '')
			)
				return [];
			const chain = call.name === 'createQueryBuilder' ? callsAfter(call.node) : [call];
			return {
				...origin,
				...placeOf(file, call.line, chain.some(({ name }) => WRITE.test(name)) ? 'write' : 'read'),
			};
		});
	},
	callbacks(file) {
		if (!imports(file, /^typeorm\b/) || !/[@\s](?:[bB]efore|[aA]fter)[A-Z]/.test(file.text)) return [];
		return classesOf(file).flatMap(({ line: start, methods }) => {
			// A subscriber has methods that are named after the events.
			const listened = methods.find(({ name }) => name === 'listenTo');
			const model = listened && resultNode(listened.node);
			const of = model ? nameAt(file, model) : symbolNameAt(file, start);
			return methods.flatMap(({ name, annotations, line }) =>
				(model ? [name] : annotations.map((one) => one.name)).flatMap((event) => {
					const stage = HOOKS.indexOf(pascalCase(event));
					return stage < 0
						? []
						: { of, event, stage: stage + (model ? 0.5 : 0), handler: declaredHandler(file, line), line };
				}),
			);
		});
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
