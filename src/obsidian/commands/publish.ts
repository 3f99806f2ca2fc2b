import type { PublishDialog } from '../publish-dialog';
import { allWikis, wikiAround } from '../wiki-folders';
import type { CommandPlugin } from './wiki-command';

export function addPublish(plugin: CommandPlugin): void {
	let dialog: PublishDialog | undefined;
	plugin.register(() => dialog?.close());
	const open = async (wikis: string[], wiki: string) => {
		const { PublishDialog } = await import('../publish-dialog');
		dialog?.close();
		dialog = new PublishDialog(plugin, 'Publish', { wiki });
		dialog.open();
		dialog.choose(wikis);
	};
	plugin.addCommand({
		id: 'publish',
		name: 'Publish to a Git branch',
		icon: 'git-pull-request',
		checkCallback: (checking) => {
			const wikis = plugin.settings.publishing ? allWikis(plugin) : [];
			const wiki = wikiAround(plugin.app.workspace.getActiveFile(), plugin.settings) ?? wikis[0];
			if (!checking && wiki) void open(wikis, wiki);
			return wikis.length > 0;
		},
	});
}
