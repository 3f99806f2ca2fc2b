// Not node-sql-parser, which adds 200 kB or more for each dialect.
import type { SourceLines } from '../../syntax/source-lines';
import { splitAt, splitBefore, tokenize, type Token } from '../../syntax/tokens';
import { fieldOf, PRIMARY_KEY, type Field } from './entity-draft';
import { unquoted, sourceTextOf } from './token-text';

/** One step in the making of a table. A schema is the steps of its files, in order. */
export type SchemaChange = { table: string } & (
	| { is: 'create'; line: number }
	| { is: 'drop'; column?: string }
	| { is: 'rename'; column?: string; to: string }
	| { is: 'add'; field: Field }
	| { is: 'constrain'; column: string; constraint: string }
	| { is: 'refer'; column: string; to: string }
);

const TOKEN =
	/(--.*|^#.*|\/\*[^]*?(?:\*\/|$(?![^])))|([\p{L}\d_]+)|('[^']*'(?:'[^']*')*|"[^"\n]*"|`[^`\n]*`|\$(\w*)\$[^]*?(?:\$\4\$|$(?![^])))|\S/gmu;
/** A file, or the rest of one, that undoes a migration. */
const DOWN_FILE = /(^|[/._-])(down|undo|rollback|revert)\.sql$|\.undo\.|(^|\/)(U[\d._]+__|revert\/)/i;
const DOWN_SECTION = /^[ \t]*-- ?(\+goose|\+migrate|migrate:) ?down\b/im;
const NAME_MODIFIER = /^(IF|NOT|EXISTS|ONLY)$/;
const CONSTRAINT =
	/^(NOT|NULL|PRIMARY|UNIQUE|DEFAULT|CHECK|REFERENCES|CONSTRAINT|GENERATED|AUTO_?INCREMENT|IDENTITY|COLLATE|COMMENT|ON)$/;
/** After these, a keyword goes on with the same constraint: `NOT NULL`, `ON DELETE SET NULL`. */
const CONTINUES = /^(NOT|DEFAULT|SET|BY|AS)$/;
const TABLE_CONSTRAINT = /^(CONSTRAINT|PRIMARY|FOREIGN|UNIQUE|CHECK|EXCLUDE|FULLTEXT|SPATIAL|LIKE)$/;

const keyword = (token: Token | undefined) => (token?.kind === 'word' ? token.text.toUpperCase() : '');

export function readSql(path: string, source: SourceLines): SchemaChange[] {
	if (!/\b(?:create|alter|drop)\s+(?:\w+\s+){0,2}table\b/i.test(source.text) || DOWN_FILE.test(path))
		return [];
	const up = source.text.slice(0, DOWN_SECTION.exec(source.text)?.index);
	const { tokens } = tokenize(up, { pattern: TOKEN });
	// SQL Server needs no semicolons.
	const statements = splitAt(tokens, ';').flatMap((run) =>
		splitBefore(run, (token) => /^(CREATE|GO)$/.test(keyword(token))),
	);
	return statements.flatMap((statement) =>
		changesOf(keyword(statement[0]) === 'GO' ? statement.slice(1) : statement, source),
	);
}

function changesOf(statement: Token[], source: SourceLines): SchemaChange[] {
	const [verb] = statement;
	const at = statement.slice(0, 4).findIndex((token) => keyword(token) === 'TABLE');
	if (!verb || at < 0 || statement.slice(0, at).some((token) => keyword(token).startsWith('TEMP'))) return [];
	const [table, rest] = nameIn(statement.slice(at + 1));
	if (keyword(verb) === 'DROP') return [{ table, is: 'drop' }];
	if (keyword(verb) === 'ALTER')
		return splitAt(rest, ',').flatMap((action) => alterations(table, action, source));
	if (keyword(verb) !== 'CREATE' || rest[0]?.text !== '(') return [];
	const parts = splitAt(rest[0].items, ',').flatMap((part) => definitions(table, part, source));
	return [{ table, is: 'create', line: verb.line }, ...parts];
}

/** The name that comes first, without its schema, and what follows it. */
function nameIn(tokens: Token[]): [string, Token[]] {
	let at = 0;
	while (NAME_MODIFIER.test(keyword(tokens[at]))) at++;
	while (tokens[at + 1]?.text === '.') at += 2;
	return [unquoted(tokens[at]), tokens.slice(at + 1)];
}

function alterations(table: string, [verb, ...given]: Token[], source: SourceLines): SchemaChange[] {
	const rest = keyword(given[0]) === 'COLUMN' ? given.slice(1) : given;
	if (keyword(verb) === 'ADD')
		return definitions(table, rest.slice(keyword(rest[0]) === 'IF' ? 3 : 0), source);
	if (TABLE_CONSTRAINT.test(keyword(rest[0]))) return [];
	const [column, after] = nameIn(rest);
	if (keyword(verb) === 'DROP') return [{ table, is: 'drop', column }];
	if (keyword(verb) !== 'RENAME') return [];
	return [
		{
			table,
			is: 'rename',
			column: keyword(after[0]) === 'TO' ? column : undefined,
			to: unquoted(rest.at(-1)),
		},
	];
}

function definitions(table: string, tokens: Token[], source: SourceLines): SchemaChange[] {
	const [first, ...rest] = tokens;
	const list = tokens.find(({ text }) => text === '(');
	// `KEY name (a)` is an index, but `key VARCHAR(9)` is a column.
	const isIndex =
		/^(KEY|INDEX)$/.test(keyword(first)) &&
		list &&
		tokens.indexOf(list) < 3 &&
		/^\D/.test(list.items[0]?.text ?? '');
	if (!first || isIndex) return [];
	const references = tokens.findIndex((token) => keyword(token) === 'REFERENCES');
	const refer = (column: string): SchemaChange[] =>
		references < 0 ? [] : [{ table, is: 'refer', column, to: nameIn(tokens.slice(references + 1))[0] }];
	if (TABLE_CONSTRAINT.test(keyword(first))) {
		const kind = keyword(tokens[keyword(first) === 'CONSTRAINT' ? 2 : 0]);
		const columns = splitAt(list?.items ?? [], ',').map(([name]) => unquoted(name));
		const unique = columns.length > 1 ? `UNIQUE (${columns.join(', ')})` : 'UNIQUE';
		const constraint = kind === 'PRIMARY' ? PRIMARY_KEY : kind === 'UNIQUE' ? unique : undefined;
		return constraint
			? columns.map((column) => ({ table, is: 'constrain', column, constraint }))
			: refer(columns[0] ?? '');
	}
	const runs = splitBefore(
		[first, ...rest],
		(token, before) =>
			CONSTRAINT.test(keyword(token)) && (before === first || !CONTINUES.test(keyword(before))),
	);
	const constraints = runs.slice(1).flatMap((run) => {
		if (/^(CONSTRAINT|COMMENT|COLLATE|REFERENCES|NULL)$/.test(keyword(run[0]))) return [];
		return keyword(run[0]) === 'PRIMARY' ? PRIMARY_KEY : sourceTextOf(run, source);
	});
	const field = fieldOf(
		unquoted(first),
		sourceTextOf(runs[0]?.slice(1) ?? [], source) || undefined,
		constraints,
	);
	return [{ table, is: 'add', field }, ...refer(field.name)];
}
