import { dirname, join } from 'pathe';
import { callOf, type Call } from '../../code/calls';
import { entriesOf, stringOf, stringsOf } from '../../code/literals';
import { isImported, refersTo, typeNamed } from '../../code/meaning';
import { partOf, type Framework, type RouteReader } from '../route-reader';
import { ALWAYS, type Router } from '../routing';
import { factory, HOOKS, hooksIn, mayHaveRouter } from './script-routers';

export const fastify: Framework = {
	name: 'Fastify',
	languages: ['javascript'],
	mayBeIn: mayHaveRouter,
	takes: ({ node, type, parameter }, file) =>
		node.text === 'fastify' ||
		isImported(file, typeNamed(type), /^fastify#FastifyInstance$/) ||
		(parameter?.index === 0 && /^: ?FastifyPlugin/.test(parameter.of.parent?.get('type')?.text ?? '')),
	calls: [
		[/^route$/, readRoute],
		[/^register$/, register],
		[
			/^addHook$/,
			(call, reader) =>
				HOOKS.includes(stringOf(call.values[0]) ?? '')
					? reader.use(call, [], call.values.slice(1), { at: ALWAYS })
					: undefined,
		],
		[/^withTypeProvider$/, (call, reader) => reader.receiverOf(call)],
		[
			/^(fp|fastifyPlugin)$/,
			({ target, values }, reader) =>
				refersTo(reader.file, target, /^fastify-plugin#/) ? reader.of(values[0]) : undefined,
		],
		factory('Fastify', /^fastify#(default|[fF]astify)$/),
	],
};

function readRoute(call: Call, reader: RouteReader): Router | undefined {
	const options = entriesOf(call.values[0]);
	const methods = stringsOf(options.get('method')).map((method) => method.toUpperCase());
	const url = options.get('url') ?? options.get('path');
	return (
		url && reader.route(call, methods, reader.path(url), options.get('handler'), { guards: hooksIn(options) })
	);
}

function register(call: Call, reader: RouteReader): Router | undefined {
	const [plugin, given] = call.values;
	const options = entriesOf(given);
	const dir = callOf(options.get('dir'));
	const folder =
		dir && join(dirname(reader.file.path), ...dir.values.flatMap((part) => stringOf(part) ?? []));
	const child = folder === undefined ? partOf(reader.of(plugin), '0') : { folder };
	const path = reader.path((dir ? entriesOf(options.get('options')) : options).get('prefix'));
	return call.receiver && child && reader.attach(call, child, path);
}
