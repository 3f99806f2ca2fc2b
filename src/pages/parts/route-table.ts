import { symbolId } from '../../codebase/ids';
import type { Middleware } from '../../facts/details/details';
import type { FileFacts } from '../../facts/facts';
import { type Block, code, type Inline, paragraph, reference } from '../../render/document';
import type { Wiki } from '../../wiki/wiki';
import { detailsIn, lineOf, shortTable } from './detail-tables';
import { callersOf } from './request-tables';

/** With fewer routes, what they share is quicker to read in each row. */
const MIN_ROUTES_TO_SHARE = 4;

/** With `wiki`, it also says where each route is called from. */
export function routeTable(files: readonly FileFacts[], most = Infinity, wiki?: Wiki): Block[] {
	const routes = detailsIn(files, 'routes');
	const chains = routes.map(({ middleware }) => middleware.filter(({ isAfter }) => !isAfter));
	const shared = sharedStart(chains.filter((chain) => chain.length > 0));
	const isShared = (chain: Middleware[]) => shared.length > 0 && chain.length > 0;
	const rows = routes.map((route, index) => {
		const { method, path, middleware, handler, file, line } = route;
		const chain = chains[index] ?? [];
		const own = inOrder(chain.slice(shared.length));
		return [
			[method],
			[code(path)],
			isShared(chain) ? ['shared', ...(own.length > 0 ? [' → ', ...own] : [])] : own,
			handler ? [handler.path ? reference(symbolId(handler.path, handler.name)) : code(handler.name)] : [],
			inOrder(middleware.filter(({ isAfter }) => isAfter)),
			wiki ? callersOf(wiki, file.path, route) : [],
			[lineOf(file.path, line)],
		];
	});
	return [
		...(shared.length > 0 ? paragraph('The shared middleware is ', ...inOrder(shared), '.') : []),
		...shortTable(
			['Method', 'Path', 'Runs first', 'Handler', 'Runs after', 'Called from', 'Declared at'],
			rows,
			most,
		),
	];
}

/** What all these chains start with, where naming it once saves room. */
function sharedStart(chains: Middleware[][]): Middleware[] {
	const [first = []] = chains.length < MIN_ROUTES_TO_SHARE ? [] : chains;
	const end = first.findIndex(({ name, condition }, index) =>
		chains.some((chain) => chain[index]?.name !== name || chain[index].condition !== condition),
	);
	const shared = end < 0 ? first : first.slice(0, end);
	return shared.length > 1 ? shared : [];
}

function inOrder(chain: Middleware[]): Inline[] {
	return chain.flatMap(({ name, condition }, index) => [
		...(index > 0 ? [' → '] : []),
		code(name),
		...(condition ? [' (', code(condition), ')'] : []),
	]);
}
