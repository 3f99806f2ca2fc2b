import { addCheckAndUndo } from './check';
import { addExport } from './export';
import { addGenerate } from './generate';
import { addPlanning } from './planning';
import { addPublish } from './publish';
import { addQuoteButtons } from './quote-buttons';
import { addReading } from './reading';
import { addRefresh } from './refresh';
import { addShowProgress } from './show-progress';
import { addTasks } from './tasks';
import { addTests } from './tests';
import type { CommandPlugin } from './wiki-command';

/** These files are evaluated when Obsidian starts, so each reaches the engine through `import()` or `withRunner`. */
export const COMMANDS: ((plugin: CommandPlugin) => void)[] = [
	// An id is permanent: hotkeys are kept by it.
	addGenerate,
	addRefresh,
	addCheckAndUndo,
	addTests,
	addTasks,
	addExport,
	addPublish,
	addShowProgress,
	addPlanning,
	addReading,
	addQuoteButtons,
];
