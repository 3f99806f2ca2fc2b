// Not @mrleebo/prisma-ast, which adds 150 kB and needs Node's `fs`.
import type { SourceLines } from '../../syntax/source-lines';
import { splitAt, splitBefore, tokenize, type Token } from '../../syntax/tokens';
import { memberOf } from '../code/calls';
import { callsNamed } from '../code/chains';
import type { EnvironmentRead } from '../startup-details';
import { fieldOf, PRIMARY_KEY, type EntityDraft, type Field } from './entity-draft';
import type { Orm } from './orm';
import { placeOf } from './queries/query-draft';
import { unquoted, sourceTextOf } from './token-text';

const TOKEN = /(\/\/.*|\/\*[^]*?(?:\*\/|$))|(@{0,2}[\p{L}\d_.]+)|("(?:[^"\\\n]|\\.)*")|\n|\S/gu;

/** The models of a Prisma schema, and the variables that it reads. Relations wait for the other files. */
export function readPrisma(source: SourceLines): { entities: EntityDraft[]; environment: EnvironmentRead[] } {
	const entities: EntityDraft[] = [];
	const environment: EnvironmentRead[] = [];
	for (const [keyword, name, body] of splitAt(tokenize(source.text, { pattern: TOKEN }).tokens, '\n')) {
		if (!keyword || !name || body?.text !== '{') continue;
		const lines = splitAt(body.items, '\n');
		if (keyword.text === 'model' || keyword.text === 'view') entities.push(modelOf(name, lines, source));
		for (const [, sign, call, given] of lines) {
			if (sign?.text === '=' && call?.text === 'env')
				environment.push({ name: unquoted(given?.items[0]), line: call.line });
		}
	}
	return { entities, environment };
}

const QUERIES =
	/(?<=\w\s{0,40}\.)(?:find(?:Many|First|Unique)(?:OrThrow)?|count|aggregate|groupBy|upsert|(?:create|update|delete)(?:Many(?:AndReturn)?)?)(?=\()/g;

export const prisma: Orm = {
	frameworks: ['Prisma'],
	languages: ['javascript'],
	tableNames: ({ name }) => [name],
	relate: relatePrisma,
	queries: (file) =>
		callsNamed(file, QUERIES).flatMap(({ name, receiver, line }) => {
			const model = memberOf(receiver);
			if (!model || !/(prisma\w*|db|database|client|tx|trx|transaction)(\(\))?$/i.test(model.owner.text))
				return [];
			return {
				entity: model.name,
				...placeOf(file, line, /^(upsert|create|update|delete)/.test(name) ? 'write' : 'read'),
			};
		}),
};

/** A field whose type is a model is a relation, and the field on the other side tells its kind. */
function relatePrisma(models: EntityDraft[]): void {
	const byName = new Map(models.map((model) => [model.name, model]));
	const targetOf = ({ type = '' }: Field) => type.replace(/\[\]|\?/g, '');
	const labelOf = ({ constraints }: Field) =>
		/^@relation\((?:.*name: ?)?"(.*?)"/.exec(
			constraints.find((one) => one.startsWith('@relation')) ?? '',
		)?.[1];
	const count = (field: Field | undefined) => (field?.type?.endsWith('[]') ? 'many' : 'one');
	for (const model of models) {
		model.relations = model.fields.flatMap((field) => {
			const target = byName.get(targetOf(field));
			const back = target?.fields.find(
				(one) => one !== field && targetOf(one) === model.name && labelOf(one) === labelOf(field),
			);
			const from = back ? count(back) : count(field) === 'one' ? 'many' : 'one';
			return target
				? { field: field.name, target: target.name, kind: `${from}-to-${count(field)}` as const }
				: [];
		});
	}
}

function modelOf(name: Token, lines: Token[][], source: SourceLines): EntityDraft {
	const block = (attribute: string) => lines.find(([first]) => first?.text === attribute)?.[1]?.items ?? [];
	const keys =
		block('@@id')
			.find(({ text }) => text === '[')
			?.items.map(({ text }) => text) ?? [];
	const fields = lines.flatMap(([field, ...rest]) => {
		if (!field || field.text.startsWith('@')) return [];
		const [type = [], ...attributes] = splitBefore(rest, ({ text }) => text.startsWith('@'));
		const written = attributes
			.map((one) => sourceTextOf(one, source))
			.filter((one) => !one.startsWith('@map('));
		const constraints = [...(keys.includes(field.text) ? ['@id'] : []), ...written].map((one) =>
			one === '@id' ? PRIMARY_KEY : one,
		);
		return fieldOf(field.text, sourceTextOf(type, source), constraints);
	});
	const table = unquoted(block('@@map').at(-1)) || undefined;
	return {
		name: name.text,
		line: name.line,
		role: 'entity',
		framework: 'Prisma',
		table,
		schema: unquoted(block('@@schema').at(-1)) || undefined,
		fields,
		relations: [],
	};
}
