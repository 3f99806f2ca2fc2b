import type { SyntaxNode } from '../../../syntax/syntax-node';
import type { Call } from '../../code/calls';
import { imports } from '../../code/meaning';
import { guardOf } from '../handlers';
import type { Framework, RouteReader } from '../route-reader';
import type { Router } from '../routing';
import { assuming, factory, methodsIn } from './go-routers';

const GIN = /^github\.com\/gin-gonic\/gin$/;

export const gin: Framework = {
	name: 'Gin',
	languages: ['go'],
	// A file that is handed a group as a field need not import Gin.
	mayBeIn: (file) => imports(file, GIN) || /\.(?:GET|POST|Group)\("/.test(file.text),
	takes: ({ type }) => /^\*?gin\.(Engine|RouterGroup|IRouter|IRoutes)$/.test(type?.text ?? ''),
	calls: [
		factory('Gin', /^gin\.(Default|New)$/),
		[
			/^Group$/,
			(call, reader) =>
				call.values[0] && reader.group(call, reader.path(call.values[0]), call.values.slice(1).map(guardOf)),
		],
		[/^Use$/, (call, reader) => reader.use(call, [], call.values)],
		[
			/^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|Any)$/,
			(call, reader) => add(call, reader, [call.name.toUpperCase()], call.values),
		],
		[
			/^(Handle|Match)$/,
			(call, reader) => add(call, reader, methodsIn([call.values[0]]), call.values.slice(1)),
		],
	],
};

function add(
	call: Call,
	reader: RouteReader,
	methods: string[],
	[written, ...chain]: SyntaxNode[],
): Router | undefined {
	const handler = chain.pop();
	const assumed = assuming('Gin', GIN, reader, written);
	return (
		handler &&
		reader.route(call, methods, reader.path(written), handler, { guards: chain.map(guardOf), assumed })
	);
}
