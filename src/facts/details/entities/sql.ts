import type { SourceLines } from '../../syntax/source-lines';
import { fieldOf, PRIMARY_KEY, type Field } from './entity-draft';
import { splitAt, splitBefore, tokenize, unquoted, writtenAs, type Token } from './tokens';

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
	/--.*|^#.*|\/\*[^]*?(?:\*\/|$(?![^]))|('[^']*'(?:'[^']*')*|"[^"\n]*"|`[^`\n]*`|\$(\w*)\$[^]*?(?:\$\2\$|$(?![^]))|[\p{L}\d_]+|\S)/gmu;
/** What follows it undoes the migration. */
const UNDOES = /(^|[/._-])(down|undo|rollback|revert)\.sql$|\.undo\.|(^|\/)(U[\d._]+__|revert\/)/i;
const DOWN = /^[ \t]*-- ?(\+goose|\+migrate|migrate:) ?down\b/im;
const NOISE = /^(IF|NOT|EXISTS|ONLY)$/;
const CONSTRAINT =
	/^(NOT|NULL|PRIMARY|UNIQUE|DEFAULT|CHECK|REFERENCES|CONSTRAINT|GENERATED|AUTO_?INCREMENT|IDENTITY|COLLATE|COMMENT|ON)$/;
/** After these, a keyword goes on with the same constraint: `NOT NULL`, `ON DELETE SET NULL`. */
const CONTINUES = /^(NOT|DEFAULT|SET|BY|AS)$/;
const TABLE_CONSTRAINT = /^(CONSTRAINT|PRIMARY|FOREIGN|UNIQUE|CHECK|EXCLUDE|FULLTEXT|SPATIAL|LIKE)$/;

export function readSql(path: string, source: SourceLines): SchemaChange[] {
	if (!/\b(?:create|alter|drop)\s+(?:\w+\s+){0,2}table\b/i.test(source.text) || UNDOES.test(path)) return [];
	const tokens = tokenize(source.text.slice(0, DOWN.exec(source.text)?.index), TOKEN);
	// SQL Server needs no semicolons.
	const statements = splitAt(tokens, ';').flatMap((run) =>
		splitBefore(run, ({ word }) => word === 'CREATE' || word === 'GO'),
	);
	return statements.flatMap((statement) =>
		changesOf(statement[0]?.word === 'GO' ? statement.slice(1) : statement, source),
	);
}

function changesOf(statement: Token[], source: SourceLines): SchemaChange[] {
	const [verb] = statement;
	const at = statement.slice(0, 4).findIndex(({ word }) => word === 'TABLE');
	if (!verb || at < 0 || statement.slice(0, at).some(({ word }) => word.startsWith('TEMP'))) return [];
	const [table, rest] = nameIn(statement.slice(at + 1));
	if (verb.word === 'DROP') return [{ table, is: 'drop' }];
	if (verb.word === 'ALTER')
		return splitAt(rest, ',').flatMap((action) => alterations(table, action, source));
	if (verb.word !== 'CREATE' || rest[0]?.text !== '(') return [];
	const parts = splitAt(rest[0].inside, ',').flatMap((part) => definitions(table, part, source));
	return [{ table, is: 'create', line: source.lineAt(verb.start) }, ...parts];
}

/** The name that comes first, without its schema, and what follows it. */
function nameIn(tokens: Token[]): [string, Token[]] {
	let at = 0;
	while (NOISE.test(tokens[at]?.word ?? '')) at++;
	while (tokens[at + 1]?.text === '.') at += 2;
	return [unquoted(tokens[at]), tokens.slice(at + 1)];
}

function alterations(table: string, [verb, ...given]: Token[], source: SourceLines): SchemaChange[] {
	const rest = given[0]?.word === 'COLUMN' ? given.slice(1) : given;
	if (verb?.word === 'ADD') return definitions(table, rest.slice(rest[0]?.word === 'IF' ? 3 : 0), source);
	if (TABLE_CONSTRAINT.test(rest[0]?.word ?? '')) return [];
	const [column, after] = nameIn(rest);
	if (verb?.word === 'DROP') return [{ table, is: 'drop', column }];
	if (verb?.word !== 'RENAME') return [];
	return [
		{ table, is: 'rename', column: after[0]?.word === 'TO' ? column : undefined, to: unquoted(rest.at(-1)) },
	];
}

function definitions(table: string, tokens: Token[], source: SourceLines): SchemaChange[] {
	const [first, ...rest] = tokens;
	const list = tokens.find(({ text }) => text === '(');
	// `KEY name (a)` is an index, but `key VARCHAR(9)` is a column.
	const isIndex =
		/^(KEY|INDEX)$/.test(first?.word ?? '') &&
		list &&
		tokens.indexOf(list) < 3 &&
		/^\D/.test(list.inside[0]?.text ?? '');
	if (!first || isIndex) return [];
	const references = tokens.findIndex(({ word }) => word === 'REFERENCES');
	const refer = (column: string): SchemaChange[] =>
		references < 0 ? [] : [{ table, is: 'refer', column, to: nameIn(tokens.slice(references + 1))[0] }];
	if (TABLE_CONSTRAINT.test(first.word)) {
		const kind = tokens[first.word === 'CONSTRAINT' ? 2 : 0]?.word;
		const columns = splitAt(list?.inside ?? [], ',').map(([name]) => unquoted(name));
		const unique = columns.length > 1 ? `UNIQUE (${columns.join(', ')})` : 'UNIQUE';
		const constraint = kind === 'PRIMARY' ? PRIMARY_KEY : kind === 'UNIQUE' ? unique : undefined;
		return constraint
			? columns.map((column) => ({ table, is: 'constrain', column, constraint }))
			: refer(columns[0] ?? '');
	}
	const runs = splitBefore(
		[first, ...rest],
		(token, before) => CONSTRAINT.test(token.word) && (before === first || !CONTINUES.test(before.word)),
	);
	const constraints = runs.slice(1).flatMap((run) => {
		if (/^(CONSTRAINT|COMMENT|COLLATE|REFERENCES|NULL)$/.test(run[0]?.word ?? '')) return [];
		return run[0]?.word === 'PRIMARY' ? PRIMARY_KEY : writtenAs(run, source);
	});
	const field = fieldOf(
		unquoted(first),
		writtenAs(runs[0]?.slice(1) ?? [], source) || undefined,
		constraints,
	);
	return [{ table, is: 'add', field }, ...refer(field.name)];
}
