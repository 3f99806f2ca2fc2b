import { addAgents } from './agents';
import { addBrowsing } from './browse';
import { addCodeLinks } from './code-links';
import { addCheckAndUndo, addExport, addPublish, addTasks, addTests } from './features';
import { hideTrailer } from './hide-trailer';
import { addPlanning } from './planning';
import { addReading } from './reading';
import { addRefresh } from './refresh';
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
	addBrowsing,
	addAgents,
	addCodeLinks,
	hideTrailer,
];

function addGenerate(plugin: CommandPlugin): void {
	plugin.addCommand({
		id: 'generate-wiki',
		name: 'Generate wiki for repo',
		icon: 'book-open',
		callback: () => plugin.withRunner((runner) => runner.generate()),
	});
}

function addShowProgress(plugin: CommandPlugin): void {
	plugin.addCommand({
		id: 'show-progress',
		name: 'Show progress',
		icon: 'loader',
		checkCallback: (checking) => {
			if (!checking) plugin.runner?.showRun();
			return plugin.runner?.hasRun ?? false;
		},
	});
}
