import { type TAbstractFile, TFolder } from 'obsidian';
import type { RefreshScope, WikiTarget } from '../../api/types';
import { allWikis } from '../wiki-folders';
import { addVaultCommand, addWikiCommand, type CommandPlugin } from './wiki-command';

export function refreshWikis(
	plugin: CommandPlugin,
	heading: string,
	targets: WikiTarget[],
	scope?: RefreshScope,
): void {
	plugin.runJob(heading, {
		targets,
		request: { scope },
		prose: 'if-key',
		agreedRequests: 0,
		showsChanges: true,
	});
}

export function addRefresh(plugin: CommandPlugin): void {
	const refresh = refreshWikis.bind(null, plugin);
	addWikiCommand(plugin, {
		id: 'refresh-notes',
		name: 'Refresh notes',
		icon: 'refresh-cw',
		menu: 'folder',
		run: (wiki, file) => refresh('Refresh notes', [targetOf(wiki, file)]),
	});
	addWikiCommand(plugin, {
		id: 'regenerate-prose',
		name: 'Regenerate prose',
		icon: 'rotate-ccw',
		menu: 'folder',
		run: (wiki, file) =>
			plugin.runJob('Regenerate prose', {
				targets: [targetOf(wiki, file)],
				request: { regenerate: true },
				prose: 'required',
			}),
	});
	addWikiCommand(plugin, {
		id: 'regroup',
		name: 'Regroup',
		icon: 'network',
		menu: 'folder',
		run: (wiki) =>
			plugin.runJob('Regroup', {
				targets: [{ wiki }],
				prepare: (engine, [target], options) => engine.regroup(target, options),
				prose: 'if-key',
			}),
	});
	addVaultCommand(plugin, {
		id: 'refresh-all',
		name: 'Refresh all wikis',
		icon: 'refresh-cw',
		async run() {
			// The engine tells a wiki from the user's copy of it.
			const { engineOf } = await import('../engine');
			const wikis = await engineOf(plugin)
				.find()
				.catch(() => allWikis(plugin));
			refresh(
				'Refresh all wikis',
				wikis.map((wiki) => ({ wiki })),
			);
		},
	});
	addWikiCommand(plugin, {
		id: 'refresh-for-change',
		name: 'Refresh for a change…',
		icon: 'crosshair',
		async run(wiki) {
			const heading = 'Refresh for a change';
			const question = {
				label: 'What has changed?',
				hint: 'Such as “we replaced the session store”. Only the prose that this touches is rewritten, and you see which first.',
			};
			const { QuestionDialog } = await import('../question-dialog');
			QuestionDialog.ask(plugin.app, heading, question, (words) => refresh(heading, [{ wiki }], { words }));
		},
	});
	addWikiCommand(plugin, {
		id: 'refresh-for-note',
		name: 'Refresh for the task in this note',
		icon: 'crosshair',
		needsNote: 'anywhere',
		run(wiki) {
			const note = plugin.app.workspace.getActiveFile();
			if (note) refresh(`Refresh for ${note.basename}`, [{ wiki }], { note: note.path });
		},
	});
	addWikiCommand(plugin, {
		id: 'compare-versions',
		name: 'Compare edited sections',
		icon: 'columns-2',
		run: async (wiki, note) => (await import('../review-dialog')).compareVersions(plugin, [wiki], note?.path),
	});
}

function targetOf(wiki: string, file: TAbstractFile | null): WikiTarget {
	return { wiki, within: file instanceof TFolder && file.path !== wiki ? file.path : undefined };
}
