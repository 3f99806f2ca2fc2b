import type { Token } from '../../../syntax/tokens';
import { keyword, nameAt, sqlTokens } from '../schema/sql-tokens';
import type { Access } from './query-draft';

/** What may follow a table's name, and so is no alias. It tells a statement from a sentence that starts like one. */
const FOLLOWS =
	/^(WHERE|SET|VALUES?|SELECT|DEFAULT|ON|USING|JOIN|LEFT|RIGHT|INNER|FULL|CROSS|NATURAL|STRAIGHT_JOIN|GROUP|ORDER|HAVING|LIMIT|OFFSET|FETCH|FOR|UNION|EXCEPT|INTERSECT|RETURNING|WINDOW|WITH|USE|FORCE|IGNORE|INDEXED|OUTPUT|OVERRIDING|CASCADE|RESTART|FINAL|FROM|\$\{\?\})$/;
const SKIPPED = /^(OR|IGNORE|REPLACE|ABORT|LOW_PRIORITY|TABLE|FETCH)$/;

/** The tables that statements, or a part of one, name. Lines count from the text's first. */
export function queriesIn(text: string): { table: string; access: Access; line: number }[] {
	const found: ReturnType<typeof queriesIn> = [];
	const temporary = new Set<string>();
	const lists = [sqlTokens(text)];
	for (const tokens of lists) {
		for (const [at, token] of tokens.entries()) {
			if (token.kind === 'group') lists.push(token.items);
			const word = keyword(token);
			if (
				/^(WITH|RECURSIVE|,)$/.test(word || token.text) &&
				keyword(tokens[at + 2]) === 'AS' &&
				tokens[at + 3]?.kind === 'group'
			)
				temporary.add(keyword(tokens[at + 1]));
			const access = accessOf(word, keyword(tokens[at - 1]));
			if (access) found.push(...namesAfter(tokens, at).map((table) => ({ table, access, line: token.line })));
		}
	}
	return found.filter(({ table, access }) => access === 'write' || !temporary.has(table.toUpperCase()));
}

function accessOf(word: string, before: string): Access | undefined {
	if (word === 'FROM') return before === 'DELETE' ? 'write' : before === 'DISTINCT' ? undefined : 'read';
	if (word === 'JOIN' || word === 'USING') return 'read';
	if (word === 'INTO') return /^(INSERT|REPLACE|MERGE|IGNORE)$/.test(before) ? 'write' : undefined;
	if (word === 'UPDATE') return /^(FOR|DO|KEY|ON|BEFORE|AFTER|OR)$/.test(before) ? undefined : 'write';
	return word === 'TRUNCATE' ? 'write' : undefined;
}

function namesAfter(tokens: Token[], verb: number): string[] {
	const names: string[] = [];
	let at = verb + 1;
	while (SKIPPED.test(keyword(tokens[at]))) at++;
	for (;;) {
		const [name, next] = nameAt(tokens, at);
		at = next + (keyword(tokens[next]) === 'AS' ? 1 : 0);
		if (tokens[at]?.kind === 'word' && !FOLLOWS.test(keyword(tokens[at]))) at++;
		const after = tokens[at];
		const ends = !after || FOLLOWS.test(keyword(after)) || /^[,;({%]$/.test(after.text);
		const lacksSet = tokens[verb]?.text === 'update' && keyword(after) !== 'SET';
		if (name && ends && !lacksSet) names.push(name);
		if (after?.text !== ',') return names;
		at++;
	}
}
