import type { CommandPlugin } from './wiki-command';

export function addGenerate(plugin: CommandPlugin): void {
	plugin.addCommand({
		id: 'generate-wiki',
		name: 'Generate wiki for repo',
		icon: 'book-open',
		callback: () => plugin.withRunner((runner) => runner.generate()),
	});
}
