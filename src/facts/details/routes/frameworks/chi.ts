import type { SyntaxNode } from '../../../syntax/syntax-node';
import type { Call } from '../../code/calls';
import { imports } from '../../code/meaning';
import { guardOf } from '../handlers';
import type { Framework, RouteReader } from '../route-reader';
import type { Router } from '../routing';
import { assuming, factory, groupWith, methodsIn, ROUTER_NAME } from './go-routers';
import { handle, mountServed } from './net-http';

const CHI = /^github\.com\/go-chi\/chi(\/v\d+)?$/;

export const chi: Framework = {
	name: 'chi',
	languages: ['go'],
	// A file that is handed a router as a field need not import chi.
	mayBeIn: (file) =>
		imports(file, CHI) || (/\.(?:Get|Post|Mount)\("\/[^"]*", /.test(file.text) && !imports(file, /gofiber/)),
	takes: ({ type }) => /^\*?chi\.(Router|Mux)$/.test(type?.text ?? ''),
	calls: [
		factory('chi', /^chi\.New(Router|Mux)$/),
		[/^Route$/, (call, reader) => call.values[1] && groupWith(call, reader, call.values[0], call.values[1])],
		[
			/^Group$/,
			(call, reader) =>
				call.values.length === 1 ? groupWith(call, reader, undefined, call.values[0]) : undefined,
		],
		[/^With$/, (call, reader) => call.receiver && reader.group(call, [], call.values.map(guardOf))],
		[/^Use$/, (call, reader) => reader.use(call, [], call.values)],
		[/^Mount$/, mount],
		[/^Handle(Func)?$/, handle],
		[
			/^(Get|Post|Put|Patch|Delete|Head|Options)$/,
			(call, reader) => add(call, reader, [call.name.toUpperCase()], call.values),
		],
		[
			/^Method(Func)?$/,
			(call, reader) => add(call, reader, methodsIn([call.values[0]]), call.values.slice(1)),
		],
	],
};

function add(
	call: Call,
	reader: RouteReader,
	methods: string[],
	[path, handler, more]: SyntaxNode[],
): Router | undefined {
	if (!handler || more || !call.receiver) return undefined;
	return reader.route(call, methods, reader.path(path), handler, {
		assumed: ROUTER_NAME.test(call.receiver.text) ? assuming('chi', CHI, reader, path) : undefined,
	});
}

function mount(call: Call, reader: RouteReader): Router | undefined {
	const [prefix, handler] = call.values;
	if (!handler) return undefined;
	const path = reader.path(prefix);
	return reader.route(call, ['ANY'], [...path, '/*'], handler, {
		forwardsTo: mountServed(call, reader, handler, path),
	});
}
