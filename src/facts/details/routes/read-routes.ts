import type { ParsedFile } from '../code/parsed-file';
import { FRAMEWORKS } from './frameworks';
import { RouteReader } from './route-reader';
import type { Routing } from './routing';

export function readRoutes(file: ParsedFile): Routing | undefined {
	const likely = FRAMEWORKS.filter((one) => one.languages.includes(file.language) && one.mayBeIn(file));
	if (likely.length === 0) return undefined;
	const routing = new RouteReader(file, likely).read();
	const { routers, routes, mounts, filters } = routing;
	return routers.length + routes.length + mounts.length + filters.length > 0 ? routing : undefined;
}
