import { type Call, callAfter, callOf } from '../../code/calls';
import { imports } from '../../code/meaning';
import type { Framework, RouteReader } from '../route-reader';
import { ALWAYS, type Router } from '../routing';
import { factory, methodsIn } from './go-routers';
import { handle, mountServed } from './net-http';

export const gorilla: Framework = {
	name: 'gorilla/mux',
	languages: ['go'],
	mayBeIn: (file) =>
		imports(file, /^github\.com\/gorilla\/mux$/) || /\)\.\s*(?:Methods|Subrouter)\(/.test(file.text),
	takes: ({ type }) => type?.text === '*mux.Router',
	calls: [
		factory('gorilla/mux', /^mux\.NewRouter$/),
		[
			/^(PathPrefix|Path|Subrouter)$/,
			(call, reader) => call.receiver && reader.group(call, reader.path(call.values[0])),
		],
		[
			/^(Methods|Name|Host|Schemes|Headers|Queries|NewRoute|StrictSlash|SkipClean|UseEncodedPath)$/,
			(call, reader) => reader.of(call.receiver),
		],
		[/^Use$/, (call, reader) => reader.use(call, [], call.values, { at: ALWAYS })],
		[/^Handle(Func)?$/, (call, reader) => handle(call, reader, methodsOf(call))],
		[/^Handler(Func)?$/, finishChain],
	],
};

/** As in `r.Methods("GET").Path("/a").HandlerFunc(show)`. */
function finishChain(call: Call, reader: RouteReader): Router | undefined {
	const [handler] = call.values;
	const before = callOf(call.receiver);
	if (!handler || !before) return undefined;
	// A router below another sees the whole path.
	const forwardsTo = mountServed(before, reader, handler, []);
	return reader.route(call, methodsOf(call) ?? ['ANY'], [], handler, { forwardsTo });
}

/** From `Methods`, wherever it stands in the chain. */
function methodsOf(call: Call): string[] | undefined {
	let last = call;
	for (let next = callAfter(call.node); next; next = callAfter(next.node)) last = next;
	for (let at: Call | undefined = last; at; at = callOf(at.receiver))
		if (at.name === 'Methods') return methodsIn(at.values);
	return undefined;
}
