import { callAt } from '../../code/calls';
import { stringsOf } from '../../code/literals';
import { symbolAt } from '../../code/parsed-file';
import { wordsIn } from '../../code/search';
import type { Route } from '../../details';
import type { Framework, RouteReader } from '../route-reader';
import type { RoutePlace } from '../routing';
import { RailsRoutes } from './rails-routes';

const ROUTES_FILE = /(^|\/)config\/routes(\/.+)?\.rb$/;
const CONTROLLER_FILE = /_controller\.rb$/;
/** By convention, these only fetch what the action needs. */
const NON_GUARD_FILTER = /^(set|find|load|build|prepare|configure)_(?!.*authori[sz])/;

export const rails: Framework = {
	name: 'Rails',
	languages: ['ruby'],
	mayBeIn: ({ path }) => ROUTES_FILE.test(path) || CONTROLLER_FILE.test(path),
	read: (reader) =>
		CONTROLLER_FILE.test(reader.file.path) ? readFilters(reader) : new RailsRoutes(reader).read(),
};

function readFilters({ file, routing }: RouteReader): void {
	for (const word of wordsIn(file, /\b(?:skip_|prepend_)?before_(?:action|filter)\b/g)) {
		const { values = [], named } = callAt(word) ?? {};
		const [only, except] = ['only', 'except'].map((key) =>
			named?.has(key) ? stringsOf(named.get(key)) : undefined,
		);
		const rest = { symbol: symbolAt(file, word.line), only, except, skips: word.text.startsWith('skip') };
		routing.filters.push(
			...values
				.flatMap(stringsOf)
				.filter((name) => !NON_GUARD_FILTER.test(name))
				.map((guard) => ({ guard, ...rest })),
		);
	}
}

/** Finds `admin/users#show` in its file, and adds the filters that run before it. */
export function finishRailsRoute(route: Route, { path: file, code, routings }: RoutePlace): Route[] {
	const [controller, action] = route.handler?.name.split('#') ?? [];
	const path = `${file.replace(ROUTES_FILE, '$1')}app/controllers/${controller}_controller.rb`;
	const type = code.files
		.get(path)
		?.symbols.find(({ kind, name }) => kind === 'class' && name.endsWith('Controller'));
	if (!type || action === undefined) return [route];
	const place = { path, name: type.name };
	let guards: string[] = [];
	for (const owner of code.lineage(place).reverse()) {
		for (const { symbol, guard = '', only, except, skips } of routings.get(owner.path ?? '')?.filters ?? []) {
			if (symbol !== owner.name || except?.includes(action) || only?.includes(action) === false) continue;
			guards = skips ? guards.filter((one) => one !== guard) : [...guards, guard];
		}
	}
	return [
		{ ...route, handler: code.member(place, action) ?? route.handler, guards: [...route.guards, ...guards] },
	];
}
