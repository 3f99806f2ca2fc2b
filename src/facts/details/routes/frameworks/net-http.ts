import type { SyntaxNode } from '../../../syntax/syntax-node';
import { bindingOf } from '../../code/bindings';
import { callOf, type Call } from '../../code/calls';
import { imports, MAX_HOPS } from '../../code/meaning';
import { guardOf, layerNodes } from '../handlers';
import type { Framework, RouteReader } from '../route-reader';
import { ALWAYS, type Path, type Router } from '../routing';
import { factory } from './go-routers';

/** These have a `Handle` of their own, which may be below a prefix. */
const OTHER_ROUTERS = /gorilla\/mux|go-chi\/chi|httprouter/;

export const netHttp: Framework = {
	name: 'net/http',
	languages: ['go'],
	mayBeIn: (file) =>
		imports(file, /^net\/http$/) && /\.Handle(?:Func)?\(|ServeMux|NewRouter\(/.test(file.text),
	takes: ({ type }) => type?.text === '*http.ServeMux',
	read: readWrapped,
	calls: [factory('net/http', /^http\.NewServeMux$/), [/^Handle(Func)?$/, handle]],
};

/** What is put around a whole mux, where that is returned or served, guards all its routes. */
function readWrapped(reader: RouteReader): void {
	for (const node of reader.file.callNodes) {
		const list = node.parent;
		const isServed =
			list?.parent?.type === 'return_statement' ||
			list?.parent?.firstPart?.text === 'Handler' ||
			/^http\.(ListenAnd)?Serve/.test(callOf(list?.parent)?.callee ?? '');
		const layers = isServed ? layerNodes(node) : [];
		const parent = layers.length > 1 ? reader.of(layers.pop()) : undefined;
		if (!parent || !reader.isMade(parent)) continue;
		if (list?.parent?.type === 'return_statement') reader.returns(node, parent);
		for (const layer of layers.filter(({ text }) => !text.startsWith('http.')))
			reader.mount({ parent, path: [], at: ALWAYS, middleware: guardOf(layer) });
	}
}

export function handle(call: Call, reader: RouteReader, methods?: string[]): Router | undefined {
	const [pattern, handler] = call.values;
	if (!handler || call.values.length > 2) return undefined;
	const [first = '', ...rest] = reader.path(pattern);
	const [, method = 'ANY', start] =
		typeof first === 'string' ? (/^(?:([A-Z]+)\s+)?(.*)$/.exec(first) ?? []) : [];
	const isCertain =
		call.receiver?.text === 'http' || (start?.startsWith('/') && !imports(reader.file, OTHER_ROUTERS));

	return reader.route(call, methods ?? [method], [start ?? first, ...rest], handler, {
		assumed: isCertain ? 'net/http' : undefined,
		forwardsTo: mountServed(call, reader, handler, []),
	});
}

/**
 * Mounts on the call's receiver whatever in `auth(api.Routes(db))` may be a router, behind what is put around it.
 * A router below another sees the whole path, unless `path` or `StripPrefix` takes a prefix off.
 */
export function mountServed(call: Call, reader: RouteReader, handler: SyntaxNode, path: Path): Router[] {
	const children: Router[] = [];
	const guards: string[] = [];
	let prefix = path;
	const layers = layerNodes(handler);
	for (const layer of layers) {
		const made = layer.field === 'function' ? layer.parent : undefined;
		const child = reader.of(made ?? layer);
		const value = made || reader.isMade(child) ? undefined : bindingOf(reader.file, layer)?.value;
		if (layer.text === 'http.StripPrefix') prefix = reader.path(callOf(made)?.values[0]);
		else if (callOf(value) && layers.length < MAX_HOPS) layers.push(...layerNodes(value));
		else if (child) {
			reader.attach(call, child, prefix, { guards: [...guards] });
			children.push(child);
			if (reader.isMade(child)) break;
			if (!layer.text.startsWith('http.Handler')) guards.push(guardOf(layer));
		}
	}
	return children;
}
