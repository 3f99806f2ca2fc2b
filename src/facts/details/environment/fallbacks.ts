import { isSecretValue, secrecyOf } from '../../../source/masking/values';
import { MASK } from '../../../source/secrets';
import { excerptOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { callAfter, callOf } from '../code/calls';
import { isWrapper, sidesOf } from '../code/literals';
import { above, nextPart } from '../code/search';

const OR = ['||', '??', 'or', '?:', '||=', '??='];
const CONVERTS = /^(parseInt|parseFloat|Number|ofNullable)$/;
const KEEPS = /^(ok|trim|strip|presence|to_i|toInt(OrNull)?)$/;
const OR_ELSE = /^(unwrap_or(_else)?|orElse(Get)?)$/;
const SECRET_WORD = /secret|passw|salt|pepper|private_?key/i;

/** What the code around a read takes when the variable is not set. */
export function fallbackAround(read: SyntaxNode): SyntaxNode | undefined {
	for (let node = read; node.parent;) {
		const { parent } = node;
		const after = callAfter(node);
		const around = callOf(parent.parent);
		const sides = sidesOf(parent, OR);
		if (after && OR_ELSE.test(after.name)) return after.values[0]?.get('body') ?? after.values[0];
		if (around?.callee === 'cmp.Or') return nextPart(node);
		if (parent.type === 'conditional_expression' && parent.find('?')?.next?.type === ':')
			return node.field === 'condition' ? parent.get('alternative') : undefined;
		if (sides && sides.at(-1) !== node) return isCondition(parent) ? undefined : valueAfter(node);
		if (after && KEEPS.test(after.name)) node = after.node;
		else if (around && CONVERTS.test(around.name)) node = around.node;
		else if (sides || isWrapper(parent)) node = parent;
		else return setWhenEmpty(node);
	}
	return undefined;
}

/** A default as written, or the mask where it may be a secret. */
export function safeDefault(name: string, written: string): string {
	const literals = [...written.matchAll(/(["'`])(.+?)(\1|…$)/g)].map((match) => match[2] ?? '');
	const secrecy = secrecyOf(name);
	const isNamedSecret = secrecy !== null || SECRET_WORD.test(name);
	const isLiteral = /^\d+$/.test(written)
		? secrecy === 'plain'
		: literals.some((one) => !/^[A-Z]+(_[A-Z]+)+$/.test(one));
	const looksSecret = literals.some(
		(literal) => isSecretValue('token', literal) || /\b(password|pwd)=[^\s;&]/i.test(literal),
	);
	return looksSecret || (isNamedSecret && isLiteral) ? MASK : written;
}

export function fallbackText(name: string, fallback: SyntaxNode | undefined): string | undefined {
	if (!fallback || /^(throw|raise|return|abort|fatalError|panic|error)\b/.test(fallback.text))
		return undefined;
	return safeDefault(name, excerptOf(fallback));
}

function valueAfter(node: SyntaxNode): SyntaxNode | undefined {
	let operator = node.next;
	while (operator && !OR.includes(operator.type)) operator = operator.next;
	return operator && nextPart(operator);
}

function isCondition(node: SyntaxNode): boolean {
	let at = node;
	while (
		at.parent &&
		at.field !== 'condition' &&
		(isWrapper(at.parent) || sidesOf(at.parent, [...OR, '&&', 'and']))
	)
		at = at.parent;
	return at.field === 'condition';
}

/** Go's way: `port := os.Getenv("PORT")`, then `if port == "" { port = "80" }`. */
function setWhenEmpty(read: SyntaxNode): SyntaxNode | undefined {
	const statement =
		read.parent?.type === 'expression_list' ? above(read, /declaration$|statement$/) : undefined;
	const [name, isSet] = statement?.get('left')?.parts.map(({ text }) => text) ?? [];
	const check = statement && (statement.field === 'initializer' ? statement.parent : nextPart(statement));
	const condition = check?.get('condition')?.text;
	if (!name || ![`${name} == ""`, `len(${name}) == 0`, `!${isSet}`].includes(condition ?? ''))
		return undefined;
	const assignments = check?.get('consequence')?.firstPart?.findAll('assignment_statement') ?? [];
	return assignments.find((one) => one.get('left')?.text === name)?.get('right');
}
