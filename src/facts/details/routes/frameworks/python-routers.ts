import { memoizeWeakly } from '../../../../base/memoize';
import type { SyntaxNode } from '../../../syntax/syntax-node';
import type { Call } from '../../code/calls';
import { stringsOf } from '../../code/literals';
import { imports } from '../../code/meaning';
import type { ParsedFile } from '../../code/parsed-file';
import { declaredAt, guardOf } from '../handlers';
import type { RouteReader } from '../route-reader';
import type { RouteDraft, Router } from '../routing';

// What Flask and FastAPI share. Which of them a router is may be known only in another file.

export const ROUTE_DECORATOR = /^(route|api_route|websocket|get|post|put|patch|delete|head|options)$/;
const ROUTER = /(app|api|router|bp|blueprint)$/;
const HINT =
	/\b(?:flask|fastapi)\b|@[\w.]+\.(?:route|get|post|put|patch|delete)\(|\.(?:include_router|register_blueprint)\(/;

export const mayHaveRouter = memoizeWeakly(({ text }: ParsedFile) => HINT.test(text));

export function methodsOf({ named }: Call): string[] {
	const listed = stringsOf(named.get('methods')).map((method) => method.toUpperCase());
	return listed.length > 0 ? listed : [named.has('methods') ? 'ANY' : 'GET'];
}

/** The decorators that wrap the function before this one sees it. Those above it never run for a request. */
export function decoratorsBelow(decorator: SyntaxNode): string[] {
	const below = decorator.parent?.findAll('decorator').filter(({ start }) => start > decorator.start) ?? [];
	const isRoute = (one: SyntaxNode) =>
		ROUTE_DECORATOR.test(one.firstPart?.get('function')?.get('attribute')?.text ?? '');
	return below.filter((one) => !isRoute(one)).map((one) => guardOf(one.firstPart ?? one));
}

/** `more` gives what the framework reads from the function itself. */
export function readDecorator(
	call: Call,
	reader: RouteReader,
	more: (definition: SyntaxNode) => Pick<RouteDraft, 'guards' | 'dependencies'>,
): Router | undefined {
	const { file } = reader;
	const decorator = call.node.parent;
	const definition = decorator?.type === 'decorator' ? decorator.parent?.get('definition') : undefined;
	const written = call.values[0] ?? call.named.get('path') ?? call.named.get('rule');
	const path = reader.path(written);
	const [first] = path;
	if (!decorator || !definition || !call.receiver || first === undefined) return undefined;
	if (typeof first === 'string' && /^[^/{<]/.test(first) && call.name !== 'route') return undefined;
	const methods = call.name.endsWith('route')
		? methodsOf(call)
		: [call.name === 'websocket' ? 'GET' : call.name.toUpperCase()];
	const { guards, dependencies } = more(definition);
	const framework = imports(file, /^fastapi\b/) ? 'FastAPI' : imports(file, /^flask$/) ? 'Flask' : undefined;
	return reader.route(call, methods, path, undefined, {
		layers: declaredAt(file, definition.get('name')?.text ?? '', definition.line),
		guards: [...guards, ...decoratorsBelow(decorator)],
		dependencies,
		assumed: typeof first === 'string' && ROUTER.test(call.receiver.text) ? framework : undefined,
	});
}
