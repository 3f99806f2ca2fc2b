import { groupBy, rankBy } from '../../base/collections';
import { centralFiles } from '../../codebase/importance';
import { type Block, diagramBlock, emphasis, paragraph } from '../../render/document';
import type { Wiki } from '../../wiki/wiki';
import { codeOf } from '../central-code';
import type { Chapter } from '../chapter';
import { detailsIn, tally } from '../parts/detail-tables';
import { entityTables } from '../parts/entity-tables';
import { section } from '../sections';

const MAX_DRAWN = 12;
const MAX_FIELDS = 8;

/** The entities of these were not known when the first wikis were written, whose prose must not go stale for that. */
const NOT_IN_SUBJECT =
	/^(Active Record|Drizzle|SQLAlchemy Core|Embedded SQL|Rails|Alembic|Knex|Kysely|Sequelize|node-pg-migrate|Laravel|Entity Framework)$/;

/** A schema's table that a model takes its columns from is shown as that model. */
function entitiesOf({ codebase }: Wiki, role: 'entity' | 'dto') {
	const all = detailsIn(codebase.files, 'entities').filter((entity) => entity.role === role);
	const models = new Map(all.flatMap(({ name, model }) => (model ? [[name, model] as const] : [])));
	return all
		.filter(({ model }) => !model)
		.map((entity) => ({
			...entity,
			relations: entity.relations.map((one) => ({ ...one, target: models.get(one.target) ?? one.target })),
		}));
}

function subjectOf({ codebase }: Wiki) {
	const all = detailsIn(codebase.files, 'entities');
	const stable = all.filter(({ framework }) => !NOT_IN_SUBJECT.test(framework));
	return (stable.length > 0 ? stable : all).map(({ name, fields, relations }) => [name, fields, relations]);
}

function entityDiagram(wiki: Wiki): Block[] {
	const entities = [...new Map(entitiesOf(wiki, 'entity').map((entity) => [entity.name, entity])).values()];
	const names = new Set(entities.map(({ name }) => name));
	const relations = entities.flatMap(({ name, relations }) =>
		relations
			.filter(({ target }) => names.has(target))
			.map(({ field, target, kind }) => ({ from: name, to: target, label: field, relation: kind })),
	);
	const ranked = rankBy(
		entities,
		({ name }) => relations.filter(({ from, to }) => from === name || to === name).length,
	);
	const drawn = ranked.length > MAX_DRAWN ? ranked.slice(0, MAX_DRAWN - 1) : ranked;
	if (drawn.length === 0) return [];
	const nodes = drawn.map(({ name, fields }) => ({
		key: name,
		label: name,
		members: fields.slice(0, MAX_FIELDS),
	}));
	const rest = ranked.length - drawn.length;
	const shownAs = (name: string) => (nodes.some(({ key }) => key === name) ? name : '');
	const shown = relations
		.map((edge) => ({ ...edge, from: shownAs(edge.from), to: shownAs(edge.to) }))
		.filter(({ from, to }) => from || to);
	// Both ends often declare a relation, so each pair is drawn from the end that declares more.
	const edges = [...groupBy(shown, ({ from, to }) => [from, to].sort().join('\n')).values()].flatMap(
		(pair) => {
			const [fuller = []] = rankBy(groupBy(pair, ({ from }) => from).values(), ({ length }) => length);
			return fuller.slice(0, pair.every(({ from, to }) => from && to) ? undefined : 1);
		},
	);
	const folded = rest > 0 ? [{ key: '', label: `${rest} more entities` }] : [];
	const isCut = drawn.some(({ fields }) => fields.length > MAX_FIELDS);
	return [
		diagramBlock({ type: 'er', nodes: [...nodes, ...folded], edges }),
		...(isCut ? paragraph(emphasis(`Each box shows its first ${MAX_FIELDS} fields.`)) : []),
	];
}

export const dataModel: Chapter = {
	name: 'data-model',
	title: 'Data model',
	about: 'The entities, their fields and their relations.',
	applies: ({ codebase }) => codebase.files.some((file) => file.details.entities),
	facts: {
		opening: (wiki) => [
			`${wiki.project} declares ${tally([entitiesOf(wiki, 'entity').length, 'stored entity', 'stored entities'], [entitiesOf(wiki, 'dto').length, 'validated input type'])}.`,
		],
		first: ['diagram'],
		sections: (wiki) => [
			section('diagram', 'Relations', entityDiagram(wiki)),
			section('entities', 'Entities', entityTables(entitiesOf(wiki, 'entity'), wiki.codebase.files)),
			section('inputs', 'Input types', entityTables(entitiesOf(wiki, 'dto'))),
		],
	},
	prose: {
		task: 'Explain the data model. The note already has an ER diagram and a table of the fields of each entity, so do not repeat them.',
		parts: [
			{
				id: 'meaning',
				heading: 'What the data means',
				ask: 'What the main entities stand for, which owns which, and the life of the central one, with a state diagram if it has states.',
			},
			{
				id: 'rules',
				heading: 'Rules that the data obeys',
				ask: 'Which rules the schema enforces, and which only the code does.',
			},
		],
		subject: subjectOf,
		material: ({ codebase }) =>
			codeOf(
				centralFiles(codebase).filter((file) => file.details.entities),
				4000,
				codebase,
			),
	},
};
