import type { CommandPlugin } from './wiki-command';

export function addShowProgress(plugin: CommandPlugin): void {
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
