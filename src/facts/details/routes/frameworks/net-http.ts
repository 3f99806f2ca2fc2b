import { callOf, type Call } from '../../code/calls';
import { imports } from '../../code/meaning';
import { guardOf, layerNodes } from '../handlers';
import type { Framework, RouteReader } from '../route-reader';
import { ALWAYS, type Router } from '../routing';

/** These have a `Handle` of their own, and prefixes that are not read. */
const OTHER_ROUTERS = /gorilla\/mux|go-chi\/chi|httprouter/;

export const netHttp: Framework = {
	name: 'net/http',
	languages: ['go'],
	mayBeIn: (file) => imports(file, /^net\/http$/) && /\.Handle(?:Func)?\(|ServeMux/.test(file.text),
	takes: ({ type }) => type?.text === '*http.ServeMux',
	read: readWrapped,
	calls: [
		[
			/^NewServeMux$/,
			(call, reader) =>
				call.callee.startsWith('http.') ? reader.create(`@${call.at}`, 'net/http') : undefined,
		],
		[/^Handle(Func)?$/, handle],
	],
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
		for (const layer of layers.filter(({ text }) => !text.startsWith('http.')))
			reader.mount({ parent, path: [], at: ALWAYS, middleware: guardOf(layer) });
	}
}

function handle(call: Call, reader: RouteReader): Router | undefined {
	const [pattern, handler] = call.values;
	if (!handler || call.values.length > 2) return undefined;
	const [first = '', ...rest] = reader.path(pattern);
	const [, method = 'ANY', start] =
		typeof first === 'string' ? (/^(?:([A-Z]+)\s+)?(.*)$/.exec(first) ?? []) : [];
	const isCertain =
		call.receiver?.text === 'http' || (start?.startsWith('/') && !imports(reader.file, OTHER_ROUTERS));

	// A mux below another sees the whole path, unless a prefix is stripped on the way.
	const layers = layerNodes(handler);
	const child = reader.of(layers.at(-1)?.field === 'function' ? layers.at(-1)?.parent : layers.at(-1));
	const wrappers = layers.slice(0, -1);
	const strip = wrappers.find(({ text }) => text === 'http.StripPrefix');
	const guards = wrappers.filter((one) => one !== strip).map(guardOf);
	const path = reader.path(callOf(strip?.parent)?.values[0]);
	if (child) reader.attach(call, child, path, { guards });
	return reader.route(call, [method], [start ?? first, ...rest], handler, {
		assumed: isCertain ? 'net/http' : undefined,
		forwardsTo: child,
	});
}
