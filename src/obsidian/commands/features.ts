import type { Scope } from '../check-dialog';
import type { Tester } from '../results/tester';
import { allWikis, wikiAround } from '../wiki-folders';
import {
	addMenuItem,
	addVaultCommand,
	addWikiCommand,
	type CommandPlugin,
	dialogOpener,
} from './wiki-command';

export function addCheckAndUndo(plugin: CommandPlugin): void {
	const open = dialogOpener(plugin);
	const [name, icon] = ['Check wiki', 'stethoscope'];
	const check = async (scope: Scope) => {
		const { CheckDialog } = await import('../check-dialog');
		await open(new CheckDialog(plugin, name, scope)).begin();
	};
	addVaultCommand(plugin, { id: 'check-wiki', name, icon, run: () => check({}) });
	const run = (wiki: string) => check({ wikis: [{ wiki }] });
	addMenuItem(plugin, { name, icon, run }, (file, wiki) => file.path === wiki);
	addWikiCommand(plugin, {
		id: 'undo-last-run',
		name: 'Undo the last run',
		icon: 'undo-2',
		async run(wiki) {
			const { UndoDialog } = await import('../undo-dialog');
			await open(new UndoDialog(plugin, this.name, { wiki })).begin();
		},
	});
}

export function addTests(plugin: CommandPlugin): void {
	let tester: Promise<Tester> | undefined;
	const open = async (wiki: string) =>
		(await (tester ??= import('../results/tester').then(({ Tester }) => new Tester(plugin)))).open(wiki);
	addWikiCommand(plugin, {
		id: 'run-tests',
		name: "Run the repo's tests",
		icon: 'flask-conical',
		run: async (wiki) => (await open(wiki))?.propose(),
	});
	addWikiCommand(plugin, {
		id: 'review-test-results',
		name: 'Review test results',
		icon: 'clipboard-check',
		run: async (wiki) => (await open(wiki))?.review(),
	});
}

export function addTasks(plugin: CommandPlugin): void {
	const open = dialogOpener(plugin);
	const add = (id: string, name: string, icon: string, begin: 'pick' | 'offerExport') => {
		const run = async (wiki: string) => {
			const { TasksDialog } = await import('../results/tasks-dialog');
			await open(new TasksDialog(plugin, name, { wiki }))[begin]();
		};
		addWikiCommand(plugin, { id, name, icon, run });
	};
	add('make-tasks', 'Turn findings into tasks', 'list-todo', 'pick');
	add('export-tasks', 'Export tasks as CSV', 'file-spreadsheet', 'offerExport');
}

export function addExport(plugin: CommandPlugin): void {
	const open = dialogOpener(plugin);
	addWikiCommand(plugin, {
		id: 'export-overview',
		name: 'Export interactive overview',
		icon: 'map',
		async run(wiki) {
			const { ExportDialog } = await import('../results/export-dialog');
			await open(new ExportDialog(plugin, this.name, { wiki })).export();
		},
	});
}

export function addPublish(plugin: CommandPlugin): void {
	const open = dialogOpener(plugin);
	const choose = async (wikis: string[], wiki: string) => {
		const { PublishDialog } = await import('../publish-dialog');
		open(new PublishDialog(plugin, 'Publish', { wiki })).choose(wikis);
	};
	plugin.addCommand({
		id: 'publish',
		name: 'Publish to a Git branch',
		icon: 'git-pull-request',
		checkCallback: (checking) => {
			const wikis = plugin.settings.publishing ? allWikis(plugin) : [];
			const wiki = wikiAround(plugin.app.workspace.getActiveFile(), plugin.settings) ?? wikis[0];
			if (!checking && wiki) void choose(wikis, wiki);
			return wikis.length > 0;
		},
	});
}
