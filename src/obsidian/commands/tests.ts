import type { Tester } from '../results/tester';
import { addWikiCommand, type CommandPlugin } from './wiki-command';

export function addTests(plugin: CommandPlugin): void {
	let tester: Promise<Tester> | undefined;
	const open = async (wiki: string) =>
		(await (tester ??= import('../results/tester').then(({ Tester }) => new Tester(plugin)))).open(wiki);
	addWikiCommand(plugin, {
		id: 'run-tests',
		name: "Run the repo's tests",
		icon: 'flask-conical',
		run: (wiki) => void open(wiki).then((dialog) => dialog?.propose()),
	});
	addWikiCommand(plugin, {
		id: 'review-test-results',
		name: 'Review test results',
		icon: 'clipboard-check',
		run: (wiki) => void open(wiki).then((dialog) => dialog?.review()),
	});
}
