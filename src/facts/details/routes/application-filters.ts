import { dirname } from 'pathe';
import { memoizeWeakly } from '../../../base/memoize';
import { joinPaths } from './paths';
import type { Filter, FrameworkName, RoutePlace } from './routing';

/** An application is the folder of the file that sets it up, or the `src` that this lies in. */
const filtersIn = memoizeWeakly((routings: RoutePlace['routings']) =>
	[...routings].flatMap(([home, { filters }]) => {
		const folder = joinPaths('.', /^(.*\/)?src\//.exec(home)?.[0] ?? dirname(home).replace(/^\.$/, ''));
		const own = home.endsWith('.cs') ? joinPaths('.', dirname(home).replace(/^\.$/, '')) : folder;
		return filters.flatMap((filter) =>
			filter.framework ? { ...filter, home, folder: joinPaths(own, '/') } : [],
		);
	}),
);

/** What a route's whole application declares for it. `selects` reads the framework's `only` and `except`. */
export function applicationFilters(
	framework: FrameworkName,
	{ path, routings }: RoutePlace,
	selects: (selector: string) => boolean = () => true,
): (Filter & { home: string })[] {
	return filtersIn(routings).filter(
		(one) =>
			one.framework === framework &&
			`./${path}`.startsWith(one.folder) &&
			!one.except?.some(selects) &&
			one.only?.some(selects) !== false,
	);
}

export function stepsOf(filters: Filter[]) {
	return filters.flatMap(({ guard: name, condition, isRoutine }) =>
		name === undefined ? [] : { name, condition, isRoutine },
	);
}
