import { annotationsOf } from '../../code/annotations';
import type { Call } from '../../code/calls';
import { stringOf } from '../../code/literals';
import { guardOf } from '../handlers';
import type { Framework, RouteReader } from '../route-reader';
import { ALWAYS, type Router } from '../routing';
import { GUARD } from './asp-net-controllers';

export const aspNetMinimal: Framework = {
	name: 'ASP.NET',
	languages: ['csharp'],
	mayBeIn: ({ text }) => /\.Map(?:Get|Post|Put|Patch|Delete|Methods|Group)\(/.test(text),
	calls: [
		[/^Map(Get|Post|Put|Patch|Delete|Methods)$/, map],
		[/^MapGroup$/, (call, reader) => reader.group(call, reader.path(call.values[0]))],
		[
			/^(Require[A-Z]\w*|AllowAnonymous|AddEndpointFilter\w*)$/,
			(call, reader) => {
				const written = reader.file.text
					.slice(call.target?.get('name')?.start ?? call.at, call.node.end)
					.replace(/\s+/g, ' ');
				const middleware = written.length > 120 ? `${call.name}(…)` : written;
				return reader.mount({ parent: reader.receiverOf(call), path: [], at: ALWAYS, middleware });
			},
		],
		[
			/^(With|Produces|Accepts|Exclude|Disable|CacheOutput|Has|MapToApi)/,
			(call, reader) => reader.of(call.receiver),
		],
	],
};

/** Each route is a group of one, since what is chained to it is for it alone. */
function map(call: Call, reader: RouteReader): Router | undefined {
	const [pattern, ...rest] = call.values;
	const handler = rest.pop();
	if (!handler) return undefined;
	const listed = rest[0]?.descendants('string_literal').flatMap((one) => stringOf(one) ?? []) ?? [];
	const methods = call.name === 'MapMethods' ? listed : [call.name.slice('Map'.length).toUpperCase()];
	const guards = annotationsOf(handler).flatMap(({ name, node }) => (GUARD.test(name) ? guardOf(node) : []));
	const router = reader.group(call, reader.path(pattern));
	return reader.route(call, methods.length > 0 ? methods : ['ANY'], [], handler, {
		router,
		guards,
		assumed: 'ASP.NET',
	});
}
