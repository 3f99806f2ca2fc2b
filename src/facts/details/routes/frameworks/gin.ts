import type { SyntaxNode } from '../../../syntax/syntax-node';
import { lastName, type Call } from '../../code/calls';
import { itemsOf, stringOf } from '../../code/literals';
import { imports } from '../../code/meaning';
import { guardOf } from '../handlers';
import type { Framework, RouteReader } from '../route-reader';
import type { Router } from '../routing';

const GIN = /^github\.com\/gin-gonic\/gin$/;

export const gin: Framework = {
	name: 'Gin',
	languages: ['go'],
	// A file that is handed a group as a field need not import Gin.
	mayBeIn: (file) => imports(file, GIN) || /\.(?:GET|POST|Group)\("/.test(file.text),
	takes: ({ type }) => /^\*?gin\.(Engine|RouterGroup|IRouter|IRoutes)$/.test(type?.text ?? ''),
	calls: [
		[
			/^(Default|New)$/,
			(call, reader) => (call.callee.startsWith('gin.') ? reader.create(`@${call.at}`, 'Gin') : undefined),
		],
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
			(call, reader) => {
				const [first, ...rest] = call.values;
				const listed = first?.get('body')?.parts ?? itemsOf(first);
				return add(
					call,
					reader,
					listed.map((one) => stringOf(one) ?? lastName(one.text).replace('Method', '').toUpperCase()),
					rest,
				);
			},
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
	const assumed = imports(reader.file, GIN) && /^(\/|$)/.test(stringOf(written) ?? '?') ? 'Gin' : undefined;
	return (
		handler &&
		reader.route(call, methods, reader.path(written), handler, { guards: chain.map(guardOf), assumed })
	);
}
