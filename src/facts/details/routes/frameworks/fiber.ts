import { stringOf } from '../../code/literals';
import { imports } from '../../code/meaning';
import { guardOf } from '../handlers';
import type { Framework } from '../route-reader';
import { assuming, factory, groupWith, ROUTER_NAME } from './go-routers';

const FIBER = /^github\.com\/gofiber\/fiber(\/v\d+)?$/;

export const fiber: Framework = {
	name: 'Fiber',
	languages: ['go'],
	mayBeIn: (file) => imports(file, FIBER),
	takes: ({ type }) => /^(\*fiber\.(App|Group)|fiber\.Router)$/.test(type?.text ?? ''),
	calls: [
		factory('Fiber', /^fiber\.New$/),
		[
			/^Group$/,
			(call, reader) =>
				call.values[0] && reader.group(call, reader.path(call.values[0]), call.values.slice(1).map(guardOf)),
		],
		[/^Route$/, (call, reader) => call.values[1] && groupWith(call, reader, call.values[0], call.values[1])],
		[
			/^(Use|Mount)$/,
			(call, reader) => {
				const [first, ...rest] = call.values;
				const hasPath = call.name === 'Mount' || stringOf(first) !== undefined;
				return reader.use(call, hasPath ? reader.path(first) : [], hasPath ? rest : call.values);
			},
		],
		[
			/^(Get|Post|Put|Patch|Delete|Head|Options|All)$/,
			(call, reader) => {
				const [path, ...chain] = call.values;
				const handler = chain.pop();
				const method = call.name === 'All' ? 'ANY' : call.name.toUpperCase();
				const rest = {
					guards: chain.map(guardOf),
					assumed: ROUTER_NAME.test(call.receiver?.text ?? '')
						? assuming('Fiber', FIBER, reader, path)
						: undefined,
				};
				return handler && reader.route(call, [method], reader.path(path), handler, rest);
			},
		],
	],
};
