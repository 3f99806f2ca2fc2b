import { memoizeWeakly } from '../../../../base/memoize';
import type { SyntaxNode } from '../../../syntax/syntax-node';
import { bindingOf, FUNCTION, parametersOf } from '../../code/bindings';
import { type Call } from '../../code/calls';
import { chainSearch } from '../../code/chains';
import { contentOf, entriesOf, isList, itemsOf, unwrapped } from '../../code/literals';
import { refersTo } from '../../code/meaning';
import type { ParsedFile } from '../../code/parsed-file';
import { guardOf, mayBeHandler } from '../handlers';
import type { CallRule, RouteReader } from '../route-reader';
import type { FrameworkName, Path, Router } from '../routing';

// What Express, Fastify and Hono share. Which of them a router is may be known only in another file.

const VERB = /^(get|post|put|patch|delete|head|options|all)$/;
const HINT =
	/['"](@?fastify|express|@?hono)\b|\.(get|post|put|patch|delete|all|use|route)(<.*>)?\(\s*['"`][/*]|\b(app|router|fastify|server)\.(get|post|put|patch|delete|use|route|register|addHook)\b/;

export const HOOKS = ['onRequest', 'preParsing', 'preValidation', 'preHandler'];

export const mayHaveRouter = memoizeWeakly(({ text }: ParsedFile) => HINT.test(text));

/** A call of what is imported as `specifier#name` makes a router. */
export function factory(framework: FrameworkName, source: RegExp): CallRule {
	return [
		/^/,
		(call, reader) =>
			refersTo(reader.file, call.target, source) ? reader.create(`@${call.at}`, framework) : undefined,
	];
}

export const verbs: CallRule = [VERB, readVerb];

/** An argument, or the items of the list that it is, names or spreads. */
export function chainItems(file: ParsedFile, node: SyntaxNode): SyntaxNode[] {
	const named = node.type === 'spread_element' ? node.firstPart : node;
	const value = named?.type === 'identifier' ? bindingOf(file, named)?.value : named;
	return isList(value) && itemsOf(value).length > 0 ? itemsOf(value) : itemsOf(node);
}

export function hooksIn(options: Map<string, SyntaxNode>): string[] {
	return HOOKS.flatMap((hook) => itemsOf(options.get(hook))).map(guardOf);
}

/** Whether it starts as a route's path does, or with a constant that may. */
export function mayBePath([first]: Path): boolean {
	return first !== undefined && (typeof first !== 'string' || /^([/*:]|$)/.test(first));
}

export function isWrittenPath(node: SyntaxNode | undefined): boolean {
	return itemsOf(node).some(
		(item) => contentOf(item) !== undefined || /^(regex|binary_expression)$/.test(item.type),
	);
}

function readVerb(call: Call, reader: RouteReader): Router | undefined {
	if (!call.receiver) return undefined;
	const isPathless = followsRoute(call);
	const [written, ...rest] = isPathless ? [undefined, ...call.values] : call.values;
	const paths = isPathless ? [[]] : itemsOf(written).map((item) => reader.path(item));
	const options = rest.map(entriesOf).find((entries) => entries.size > 0) ?? new Map<string, SyntaxNode>();
	const chain = rest
		.flatMap((node) => node ?? [])
		.flatMap((node) => chainItems(reader.file, node))
		.filter((node) => mayBeHandler(node) || node.type === 'spread_element');
	const handler = options.get('handler') ?? chain.pop();
	if (!handler || !(isPathless || paths.every(mayBePath))) return undefined;
	const method = call.name === 'all' ? 'ANY' : call.name.toUpperCase();
	// Fastify's options may be in a variable.
	const isOptions = (node: SyntaxNode) => /^(opts|options)$|(Opts|Options|Schema)$/.test(node.text);
	const guards = [...hooksIn(options), ...chain.filter((node) => !isOptions(node)).map(guardOf)];
	const assumed = isExpressHandler(call, handler) ? 'Express' : undefined;
	for (const path of paths) reader.route(call, [method], path, handler, { guards, assumed });
	return reader.receiverOf(call);
}

const callBeforeVerbs = chainSearch(({ name }) => !VERB.test(name));

/** As in `router.route('/a').get(list).post(add)`. */
function followsRoute(call: Call): boolean {
	const before = callBeforeVerbs(call.receiver);
	return before?.name === 'route' && before.values.length === 1 && !isWrittenPath(call.values[0]);
}

/** `app.get('/a', (req, res) => …)` needs no other proof. */
function isExpressHandler({ receiver }: Call, written: SyntaxNode): boolean {
	const handler = unwrapped(written);
	const names =
		handler && FUNCTION.test(handler.type) ? parametersOf(handler).map(({ node }) => node.text) : [];
	return (
		/^(this\.)?(app|\w*[rR]outer)$/.test(receiver?.text ?? '') &&
		/^_?req\w*,_?res(ponse)?\b/.test(names.join())
	);
}
