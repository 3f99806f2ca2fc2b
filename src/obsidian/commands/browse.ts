import { nameOf } from '../../base/vault-path';
import { addLazyView, SOURCE_VIEW, PANEL_VIEW } from './lazy-view';
import { type CommandPlugin, addVaultCommand, addWikiCommand } from './wiki-command';

/** The views and commands with which the code itself is read. */
export function addBrowsing(plugin: CommandPlugin): void {
	addLazyView(plugin, {
		type: SOURCE_VIEW,
		icon: 'file-code',
		title: ({ path }) => (typeof path === 'string' ? nameOf(path) : 'Source'),
		navigation: true,
		load: async (view) => (await import('../browse/source-view')).drawSourceView(view, plugin),
	});
	addLazyView(plugin, {
		type: PANEL_VIEW,
		icon: 'waypoints',
		title: () => 'Code context',
		navigation: false,
		load: async (view) => (await import('../browse/panel-view')).drawPanel(view, plugin),
	});
	const pickers = () => import('../browse/pick-target');
	const reports = () => import('../browse/reports');

	addVaultCommand(plugin, {
		id: 'show-context',
		name: 'Show code context',
		icon: 'waypoints',
		run: () => plugin.app.workspace.ensureSideLeaf(PANEL_VIEW, 'right', { active: false, reveal: true }),
	});
	addWikiCommand(plugin, {
		id: 'go-to-symbol',
		name: 'Go to symbol',
		icon: 'search-code',
		run: async (wiki) => (await pickers()).goToSymbol(plugin, wiki),
	});
	addWikiCommand(plugin, {
		id: 'insert-code-link',
		name: 'Insert link to code',
		icon: 'link',
		needsNote: 'anywhere',
		run: async (wiki) => (await pickers()).insertLink(plugin, wiki),
	});
	addWikiCommand(plugin, {
		id: 'take-tour',
		name: 'Take the tour',
		icon: 'route',
		run: async (wiki) => (await import('../browse/tour')).takeTour(plugin, wiki),
	});
	addWikiCommand(plugin, {
		id: 'show-impact',
		name: 'Show impact of…',
		icon: 'radar',
		run: async (wiki) => (await pickers()).pickImpact(plugin, wiki),
	});
	addWikiCommand(plugin, {
		id: 'show-changes',
		name: 'Show changes…',
		icon: 'git-compare',
		run: async (wiki) => (await reports()).askForRange(plugin, wiki),
	});
}
