import type { Framework } from '../route-reader';
import type { OpenRoute, RoutePlace } from '../routing';
import { filtersOf, readFilters } from './rails-filters';
import { RailsRoutes } from './rails-routes';

const ROUTES_FILE = /(^|\/)config\/routes(\/.+)?\.rb$/;
const CONTROLLER_FILE = /_controller\.rb$|(^|\/)(controllers|concerns)\//;

export const rails: Framework = {
	name: 'Rails',
	languages: ['ruby'],
	mayBeIn: ({ path, text }) =>
		ROUTES_FILE.test(path) || CONTROLLER_FILE.test(path) || /\b(?:before|around)_action\b/.test(text),
	read: (reader) =>
		ROUTES_FILE.test(reader.file.path) ? new RailsRoutes(reader).read() : readFilters(reader),
};

/** Finds `admin/users#show` in its file, and adds the filters that run before it. */
export function finishRailsRoute(route: OpenRoute, at: RoutePlace): OpenRoute[] {
	const { path: file, code } = at;
	const [controller, action] = route.handler?.name.split('#') ?? [];
	const path = `${file.replace(ROUTES_FILE, '$1')}app/controllers/${controller}_controller.rb`;
	const type = code.files
		.get(path)
		?.symbols.find(({ kind, name }) => kind === 'class' && name.endsWith('Controller'));
	if (!type || action === undefined) return [route];
	const place = { path, name: type.name };
	const guards = filtersOf(place, action, at);
	return [
		{ ...route, handler: code.member(place, action) ?? route.handler, guards: [...route.guards, ...guards] },
	];
}
