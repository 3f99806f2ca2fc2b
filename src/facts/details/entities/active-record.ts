import { groupBy } from '../../../base/collections';
import { THIS } from '../../outline/expression';
import { excerptOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { callAt, type Call } from '../code/calls';
import { callsAfter, callsNamed } from '../code/chains';
import { symbolNameAt } from '../code/handler';
import { stringOf, stringsOf } from '../code/literals';
import { originOf } from '../code/origin';
import { ownerAt, symbolAt, type ParsedFile } from '../code/parsed-file';
import { above, wordsIn } from '../code/search';
import type { CallbackDraft } from './callbacks';
import type { EntityDraft, Relation } from './entity-draft';
import { pascalCase, plural, singular, snakeCase } from './inflection';
import type { Orm } from './orm';
import { placeOf, type QueryDraft } from './queries/query-draft';
import { isMigration } from './schema/migration-files';

const BASE = /^<\s*(::)?(ApplicationRecord|ActiveRecord::Base)$/;
const DECLARATIONS = /\b(?:belongs_to|has_one|has_many|has_and_belongs_to_many|scope)\b/g;
const TYPE = /^(class|module)$/;

const GIVES_QUERY =
	'where|not|or|all|order|reorder|limit|offset|includes|preload|eager_load|(?:left_(?:outer_)?)?joins|select|group|having|distinct|unscoped|lock|merge';
const GIVES_RECORD = 'find(?:_by\\w*|_each|_or_\\w+)?!?|first(?:_or_\\w+)?!?|last!?|take!?|sole';
const WRITES =
	'(?:create|save|update|destroy|upsert|insert|toggle|find_or_create_by|create_or_find_by|first_or_create)(?:_all)?!?|update_(?:columns?|attributes?|counters)!?|delete(?:_all|_by)?|destroy_by|touch(?:_all)?|(?:in|de)crement(?:!|_counter)';
const LOADS = new RegExp(`^(?:${GIVES_RECORD})$`);
const WRITE = new RegExp(`^(?:${WRITES})$`);
const READ = new RegExp(
	`^(?:${GIVES_QUERY}|${GIVES_RECORD}|count|exists\\?|pluck|pick|ids|sum|average|m(?:in|ax)imum)$`,
);
/** The known methods, and whatever is called on a constant, which may be a scope. */
const QUERIES = new RegExp(
	`\\b(?:${WRITES}|${READ.source.slice(1, -1)})(?![\\w!?:])|(?<=\\b[A-Z]\\w{0,60}\\s{0,40}\\.)[a-z]\\w*[!?]?`,
	'g',
);

/** In the order of a record's life. An `around` callback starts among those before. */
const STAGES = [
	/^after_find/,
	/^after_initialize/,
	/^before_validation/,
	/^after_validation/,
	/^(before|around)_save/,
	/^(before|around)_create/,
	/^after_create$/,
	/^(before|around)_update/,
	/^after_update$/,
	/^after_save$/,
	/^(before|around)_destroy/,
	/^after_destroy$/,
	/^after_touch/,
	/^before_commit/,
	/^after_(\w+_)?commit/,
	/^after_rollback/,
];
const CALLBACKS =
	/\b(?:before|around|after)_(?:find|initialize|validation|save|create|update|destroy|touch|commit|rollback)(?:_commit)?\b|\bskip_callback\b/g;

export const activeRecord: Orm = {
	frameworks: ['Active Record'],
	languages: ['ruby'],
	tableNames({ name }) {
		const parts = name.split('.').map(snakeCase);
		const prefixed = plural(parts.join('_'));
		return [plural(parts.at(-1) ?? ''), prefixed];
	},
	sharesTables: true,
	takesColumns: true,
	relate,
	keepsEntity: new RegExp(`^(?:${GIVES_QUERY}|${GIVES_RECORD}|new|build|create!?|reload|class)$`),
	queries: (file) => callsNamed(file, QUERIES).flatMap((call) => queryOf(file, call)),
	callbacks: (file) => callsNamed(file, CALLBACKS).flatMap((call) => callbacksOf(file, call)),
	reversedEvents(file) {
		if (!file.path.endsWith('config/application.rb')) return [];
		// Before the defaults of Rails 7.1.
		const [defaults] = callsNamed(file, /\bload_defaults\b/g);
		const version = defaults ? Number(stringOf(defaults.values[0]) ?? defaults.values[0]?.text) : 0;
		const commits = ['', 'create_', 'update_', 'save_', 'destroy_'].map((one) => `after_${one}commit`);
		return version < 7.1 && !/in_order_defined = true/.test(file.text) ? [...commits, 'after_rollback'] : [];
	},
};

/** The models, and the classes and concerns that may lend a model their associations. */
export function readActiveRecords(file: ParsedFile): EntityDraft[] {
	if (
		!/ApplicationRecord|ActiveRecord::Base|belongs_to|has_(many|one|and_)|table_name|abstract_class|\bscope :/.test(
			file.text,
		) ||
		isMigration(file.path)
	)
		return [];
	const declared = groupBy(
		callsNamed(file, DECLARATIONS).filter(({ receiver }) => !receiver),
		({ node }) => above(node, TYPE),
	);
	const options = groupBy(wordsIn(file, /\b(?:table_name|(?:primary_)?abstract_class)\b/g), (word) =>
		above(word, TYPE),
	);
	return file.root.descendants('class', 'module').flatMap((node) => {
		const name = node.isNamed ? symbolAt(file, node.line) : undefined;
		const isModel = BASE.test(node.get('superclass')?.text ?? '');
		const [calls = [], words = []] = [declared.get(node), options.get(node)];
		if (!name || (!isModel && calls.length + words.length === 0)) return [];
		const valueOf = (word: SyntaxNode | undefined) =>
			word?.parent?.field === 'left' ? word.parent.parent?.get('right') : undefined;
		const isAbstract = words.some(
			(word) => word.text.startsWith('primary') || valueOf(word)?.text === 'true',
		);
		const associations = calls.filter((call) => call.name !== 'scope');
		return {
			name,
			line: node.line,
			role: 'entity',
			framework: 'Active Record',
			table: words.map((word) => stringOf(valueOf(word))).find(Boolean),
			fields: [],
			relations: associations.flatMap(relationOf),
			through: associations.flatMap(throughOf),
			scopes: calls.flatMap((call) => (call.name === 'scope' ? stringsOf(call.values[0]) : [])),
			isAbstract: isAbstract || node.type === 'module' || name.endsWith('ApplicationRecord'),
			needsEntityBase: !isModel,
			isInherited: true,
		};
	});
}

function relationOf({ name, values, named }: Call): Relation[] {
	const field = stringOf(values[0]);
	// A polymorphic association has no one target.
	if (!field || named.has('polymorphic')) return [];
	const given = named.get('class_name') ?? named.get('source_type');
	const written = stringOf(given) ?? given?.text.replace(/\.(name|to_s)$/, '');
	const target =
		written?.replace(/^::/, '').replaceAll('::', '.') ??
		pascalCase(name.endsWith('many') ? singular(field) : field);
	if (name === 'belongs_to') return [{ field, target, kind: 'many-to-one' }];
	if (name === 'has_one') return [{ field, target, kind: 'one-to-one' }];
	return [
		{ field, target, kind: name === 'has_many' && !named.has('through') ? 'one-to-many' : 'many-to-many' },
	];
}

function throughOf({ values, named }: Call): NonNullable<EntityDraft['through']> {
	const [field, first, source] = [values[0], named.get('through'), named.get('source')].map(stringOf);
	return field && first && !named.has('class_name')
		? [[field, first, source ? [source] : [singular(field), field]]]
		: [];
}

/** A class's name is looked for from the model's own module outwards, and `through` leads on from model to model. */
function relate(models: EntityDraft[]): void {
	const byName = new Map(models.map((model) => [model.name, model]));
	for (const model of models) {
		const scopes = model.name.split('.').map((_, index, all) => all.slice(0, all.length - index).join('.'));
		model.relations = model.relations.map((relation) => ({
			...relation,
			target:
				scopes.map((scope) => `${scope}.${relation.target}`).find((name) => byName.has(name)) ??
				relation.target,
		}));
	}
	for (const model of models) {
		for (const [field, first, next] of model.through ?? []) {
			const [own, before] = [field, first].map((name) => model.relations.find((one) => one.field === name));
			const after = byName.get(before?.target ?? '')?.relations.find((one) => next.includes(one.field));
			if (!own || !after) continue;
			own.target = after.target;
			if (own.kind === 'many-to-many' && [before, after].every((one) => one?.kind.startsWith('one')))
				own.kind = 'one-to-many';
		}
	}
}

/** No query has more calls, and each of them looks at those after it. */
const MAX_CHAIN = 24;

function queryOf(file: ParsedFile, call: Call): QueryDraft[] {
	const { name, receiver, node, line } = call;
	const writes = WRITE.test(name);
	// `where(…).update_all` only writes, but `find(…).update` loads the record first.
	const onlyPicks = !LOADS.test(name) && callsAfter(node, MAX_CHAIN).some((after) => WRITE.test(after.name));
	if (!writes && (onlyPicks || /^(new|build|class)$/.test(name))) return [];
	const origin = receiver
		? originOf(file, receiver)
		: { root: { meaning: THIS, owner: ownerAt(file, line) }, steps: [] };
	if (!origin) return [];
	const steps = writes || READ.test(name) ? origin.steps : [...origin.steps, name];
	return [{ ...origin, steps, ...placeOf(file, line, writes ? 'write' : 'read') }];
}

function callbacksOf(file: ParsedFile, call: Call): CallbackDraft[] {
	const { name, node, named, values, block, line } = call;
	const type = above(node, TYPE);
	if (!type || call.receiver || above(node, /^method$/)) return [];
	const of = symbolNameAt(file, type.line);
	if (name === 'skip_callback') {
		const [stage, when, ...methods] = values.map(stringOf);
		return named.size > 0
			? []
			: methods.map((method) => ({ of, event: `${when}_${stage}`, stage: 0, method, skips: true, line }));
	}
	const stage = STAGES.findIndex((one) => one.test(name));
	const around = node.ancestor((one) => one.get('method')?.text === 'with_options')?.get('method');
	const conditions = [...(around ? (callAt(around)?.named ?? []) : []), ...named].filter(([key]) =>
		/^(on|if|unless)$/.test(key),
	);
	const condition = conditions.map(([key, value]) => `${key}: ${excerptOf(value)}`).join(', ') || undefined;
	const runsFirst = named.get('prepend')?.text === 'true' && !name.startsWith('after');
	const common = { of, event: name, stage, condition, runsFirst, line };
	const given = values.map((value): CallbackDraft => {
		const method = stringOf(value);
		return { ...common, method, handler: method ? undefined : { text: excerptOf(value) } };
	});
	return stage < 0 ? [] : [...given, ...(block ? [common] : [])];
}
