import { splitAt, type Token } from '../../../syntax/tokens';
import { unquoted } from '../token-text';
import { bareName, qualified, type SchemaChange } from './schema-change';
import { alterations, definitions } from './sql-columns';
import { keyword, nameAt, sqlTokens } from './sql-tokens';

const CHANGES_TABLE = /\b(?:create|alter|drop|rename)\s+(?:\w+\s+){0,2}table\b/i;
/** The rest of a file undoes the migration. */
const DOWN_SECTION =
	/^[ \t]*(?:(?:--|#) ?(?:\+goose|\+migrate|migrate:|--- ?!)? ?downs?[ \t\r]*(?:\w+:\w+|notransaction)?$|-- ?\/\/ ?@undo|---- create above \/ drop below)/im;
const TABLE_MODIFIER = /^(OR|REPLACE|GLOBAL|LOCAL|UNLOGGED|VIRTUAL|FOREIGN|EXTERNAL|CACHED|MEMORY)$/;

/** What SQL does to tables, in order. `line` is that of its first character. */
export function readSql(whole: string, line = 1, isInBlock = false): SchemaChange[] {
	if (!CHANGES_TABLE.test(whole)) return [];
	const text = whole.slice(0, DOWN_SECTION.exec(whole)?.index);
	const statements = statementsOf(sqlTokens(text));
	// One `USE` only names the database. Several make schemas of them.
	const usesSeveral =
		new Set(statements.flatMap(([verb, name]) => (keyword(verb) === 'USE' ? unquoted(name) : []))).size > 1;
	let schema: string | undefined;
	return statements.flatMap((statement) => {
		const [verb, second, , fourth] = statement;
		if (keyword(verb) === 'USE' && usesSeveral) schema = unquoted(second);
		if (keyword(verb) === 'SET' && keyword(second) === 'SEARCH_PATH')
			schema = /^\w+$/.exec(unquoted(fourth))?.[0];
		const last = statement.at(-1);
		if (keyword(verb) === 'DO' && !isInBlock && last?.text.startsWith('$'))
			return readSql(last.text.replace(/^\$\w*\$|\$\w*\$$/g, ' '), line + last.line - 1, true);
		return changesOf(statement, { text, line, schema });
	});
}

/** SQL Server needs no semicolons, and a statement may stand inside `IF` or `BEGIN`. */
function statementsOf(tokens: Token[]): Token[][] {
	const statements: Token[][] = [[]];
	for (const [at, token] of tokens.entries()) {
		const word = keyword(token);
		const ends = token.text === ';' || word === 'GO';
		const starts = word === 'CREATE' || (/^(ALTER|DROP)$/.test(word) && keyword(tokens[at + 1]) === 'TABLE');
		if (ends || starts) statements.push([]);
		if (!ends) statements.at(-1)?.push(token);
	}
	return statements;
}

function changesOf(
	statement: Token[],
	source: { text: string; line: number; schema?: string },
): SchemaChange[] {
	const [verb] = statement;
	let at = 1;
	while (TABLE_MODIFIER.test(keyword(statement[at]))) at++;
	if (!verb || keyword(statement[at]) !== 'TABLE') return [];
	const named = (tokens: Token[]): [string, Token[]] => {
		const [name, next] = nameAt(tokens, 0);
		const hasSchema = tokens[next - 2]?.text === '.';
		return [name && !hasSchema ? qualified(source.schema, name) : name, tokens.slice(next)];
	};
	const given = statement.slice(at + 1);
	const [table, rest] = named(given);
	if (!table) return [];
	switch (keyword(verb)) {
		case 'DROP':
			return splitAt(given, ',').flatMap((one) => {
				const [name, [after]] = named(one);
				return !after || /^(CASCADE|RESTRICT|PURGE|END)$/.test(keyword(after))
					? { table: name, is: 'drop' }
					: [];
			});
		case 'RENAME':
			return splitAt(given, ',').flatMap((one) => {
				const [name, after] = named(one);
				return keyword(after[0]) === 'TO' ? { table: name, is: 'rename', to: named(after.slice(1))[0] } : [];
			});
		case 'ALTER':
			if (keyword(rest[0]) === 'SET' && keyword(rest[1]) === 'SCHEMA')
				return [{ table, is: 'rename', to: qualified(unquoted(rest[2]), bareName(table)) }];
			return alterations(table, rest, source);
		case 'CREATE': {
			const made = contentsOf(table, rest, source);
			const [line, ifAbsent] = [source.line + verb.line - 1, keyword(given[0]) === 'IF'];
			return made ? [{ table, is: 'create', line, ifAbsent, ...made }] : [];
		}
		default:
			return [];
	}
}

function contentsOf(table: string, rest: Token[], source: { text: string }) {
	const first = keyword(rest[0]);
	if (first === 'AS')
		return /^(\(|SELECT|TABLE|WITH)$/i.test(rest[1]?.text ?? '') ? { parts: [] } : undefined;
	if (first === 'LIKE' || first === 'PARTITION')
		return { parts: [], like: nameAt(rest, first === 'LIKE' ? 1 : 2)[0] };
	// `USING fts5(…)`, `ON CLUSTER name (…)`.
	const list = rest[first === 'USING' ? 2 : first === 'ON' ? 3 : 0];
	if (list?.text !== '(') return undefined;
	const parts = splitAt(list.items, ',').filter(([, sign]) => sign?.text !== '=');
	const like =
		keyword(list.items[0]) === 'LIKE'
			? list.items
			: keyword(rest[1]) === 'INHERITS'
				? [rest[1], ...(rest[2]?.items ?? [])]
				: [];
	return {
		parts: parts.flatMap((part) => definitions(table, part, source)),
		like:
			nameAt(
				like.flatMap((token) => token ?? []),
				1,
			)[0] || undefined,
	};
}
