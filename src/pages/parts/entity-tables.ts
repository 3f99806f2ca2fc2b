import { unique } from '../../base/collections';
import type { Entity } from '../../facts/details/data-details';
import type { FileFacts } from '../../facts/facts';
import { type Block, code, type Inline, paragraph, table, titled } from '../../render/document';
import { codes, lineOf } from './detail-tables';

export function entityTables(entities: (Entity & { file: FileFacts })[]): Block[] {
	return entities.flatMap(({ name, role, framework, table: stored, fields, relations, file, line }) => {
		const kind = `${framework} ${role === 'dto' ? 'input type' : 'entity'}`;
		const rows = unique([...fields.map((field) => field.name), ...relations.map(({ field }) => field)]).map(
			(key) => {
				const field = fields.find((candidate) => candidate.name === key);
				const relation = relations.find((candidate) => candidate.field === key);
				const related: Inline[] = relation ? [`${relation.kind} with `, code(relation.target)] : [];
				return [
					[code(key)],
					codes(field?.type ? [field.type] : []),
					codes(field?.constraints ?? []),
					related,
				];
			},
		);
		return titled(name, [
			...paragraph(
				kind,
				...(stored ? [', table ', code(stored)] : []),
				', at ',
				lineOf(file.path, line),
				'.',
			),
			...table(['Field', 'Type', 'Constraints', 'Relation'], rows),
		]);
	});
}
