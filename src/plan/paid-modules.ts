import { rankBy, sum } from '../base/collections';
import type { Codebase } from '../codebase/codebase';
import { fileScores } from '../codebase/file-scores';
import { lineage, type Module } from '../codebase/modules/module-tree';
import { roleOf } from '../codebase/roles';
import type { Wiki } from '../wiki/wiki';

/** Below the subsystems, in a wiki of modules alone. */
const MAX_PAID_MODULES = 50;
/** A module matters as much as its best files do, so that many small ones do not outweigh them. */
const BEST_FILES = 5;

type Parts = Pick<Wiki, 'codebase' | 'modules' | 'choices' | 'noted' | 'written'>;

/**
 * The ids of the modules that get prose unasked. `earlier` are those of the last run: a module that has a note is
 * not judged again, however the ranking has shifted.
 */
export function paidModules(wiki: Parts, earlier?: ReadonlySet<string>): Set<string> {
	const { modules, choices, noted, written } = wiki;
	const worthy = new Set(worthProse(wiki));
	const isPaid = (module: Module) =>
		earlier && noted.has(module.id)
			? earlier.has(module.id)
			: worthy.has(module) || (written.has(module.id) && !choices.requests.explained.includes(module.id));
	return new Set(modules.all.filter(isPaid).map(({ id }) => id));
}

function worthProse({ codebase, modules, choices }: Parts): Module[] {
	const weights = new Map(modules.all.map((module) => [module, weightOf(module, codebase)]));
	const product = modules.all.filter((module) => weights.get(module) !== undefined);
	// Whoever pays for a note on each file wants those of their modules too.
	if (choices.granularity !== 'module') return product;
	const isSubsystem = ({ parent }: Module) => !parent && choices.grouping === 'subsystems';
	const ranked = rankBy(
		product.filter((module) => !isSubsystem(module)),
		(module) => weights.get(module) ?? 0,
	);
	return [...product.filter(isSubsystem), ...ranked.slice(0, MAX_PAID_MODULES).flatMap(lineage)];
}

/** Undefined where it has no code of the product. */
function weightOf({ allFiles }: Module, codebase: Codebase): number | undefined {
	const own = allFiles.filter(({ path, hasNoCode }) => !hasNoCode && roleOf(path, codebase) === 'product');
	const scores = own.map(({ path }) => fileScores(codebase).get(path) ?? 0);
	return own.length > 0 ? sum(rankBy(scores, Number).slice(0, BEST_FILES), Number) : undefined;
}
