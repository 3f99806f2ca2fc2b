import type { Call } from '../../code/calls';
import { isImported, refersTo, typeNamed } from '../../code/meaning';
import { wordsIn } from '../../code/search';
import type { Framework, RouteReader } from '../route-reader';
import { ALWAYS, type OpenRoute, type RoutePlace, type Router } from '../routing';
import { decoratorsBelow, mayHaveRouter, methodsOf } from './python-routers';
import { viewRoutes } from './python-views';

const APPLICATION = /^flask(\.\w+)?#(Flask|Blueprint)$|^flask_smorest#Blueprint$/;

export const flask: Framework = {
	name: 'Flask',
	languages: ['python'],
	mayBeIn: mayHaveRouter,
	takes: ({ type }, file) => isImported(file, typeNamed(type), APPLICATION),
	read(reader) {
		for (const { parent, text } of wordsIn(reader.file, /\b(?:before|after)_request\b/g)) {
			const decorator = parent?.parent;
			const router = decorator?.type === 'decorator' ? reader.of(parent?.get('object')) : undefined;
			const name = decorator?.parent?.get('definition')?.get('name')?.text;
			if (!decorator || !router || !name) continue;
			const isAfter = text === 'after_request' || undefined;
			for (const middleware of [...(isAfter ? [] : decoratorsBelow(decorator)), name])
				reader.mount({ parent: router, path: [], at: ALWAYS, middleware, isAfter });
		}
	},
	calls: [
		[/^register_blueprint$/, registerBlueprint],
		[
			/^add_url_rule$/,
			(call, reader) => {
				const view = call.named.get('view_func') ?? call.values[2];
				return view && reader.route(call, methodsOf(call), reader.path(call.values[0]), view);
			},
		],
		[
			/^(Flask|Blueprint)$/,
			(call, reader) =>
				refersTo(reader.file, call.target, APPLICATION)
					? reader.create(`@${call.at}`, 'Flask', reader.path(call.named.get('url_prefix')))
					: undefined,
		],
	],
};

export function finishFlaskRoute(route: OpenRoute, { draft, code }: RoutePlace): OpenRoute[] {
	if (code.symbol(route.handler)?.kind !== 'class') return [route];
	const isListed = draft.methods.join() !== 'GET';
	return viewRoutes(route, code).filter(({ method }) => !isListed || method === route.method);
}

function registerBlueprint(call: Call, reader: RouteReader): Router | undefined {
	const child = reader.of(call.values[0]);
	const prefix = call.named.get('url_prefix');
	return child && reader.attach(call, child, reader.path(prefix), { replaces: prefix && 'child' });
}
