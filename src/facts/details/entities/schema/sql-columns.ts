import { splitAt, splitBefore, type Token } from '../../../syntax/tokens';
import { PRIMARY_KEY } from '../entity-draft';
import { sourceTextOf, unquoted } from '../token-text';
import { added, nullable, primaryKey, qualified, renamed, type SchemaChange } from './schema-change';
import { keyword, nameAt } from './sql-tokens';

interface Source {
	text: string;
}

const CONSTRAINT =
	/^(NOT|NULL|PRIMARY|UNIQUE|DEFAULT|CHECK|REFERENCES|CONSTRAINT|GENERATED|AUTO_?INCREMENT|IDENTITY|COLLATE|COMMENT|ON|AFTER|FIRST)$/;
const NOT_SHOWN = /^(CONSTRAINT|COMMENT|COLLATE|REFERENCES|NULL|AFTER|FIRST)$/;
/** After these, a keyword goes on with the same constraint: `NOT NULL`, `ON DELETE SET NULL`. */
const CONTINUES = /^(NOT|DEFAULT|SET|BY|AS)$/;
const TABLE_CONSTRAINT = /^(CONSTRAINT|PRIMARY|FOREIGN|UNIQUE|CHECK|EXCLUDE|FULLTEXT|SPATIAL|LIKE)$/;

/** What follows `ALTER TABLE name`. */
export function alterations(table: string, tokens: Token[], source: Source): SchemaChange[] {
	let verb = '';
	return splitAt(tokens, ',').flatMap((written) => {
		const action = keyword(written[0]) === 'WITH' ? written.slice(2) : written;
		// SQL Server writes the verb once: `ADD a INT, b INT`.
		const hasVerb =
			/^(ADD|DROP|ALTER|RENAME|MODIFY|CHANGE|SET|RESET|OWNER|VALIDATE|ENABLE|DISABLE|CONVERT|DEFAULT|ALGORITHM|LOCK|ENGINE)$/.test(
				keyword(action[0]),
			);
		if (hasVerb) verb = keyword(action[0]);
		return alteration(table, verb, action.slice(hasVerb ? 1 : 0), source);
	});
}

function alteration(table: string, verb: string, given: Token[], source: Source): SchemaChange[] {
	const first = keyword(given[0]);
	const rest = first === 'COLUMN' ? given.slice(1) : given;
	if (verb === 'ADD' || verb === 'MODIFY') {
		if (first === 'PARTITION' || first === 'DEFAULT') return [];
		const parts =
			rest[0]?.text === '(' ? splitAt(rest[0].items, ',') : [rest.slice(keyword(rest[0]) === 'IF' ? 3 : 0)];
		return parts.flatMap((part) => definitions(table, part, source));
	}
	if (verb === 'DROP' && (first === 'CONSTRAINT' || first === 'FOREIGN'))
		return [{ table, is: 'unrefer', key: nameAt(rest, first === 'FOREIGN' ? 2 : 1)[0] }];
	const isIndex =
		/^(KEY|INDEX)$/.test(first) && rest.length > 1 && verb !== 'CHANGE' && keyword(rest[1]) !== 'TO';
	if (TABLE_CONSTRAINT.test(first) || isIndex) return [];
	const [column, next] = nameAt(rest, 0);
	const after = rest.slice(next);
	if (verb === 'DROP') return column ? [{ table, is: 'drop', column }] : [];
	if (verb === 'ALTER') return columnChange(table, column, after, source);
	if (verb === 'CHANGE')
		return [...renamed(table, column, unquoted(after[0])), ...definitions(table, after, source)];
	if (verb !== 'RENAME') return [];
	if (keyword(after[0]) === 'TO') return renamed(table, column, unquoted(after[1]));
	const [to] = nameAt(rest, /^(TO|AS)$/.test(first) ? 1 : 0);
	const schema = to.includes('.') ? undefined : /^(.*)\./.exec(table)?.[1];
	return to ? [{ table, is: 'rename', to: qualified(schema, to) }] : [];
}

function columnChange(table: string, column: string, tokens: Token[], source: Source): SchemaChange[] {
	const [verb = '', what] = tokens.slice(0, 2).map(keyword);
	if (what === 'NOT' && /^(SET|DROP)$/.test(verb)) return [nullable(table, column, verb === 'DROP')];
	if (what === 'DEFAULT') {
		const constraint = verb === 'SET' ? sourceTextOf(tokens.slice(1), source) : undefined;
		return [{ table, is: 'constrain', column, replaces: 'default', constraint }];
	}
	if (what !== 'DATA' && /^(SET|DROP|ADD|RESET|RESTART|RENAME)$/.test(verb)) return [];
	const [type = []] = splitBefore(tokens.slice(what === 'DATA' ? 3 : verb === 'TYPE' ? 1 : 0), (token) =>
		/^(USING|COLLATE|NOT|NULL)$/.test(keyword(token)),
	);
	return type.length > 0 ? [{ table, is: 'retype', column, type: sourceTextOf(type, source) }] : [];
}

/** One column or constraint of a table. */
export function definitions(table: string, tokens: Token[], source: Source): SchemaChange[] {
	const [first] = tokens;
	const list = tokens.find(({ text }) => text === '(');
	// `KEY name (a)` is an index, but `key VARCHAR(9)` is a column.
	const isIndex =
		/^(KEY|INDEX)$/.test(keyword(first)) &&
		list &&
		tokens.indexOf(list) < 5 &&
		/^\D/.test(list.items[0]?.text ?? '') &&
		!tokens.some((token) => /^(REFERENCES|CHECK|DEFAULT)$/.test(keyword(token)));
	const [own] = nameAt(tokens, 0);
	if (!first || isIndex || !own) return [];
	const references = tokens.findIndex((token) => keyword(token) === 'REFERENCES');
	const to = references < 0 ? '' : nameAt(tokens, references + 1)[0];
	const refer = (column: string, name = `${table}_${column}_fkey`): SchemaChange[] =>
		to ? [{ table, is: 'refer', column, to, name }] : [];
	if (TABLE_CONSTRAINT.test(keyword(first))) {
		const isNamed = keyword(first) === 'CONSTRAINT';
		const kind = keyword(tokens[isNamed ? 2 : 0]);
		const columns = splitAt(list?.items ?? [], ',').map(([name]) => unquoted(name));
		if (kind === 'PRIMARY') return primaryKey(table, columns);
		if (kind !== 'UNIQUE') return refer(columns[0] ?? '', isNamed ? unquoted(tokens[1]) : undefined);
		const constraint = columns.length > 1 ? `UNIQUE (${columns.join(', ')})` : 'UNIQUE';
		return columns.map((column) => ({ table, is: 'constrain', column, constraint }));
	}
	const [[, ...type] = [], ...runs] = splitBefore(
		tokens,
		(token, before) =>
			CONSTRAINT.test(keyword(token)) && (before === first || !CONTINUES.test(keyword(before))),
	);
	const constraints = runs.flatMap((run) => {
		if (NOT_SHOWN.test(keyword(run[0]))) return [];
		return keyword(run[0]) === 'PRIMARY' ? PRIMARY_KEY : sourceTextOf(run, source);
	});
	return [added(table, own, sourceTextOf(type, source) || undefined, constraints), ...refer(own)];
}
