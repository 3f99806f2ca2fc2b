import { itemsOf, stringsOf } from '../../code/literals';
import { isImported, typeNamed } from '../../code/meaning';
import { guardOf } from '../handlers';
import type { Framework } from '../route-reader';
import { factory, mayHaveRouter } from './script-routers';

const APPLICATION = /^hono(\/\w+)?#Hono$|^@hono\/zod-openapi#OpenAPIHono$/;

export const hono: Framework = {
	name: 'Hono',
	languages: ['javascript'],
	mayBeIn: mayHaveRouter,
	takes: ({ type }, file) => isImported(file, typeNamed(type), APPLICATION),
	calls: [
		[
			/^route$/,
			(call, reader) => {
				const child = reader.of(call.values[1]);
				return child && reader.attach(call, child, reader.path(call.values[0]), { guards: [] });
			},
		],
		[/^basePath$/, (call, reader) => reader.group(call, reader.path(call.values[0]))],
		[
			/^on$/,
			(call, reader) => {
				const [written, paths, ...chain] = call.values;
				const methods = stringsOf(written).filter((method) => /^[A-Z]+$/.test(method));
				const handler = chain.pop();
				if (methods.length === 0 || !handler) return undefined;
				for (const path of itemsOf(paths))
					reader.route(call, methods, reader.path(path), handler, { guards: chain.map(guardOf) });
				return reader.receiverOf(call);
			},
		],
		factory('Hono', APPLICATION),
	],
};
