import type { SyntaxNode } from '../../syntax/syntax-node';
import { stringOf, unwrapped } from './literals';

/** A call, a construction, a macro or an annotation, in the same terms for every grammar. */
export interface Call {
	node: SyntaxNode;
	/** As written, without `new`, spaces and type arguments: `os.environ.get`. Of a long chain, only the end. */
	callee: string;
	/** The last name of the callee. */
	name: string;
	/** Where that name ends, which orders the calls of a chain. */
	at: number;
	line: number;
	/** What is called, in the grammars that have a node for it. */
	target?: SyntaxNode;
	receiver?: SyntaxNode;
	values: SyntaxNode[];
	named: Map<string, SyntaxNode>;
	/** A block after the arguments. */
	block?: SyntaxNode;
}

const ARGUMENTS = /^((annotation_|attribute_)?argument_list|(value_)?arguments|token_tree|initializer_list)$/;
const HOLDS_ARGUMENTS = /^(call_suffix|selector|argument_part)$/;
const BETWEEN = /^(type_arguments|type_argument_list|optional_chain|!|\?\.)$/;
const BLOCK = /^(do_block|block|annotated_lambda|lambda_literal)$/;
const CALL =
	/call(_expression)?$|invocation(_expression)?$|^(new|object_creation|const_object|compound_literal)_expression$|^(selector|annotation|attribute)$/;
const MEMBER = /^(member|member_access|selector|field|navigation)_expression$|^(attribute|field_access)$/;
const MAX_CALLEE_LENGTH = 120;

/** The two halves of `a.b`. */
export function memberOf(node: SyntaxNode | undefined): { owner: SyntaxNode; name: string } | undefined {
	if (!node || !MEMBER.test(node.type)) return undefined;
	const { parts } = node;
	const [owner, last] = [parts[0], parts.at(-1)];
	return owner && last && owner !== last ? { owner, name: lastName(last.text) } : undefined;
}

export function lastName(callee: string): string {
	return /[\p{L}\d_$]*[!?]?$/u.exec(withoutTypes(callee).slice(-MAX_CALLEE_LENGTH))?.[0] ?? '';
}

export function callOf(written: SyntaxNode | undefined): Call | undefined {
	const node = unwrapped(written);
	if (!node || !CALL.test(node.type)) return undefined;
	const holder = node.children.find((child) => listIn(child));
	if (holder) return build(node, holder);
	// Ruby's calls and JavaScript's `new` need no brackets.
	return node.get('method') || node.type === 'new_expression' ? build(node, node.get('block')) : undefined;
}

/** The call whose callee ends in this word. */
export function callAt(word: SyntaxNode): Call | undefined {
	if (word.field === 'method') return callOf(word.parent);
	let callee = word;
	while (callee.parent && (callee.parent.end === callee.end || callee.parent.type === 'generic_name'))
		callee = callee.parent;
	let next = callee.next;
	while (next && BETWEEN.test(next.type)) next = next.next;
	return next && listIn(next) ? callOf(next.type === 'selector' ? next : next.parent) : undefined;
}

/** The call that is made on this one's result. */
export function callAfter(node: SyntaxNode): Call | undefined {
	const { parent } = node;
	const call = callOf(memberOf(parent) ? parent?.parent : parent);
	return call?.receiver === node ? call : undefined;
}

/** An annotation that has no brackets. */
export function bareCall(node: SyntaxNode): Call {
	return build(node, undefined);
}

/** The arguments among these nodes. */
export function argumentsOf(nodes: SyntaxNode[]): Pick<Call, 'values' | 'named'> {
	const values: SyntaxNode[] = [];
	const named = new Map<string, SyntaxNode>();
	for (const node of nodes) {
		const isAssigned = node.type === 'attribute_argument' && node.firstPart?.type === 'assignment_expression';
		const isWrapped = /argument$|pair$/.test(node.type);
		const parts = isWrapped ? (isAssigned ? node.firstPart : node).parts : [node];
		const [key, value] = [parts[0], parts.at(-1)];
		if (!key || !value) continue;
		if (key === value) values.push(value);
		else named.set(stringOf(key) ?? key.text.replace(/:$/, ''), value);
	}
	return { values, named };
}

function listIn(node: SyntaxNode): SyntaxNode | undefined {
	if (ARGUMENTS.test(node.type)) return node;
	const inner = HOLDS_ARGUMENTS.test(node.type) ? node.parts.find(listIn) : undefined;
	return inner && listIn(inner);
}

/** `after` is the first child past the callee. */
function build(node: SyntaxNode, after: SyntaxNode | undefined): Call {
	const isFlat = node.type === 'selector';
	let last = isFlat ? node.previous : after ? after.previous : (node.children.at(-1) ?? node);
	while (last && BETWEEN.test(last.type)) last = last.previous;
	last ??= node;
	const written = isFlat ? flatCallee(last) : node.text.slice(0, last.end - node.start);
	const callee = withoutTypes(written.slice(-MAX_CALLEE_LENGTH).replace(/^(new|const)\s|^@|\s+/g, ''));
	const own = node.get('object') ?? node.get('receiver');
	const trailing = node.find('call_suffix')?.children.at(-1) ?? node.children.at(-1);
	return {
		node,
		callee,
		name: lastName(callee),
		at: last.end,
		line: last.endLine,
		target: own || isFlat ? undefined : last,
		receiver: own ?? memberOf(last)?.owner,
		...argumentsOf((after && listIn(after)?.parts) ?? []),
		block: [trailing, node.next].find((one) => one && BLOCK.test(one.type) && one.field !== 'consequence'),
	};
}

/** Dart's grammar has a chain as a row of siblings. */
function flatCallee(last: SyntaxNode): string {
	let callee = last.text;
	for (
		let at = last;
		at.type === 'selector' && at.previous && callee.length < MAX_CALLEE_LENGTH;
		at = at.previous
	)
		callee = at.previous.text + callee;
	return callee;
}

function withoutTypes(callee: string): string {
	return callee.endsWith('>') ? callee.replace(/(::)?<[^()]*>$/, '') : callee;
}
