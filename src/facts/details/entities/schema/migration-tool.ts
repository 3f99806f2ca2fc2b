import type { SyntaxNode } from '../../../syntax/syntax-node';
import type { Call } from '../../code/calls';
import { callTaking } from '../../code/chains';
import type { ParsedFile } from '../../code/parsed-file';
import type { SchemaChange } from './schema-change';

/** A library that changes tables by calls. */
export interface MigrationTool {
	name: string;
	languages: string[];
	/** A quick look at the path or the text. */
	mayBeIn(file: ParsedFile): boolean;
	/** Global. The last names of its calls. */
	calls: RegExp;
	read(call: Call, file: ParsedFile): SchemaChange[];
}

const DOWN =
	/^_?([dD]own(grade)?|DOWN|[rR]ollback|[rR]evert|[uU]ndo|reverse|backwards?)(?![a-z])|(Down|_down|_DOWN)(grade)?(Sql|SQL|_sql)?$/;
/** These take the change first and its undoing second. */
const TAKES_BOTH = /^(RunSQL|step|AddMigration\w*|MustRegister\w*)$/;
const MAX_CHILDREN = 16;
const NAMES = ['name', 'key', 'left', 'method'];

/** Whether code only runs when a migration is undone. */
export function isUndoing(node: SyntaxNode): boolean {
	for (let at = node; at.parent; at = at.parent) {
		const { parent } = at;
		if (/^(class|module)/.test(parent.type)) return false;
		// A long list of children is a block or an array, which has no name.
		for (const field of parent.children.length < MAX_CHILDREN ? NAMES : []) {
			const name = parent.get(field);
			if (
				name &&
				name !== at &&
				name.end - name.start < 100 &&
				DOWN.test(/(\w*)\W?$/.exec(name.text)?.[1] ?? '')
			)
				return true;
		}
		const call = at.index > 2 ? callTaking(at) : undefined;
		if (call && TAKES_BOTH.test(call.name) && call.values[1] === at) return true;
	}
	return false;
}
