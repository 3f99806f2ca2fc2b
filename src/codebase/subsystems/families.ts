import { basename } from 'pathe';
import { groupBy, unique } from '../../base/collections';

const MIN_FAMILY = 4;
/** A larger family is the project's own prefix. */
const MAX_SHARE = 0.5;
const UTILITY = /(^|[_.-])(utils?|utilities|helpers?|misc|compat)[_.-]|[a-z](Utils?|Helpers?)\./;

export const UTILITIES = 'utilities';

/** C has no packages, and prefixes do their work: `cmd-new.c`, `cmd-kill.c`. */
export function familyOf(path: string): string | undefined {
	const name = basename(path);
	return UTILITY.test(name) ? UTILITIES : /^([a-z][a-z\d]*)(?:[-_].*)?\.(?:c|cc|cpp|cxx)$/.exec(name)?.[1];
}

/** For each of these files, the one that it stays with: its family's first, or else what `leaderOf` says. */
export function familyLeaders(paths: string[], leaderOf: (path: string) => string): (path: string) => string {
	const units = unique(paths.map(leaderOf));
	const leaders = new Map<string, string>();
	for (const [family, own] of groupBy(units, familyOf)) {
		const isFamily = own.length >= MIN_FAMILY || family === UTILITIES;
		if (family && isFamily && own.length <= units.length * MAX_SHARE)
			for (const path of own) leaders.set(path, own[0] ?? path);
	}
	return (path) => leaders.get(leaderOf(path)) ?? leaderOf(path);
}
