import { addVaultCommand, addWikiCommand, type CommandPlugin } from './wiki-command';

/** The commands that plan a wiki for its reader, and that tell where each stands. */
export function addPlanning(plugin: CommandPlugin): void {
	addVaultCommand(plugin, {
		id: 'show-status',
		name: 'Show status',
		icon: 'list-checks',
		run: async () => new (await import('../status-dialog')).StatusDialog(plugin).show(),
	});
	addWikiCommand(plugin, {
		id: 'plan-wiki',
		name: 'Plan this wiki step by step',
		icon: 'footprints',
		run: (wiki) => plugin.runJob('Plan this wiki', { targets: [{ wiki }], prose: 'if-key', isGuided: true }),
	});
	addWikiCommand(plugin, {
		id: 'change-level',
		name: 'Change knowledge level',
		icon: 'signal',
		run: (wiki) => changeLevels(plugin, [wiki]),
	});
}

/** Shows the levels, and then rewrites only the notes that were written for other ones. */
export function changeLevels(plugin: CommandPlugin, wikis: string[]): void {
	plugin.runJob('Change knowledge level', {
		targets: wikis.map((wiki) => ({ wiki })),
		prepare: (engine, targets, options) => engine.changeLevels(targets, options),
		prose: 'if-key',
	});
}
