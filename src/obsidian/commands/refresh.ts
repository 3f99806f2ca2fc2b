import { TFolder } from 'obsidian';
import { addWikiCommand, type CommandPlugin } from './wiki-command';

export function addRefresh(plugin: CommandPlugin): void {
	const name = 'Refresh notes';
	addWikiCommand(plugin, {
		id: 'refresh-notes',
		name,
		icon: 'refresh-cw',
		menu: 'folder',
		run(wiki, file) {
			const within = file instanceof TFolder && file.path !== wiki ? file.path : undefined;
			plugin.withRunner((runner) =>
				runner.begin(name, { targets: [{ wiki, within }], prose: 'if-key', agreedRequests: 0 }),
			);
		},
	});
}
