import type { FieldFacts } from '../../facts';
import type { OutlineSymbol } from '../../outline/outline';
import { callsNamed, chainOf } from '../code/chains';
import { constantOf } from '../code/meaning';
import { originOf } from '../code/origin';
import { symbolAt, type ParsedFile } from '../code/parsed-file';
import { resultNode } from '../code/read-term';
import { wordsIn } from '../code/search';
import { classIn, fieldOf, PRIMARY_KEY, type EntityDraft, type Relation } from './entity-draft';
import { plural, snakeCase } from './inflection';
import type { Orm } from './orm';
import { placeOf } from './queries/query-draft';

const GORM_MODEL = 'gorm.Model';
const MODEL_FIELDS = [
	fieldOf('ID', 'uint', [PRIMARY_KEY]),
	...['CreatedAt', 'UpdatedAt', 'DeletedAt'].map((name) => fieldOf(name, 'time.Time', [])),
];

/** GORM's models, and the structs that Gin's `binding` tags or `validate` tags check. */
export function readGoStructs(file: ParsedFile): EntityDraft[] {
	const { text, outline } = file;
	if (!/\b(?:gorm|binding|validate):"|\bgorm\.Model\b/.test(text)) return [];
	const structs = outline.symbols.filter(({ kind }) => kind === 'struct');
	const models = new Set(structs.filter(isModel).map(({ name }) => name));
	return structs.flatMap(({ name, line, fields: all = [] }): EntityDraft[] => {
		const isStored = models.has(name);
		const kept = all.filter(
			(field) => /^\p{Lu}/u.test(field.name) && !(isStored && tag(field, 'gorm') === '-'),
		);
		const fields = kept.flatMap((field) =>
			field.type === GORM_MODEL ? MODEL_FIELDS : fieldOf(field.name, field.type, constraintsOf(field)),
		);
		if (!isStored) {
			const isChecked = kept.some((field) => checksOf(field).length > 0);
			return isChecked ? [{ name, line, role: 'dto', framework: 'Go validator', fields, relations: [] }] : [];
		}
		const relations = kept.flatMap((field) => relationOf(field, kept, models));
		const joinTables = kept.flatMap((field) => /many2many:(\w+)/.exec(tag(field, 'gorm') ?? '')?.[1] ?? []);
		return [
			{
				name,
				line,
				role: 'entity',
				framework: 'GORM',
				table: tableOf(file, name),
				joinTables,
				fields,
				relations,
			},
		];
	});
}

const QUERIES =
	/(?<=\.\s{0,40})(?:Find|First|Last|Take|Count|Pluck|Scan|FirstOrCreate|Create(?:InBatches)?|Save|Updates?|UpdateColumns?|Delete)(?=\()/g;
const HOOKS = [
	'AfterFind',
	'BeforeSave',
	'BeforeCreate',
	'AfterCreate',
	'BeforeUpdate',
	'AfterUpdate',
	'AfterSave',
	'BeforeDelete',
	'AfterDelete',
];

export const gorm: Orm = {
	frameworks: ['GORM'],
	languages: ['go'],
	tableNames: ({ name }) => [plural(snakeCase(name)), snakeCase(name)],
	queries(file) {
		if (!/gorm|\b(?:db|DB|tx)\.(?:Where|Model|Find|First|Create|Save|Delete)\(/.test(file.text)) return [];
		return callsNamed(file, QUERIES).flatMap((call) => {
			const chain = chainOf(call.node);
			const model = chain.find(({ name }) => name === 'Model');
			// The project's own `store.Create(user)` may do anything.
			const isOfGorm = model ?? /db|tx|gorm|conn|query|\.Where\(/i.test(call.callee);
			if (!isOfGorm || chain.some(({ name }) => /^(Table|Raw|Association)$/.test(name))) return [];
			const origin = originOf(file, (model ?? call).values[0]);
			return origin
				? {
						...origin,
						...placeOf(file, call.line, /Create|Save|Update|Delete/.test(call.name) ? 'write' : 'read'),
					}
				: [];
		});
	},
	callbacks: (file) =>
		(file.text.includes('gorm.') ? file.outline.symbols : []).flatMap(({ name, line }) => {
			const [type = '', event = ''] = name.split('.');
			const stage = HOOKS.indexOf(event);
			return stage < 0 ? [] : { of: { meaning: type, owner: -1 }, event, stage, method: event, line };
		}),
};

function tableOf(file: ParsedFile, struct: string): string | undefined {
	const word = wordsIn(file, /\bTableName\b/g).find(
		({ line }) => symbolAt(file, line) === `${struct}.TableName`,
	);
	return word?.parent && constantOf(file, resultNode(word.parent)?.firstPart);
}

function isModel({ fields = [] }: OutlineSymbol): boolean {
	return fields.some((field) => field.type === GORM_MODEL || tag(field, 'gorm') !== undefined);
}

export function tag({ decorators = [] }: FieldFacts, key: string): string | undefined {
	return new RegExp(`\\b${key}:"([^"]*)"`).exec(decorators.join(' '))?.[1];
}

function checksOf(field: FieldFacts): string[] {
	return (tag(field, 'binding') ?? tag(field, 'validate') ?? '').split(',').filter((one) => /^\w/.test(one));
}

function constraintsOf(field: FieldFacts): string[] {
	const stored = (tag(field, 'gorm') ?? '')
		.split(';')
		.filter((one) => one && !/^(column|comment):/.test(one));
	return [...stored.map((one) => (/^primary_?key$/i.test(one) ? PRIMARY_KEY : one)), ...checksOf(field)];
}

/** A model of another file is known by the key beside it, or by its tag. */
function relationOf(field: FieldFacts, siblings: FieldFacts[], models: Set<string>): Relation[] {
	const [target, options] = [classIn(field.type), tag(field, 'gorm') ?? ''];
	const hasKey = siblings.some(({ name }) => name === `${field.name}ID`);
	if (!target || !(models.has(target) || hasKey || /foreignkey|many2many/i.test(options))) return [];
	if (field.name === target && !hasKey && /embedded/.test(options)) return [];
	const many = options.includes('many2many') ? 'many-to-many' : 'one-to-many';
	const one = hasKey ? 'many-to-one' : 'one-to-one';
	return [{ field: field.name, target, kind: field.type?.startsWith('[]') ? many : one }];
}
