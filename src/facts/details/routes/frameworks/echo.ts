import type { SyntaxNode } from '../../../syntax/syntax-node';
import type { Call } from '../../code/calls';
import { imports } from '../../code/meaning';
import { guardOf } from '../handlers';
import type { Framework, RouteReader } from '../route-reader';
import { ALWAYS, type Router } from '../routing';
import { assuming, factory, methodsIn } from './go-routers';

const ECHO = /^github\.com\/labstack\/echo(\/v\d+)?$/;

export const echo: Framework = {
	name: 'Echo',
	languages: ['go'],
	mayBeIn: (file) => imports(file, ECHO),
	takes: ({ type }) => /^\*echo\.(Echo|Group)$/.test(type?.text ?? ''),
	calls: [
		factory('Echo', /^echo\.New$/),
		[
			/^Group$/,
			(call, reader) =>
				call.values[0] && reader.group(call, reader.path(call.values[0]), call.values.slice(1).map(guardOf)),
		],
		[
			/^(Use|Pre)$/,
			// A group's middleware reaches only its later routes, and the application's reaches all.
			(call, reader) =>
				reader.use(
					call,
					[],
					call.values,
					reader.isCreated(reader.of(call.receiver)) ? { at: ALWAYS } : undefined,
				),
		],
		[
			/^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|Any)$/,
			(call, reader) => add(call, reader, [call.name.toUpperCase()], call.values),
		],
		[/^(Add|Match)$/, (call, reader) => add(call, reader, methodsIn([call.values[0]]), call.values.slice(1))],
	],
};

function add(
	call: Call,
	reader: RouteReader,
	methods: string[],
	[path, handler, ...chain]: SyntaxNode[],
): Router | undefined {
	const assumed = assuming('Echo', ECHO, reader, path);
	return (
		handler &&
		reader.route(call, methods, reader.path(path), handler, { guards: chain.map(guardOf), assumed })
	);
}
