import { instance, member, resultOf, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

/** The member of a type guard's result that stands for what it proves. It can be no real member's name. */
export const NARROWED_TYPE = ' is';
const MAX_PATH_LENGTH = 60;

/** Binds what is known where a condition holds, or where it fails. */
export function narrow(test: SyntaxNode | undefined, holds: boolean, out: Outliner): void {
	const operator = test?.get('operator')?.type;
	if (test?.type === 'parenthesized_expression') narrow(test.firstPart, holds, out);
	else if (operator === '!') narrow(test?.get('argument'), !holds, out);
	else if (operator === (holds ? '&&' : '||')) for (const side of test?.parts ?? []) narrow(side, holds, out);
	else if (!holds) return;
	else if (operator === 'instanceof')
		bindPath(test?.get('left'), instance(out.expression(test?.get('right'))), out);
	else if (test?.type === 'call_expression') {
		const [subject, other] = test.get('arguments')?.parts ?? [];
		const callee = test.get('function');
		if (!other && /^(is|has)|Is[A-Z]/.test((callee?.get('property') ?? callee)?.text ?? ''))
			bindPath(subject, member(resultOf(out.expression(callee)), NARROWED_TYPE), out);
	}
}

/** What a condition has proved of `a.b`. */
export function narrowed(path: SyntaxNode, out: Outliner): Expression | undefined {
	if (path.end - path.start > MAX_PATH_LENGTH) return undefined;
	const { text } = path;
	const known = out.name(text);
	return known === text ? undefined : known;
}

/** True for a branch that never goes on to the next statement. */
export function leaves(branch: SyntaxNode | undefined): boolean {
	const last = branch?.type === 'statement_block' ? branch.parts.at(-1) : branch;
	return /^(return|throw|continue|break)_statement$/.test(last?.type ?? '');
}

function bindPath(subject: SyntaxNode | undefined, type: Expression, out: Outliner): void {
	if (subject?.type !== 'identifier' && subject?.type !== 'member_expression') return;
	out.bind(subject.text, ['narrowed', out.expression(subject), type]);
}
