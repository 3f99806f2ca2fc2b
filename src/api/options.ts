// What a front offers to choose, and how it checks what is typed. Obsidian evaluates this at startup, so
// nothing here may import a heavy part of the engine.

export { TRACKERS } from '../features/tasks/csv';
export { DEFAULT_MINUTES, MINUTES_ERROR, parseMinutes } from '../features/tests/time-limit';
export { EFFORTS } from '../model/effort';
export { parsePrice } from '../model/prices';
export { DEFAULT_SERVICE, needsKey, serviceOf, SERVICES } from '../model/services';
export { readCaption, readSourceLine } from '../render/caption';
export { ANY_TECHNOLOGY, inherited, withLevels } from '../run/level-rows';
export { typedTokenHost } from '../source/network/tokens';
export { PUBLIC_REGISTRIES, registryError } from '../source/package/registry-address';
export {
	DEFAULT_CHOICES,
	GRANULARITIES,
	GROUPINGS,
	LEVELS,
	parseLevel,
	readerOptionsIn,
	SIZES,
	TEST_TABLES,
} from '../wiki/choices';
export { FINDING_KINDS } from '../wiki/finding';
export { parseProperty } from '../wiki/own-properties';
export { DEFAULT_FOLDER, folderError, INDEX_NOTE, SETTINGS_NOTE } from '../wiki/paths';
export { TASK_KINDS } from '../wiki/task-kinds';
export { branchesOf, filesBelow } from '../codebase/modules/outline';
export { PUBLISH_STEPS } from '../features/publish/publication';

/** An open wiki holds a project's facts, so a front gives up one that has not been used for this long. */
export const IDLE_MILLISECONDS = 10 * 60_000;
