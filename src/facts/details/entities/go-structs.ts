import type { FieldFacts } from '../../facts';
import type { OutlineSymbol } from '../../outline/outline';
import type { ParsedFile } from '../code/parsed-file';
import { classIn, fieldOf, PRIMARY_KEY, type EntityDraft, type Relation } from './entity-draft';

const GORM_MODEL = 'gorm.Model';
const MODEL_FIELDS = [
	fieldOf('ID', 'uint', [PRIMARY_KEY]),
	...['CreatedAt', 'UpdatedAt', 'DeletedAt'].map((name) => fieldOf(name, 'time.Time', [])),
];

/** GORM's models, and the structs that Gin's `binding` tags or `validate` tags check. */
export function readGoStructs({ text, outline }: ParsedFile): EntityDraft[] {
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
		return [{ name, line, role: 'entity', framework: 'GORM', fields, relations }];
	});
}

function isModel({ fields = [] }: OutlineSymbol): boolean {
	return fields.some((field) => field.type === GORM_MODEL || tag(field, 'gorm') !== undefined);
}

function tag({ decorators = [] }: FieldFacts, key: string): string | undefined {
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
