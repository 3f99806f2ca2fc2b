import { debounce } from 'obsidian';
import { wikiAround } from '../wiki-folders';
import { type CommandPlugin, dialogOpener, addWikiCommand } from './wiki-command';

const MINUTE = 60_000;
const LOOK_EVERY = 5 * MINUTE;

export function addAgents(plugin: CommandPlugin): void {
	const open = dialogOpener(plugin);
	plugin.addCommand({
		id: 'connect-agent',
		name: 'Connect a coding agent',
		icon: 'bot',
		async callback() {
			const { ConnectDialog } = await import('../connect-dialog');
			await open(new ConnectDialog(plugin, 'Connect a coding agent', { wiki: '' })).begin();
		},
	});
	addWikiCommand(plugin, {
		id: 'copy-agent-map',
		name: 'Copy a map for agents',
		icon: 'clipboard-list',
		run: async (wiki) => (await import('../browse/reports')).copyAgentMap(plugin, wiki),
	});
	plugin.app.workspace.onLayoutReady(() => watch(plugin));
}

/** Until a note changes or the setting is on, this loads nothing. */
function watch(plugin: CommandPlugin): void {
	const background = async () => (await import('../background')).backgroundOf(plugin);
	const written = new Set<string>();
	const look = debounce(async () => {
		const wikis = [...written];
		written.clear();
		await (await background()).showAgents(wikis);
	}, 1000);
	plugin.register(() => look.cancel());
	plugin.registerEvent(
		plugin.app.vault.on('modify', (file) => {
			const wiki = file !== plugin.app.workspace.getActiveFile() && wikiAround(file, plugin.settings);
			if (wiki && written.add(wiki)) look();
		}),
	);
	const refresh = () => void (plugin.settings.autoRefresh && background().then((own) => own.refresh()));
	plugin.registerInterval(window.setInterval(refresh, LOOK_EVERY));
	// Coming back from the terminal is when a commit has most likely been made.
	const onFocus = debounce(refresh, 2000);
	plugin.register(() => onFocus.cancel());
	plugin.registerDomEvent(window, 'focus', () => void onFocus());
}
