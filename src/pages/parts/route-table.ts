import { groupBy, rankBy } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import { symbolId } from '../../codebase/ids';
import type { Middleware, Route } from '../../facts/details/details';
import type { FileFacts } from '../../facts/facts';
import { type Block, code, type Inline, paragraph, reference } from '../../render/document';
import type { Wiki } from '../../wiki/wiki';
import { detailsIn, lineOf, shortTable } from './detail-tables';
import { callersOf } from './request-tables';

type Declared = Route & { file: FileFacts };

/** With fewer routes or fewer steps, what they share is quicker to read in each row. */
const MIN_SHARED = 3;
const HEAD = ['Method', 'Path', 'Runs first', 'Handler', 'Runs after', 'Called from', 'Declared at'];

const byHandler = memoizeWeakly(({ codebase }: Wiki) =>
	groupBy(detailsIn(codebase.files, 'routes'), ({ handler }) => handler?.path),
);

export function routeTable(files: readonly FileFacts[], wiki: Wiki, most = Infinity): Block[] {
	return tableOf(detailsIn(files, 'routes'), wiki, most);
}

/** The routes that a file declares, and those that it handles for another, as a controller does. */
export function fileRouteTable(file: FileFacts, wiki: Wiki): Block[] {
	const handled =
		byHandler(wiki)
			.get(file.path)
			?.filter((route) => route.file !== file) ?? [];
	return tableOf([...detailsIn([file], 'routes'), ...handled], wiki, Infinity);
}

function tableOf(routes: Declared[], wiki: Wiki, most: number): Block[] {
	const before = ({ middleware }: Route) => middleware.filter(({ isAfter }) => !isAfter);
	const shared = sharedStart(routes.slice(0, most).map(before));
	const rows = routes.map((route) => {
		const { method, path, middleware, handler, file, line } = route;
		const chain = before(route);
		const isShared = shared.length > 0 && shared.every((step, index) => keyOf(step) === keyOf(chain[index]));
		return [
			[method],
			[code(path)],
			inOrder(isShared ? [['shared'], ...chain.slice(shared.length).map(stepOf)] : chain.map(stepOf)),
			handler ? [handler.path ? reference(symbolId(handler.path, handler.name)) : code(handler.name)] : [],
			inOrder(middleware.filter(({ isAfter }) => isAfter).map(stepOf)),
			callersOf(wiki, file.path, route),
			[lineOf(file.path, line)],
		];
	});
	return [
		...(shared.length > 0 ? paragraph('“Shared” stands for ', ...inOrder(shared.map(stepOf)), '.') : []),
		...shortTable(HEAD, rows, most),
	];
}

/** The longest start that most of these chains have. */
function sharedStart(chains: Middleware[][]): Middleware[] {
	const least = Math.max(MIN_SHARED, chains.filter((chain) => chain.length > 0).length * 0.75);
	const shared: Middleware[] = [];
	for (let alike = chains; ;) {
		const groups = groupBy(
			alike.filter((chain) => chain.length > shared.length),
			(chain) => keyOf(chain[shared.length]),
		);
		[alike = []] = rankBy(groups.values(), ({ length }) => length);
		const step = alike[0]?.[shared.length];
		if (!step || alike.length < least) return shared.length < MIN_SHARED ? [] : shared;
		shared.push(step);
	}
}

function keyOf(step: Middleware | undefined): string {
	return `${step?.name} ${step?.condition}`;
}

function stepOf({ name, condition, declared }: Middleware): Inline[] {
	return [
		declared ? reference(symbolId(declared.path, declared.name), name) : code(name),
		...(condition ? [' (', code(condition), ')'] : []),
	];
}

function inOrder(steps: Inline[][]): Inline[] {
	return steps.flatMap((step, index) => (index > 0 ? [' → ', ...step] : step));
}
