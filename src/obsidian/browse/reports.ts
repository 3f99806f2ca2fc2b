import type { ChangesReport } from '../../api/changes';
import { InputFailure } from '../../base/failure';
import type { ChangesRequest, MapFormat } from '../../api/types';
import { showCard } from '../answer-view';
import type { CommandPlugin } from '../commands/wiki-command';
import { modelSettings } from '../model-settings';
import { QuestionDialog } from '../question-dialog';
import { runAndOpen } from '../reader-requests';
import { openWikisOf } from './open-wikis';
import { Picker } from '../picker';
import { copyText } from '../wording';

export function showImpact(plugin: CommandPlugin, wiki: string, id: string): Promise<void> {
	return openWikisOf(plugin).use(wiki, async (opened) => {
		const report = await opened.impact(id);
		const keep = () =>
			runAndOpen(plugin, report.title, { wiki }, (_, __, options) => report.keep(options), { prose: 'none' });
		await showCard(plugin, {
			key: `${wiki} impact ${id}`,
			wiki,
			title: report.title,
			markdown: await report.markdown(),
			actions: [{ text: 'Keep as a note', onClick: keep }],
		});
	});
}

export function askForRange(plugin: CommandPlugin, wiki: string): void {
	const question = {
		label: 'Branch or range',
		hint: 'Such as main, main..feature or HEAD~3. Leave it empty for what has changed since the last refresh. Your work tree is not touched.',
		mayBeEmpty: true,
	};
	QuestionDialog.ask(
		plugin.app,
		'Show changes',
		question,
		(range, askAgain) => void showChanges(plugin, wiki, { range }, askAgain),
	);
}

export function showChanges(
	plugin: CommandPlugin,
	wiki: string,
	request: ChangesRequest,
	askAgain?: (errorText: string) => void,
): Promise<void> {
	return openWikisOf(plugin).use(wiki, async (opened) => {
		try {
			const report = await opened.changes(request);
			await showChangesCard(plugin, wiki, report, report);
		} catch (error) {
			if (!(error instanceof InputFailure && askAgain)) throw error;
			askAgain(error.message);
		}
	});
}

/** `text` is the report itself, or its run, which has the explanation. */
async function showChangesCard(
	plugin: CommandPlugin,
	wiki: string,
	report: ChangesReport,
	text: Pick<ChangesReport, 'markdown'>,
): Promise<void> {
	const { title } = report;
	const isExplained = text !== report;
	const copy = async () => copyText(await text.markdown('names'));
	// An explanation that has been paid for is found again, and costs nothing.
	const keep = () =>
		runAndOpen(plugin, title, { wiki }, (_, __, options) => report.prepare({ ...options, keep: true }), {
			prose: isExplained ? 'if-key' : 'none',
		});
	const explain = () =>
		plugin.runJob(title, {
			targets: [{ wiki }],
			prepare: (_, __, options) => report.prepare(options),
			prose: 'required',
			onDone: (proposal) => void showChangesCard(plugin, wiki, report, proposal),
			showsResultUnwatched: true,
		});
	const canExplain = !isExplained && report.changes.files.length > 0 && modelSettings(plugin) !== null;
	await showCard(plugin, {
		key: `${wiki} ${title}`,
		wiki,
		title,
		markdown: await text.markdown(),
		actions: [
			...(canExplain ? [{ text: 'Explain…', onClick: explain }] : []),
			{ text: 'Copy for a pull request', onClick: () => void copy() },
			{ text: 'Keep as a note', onClick: keep },
		],
	});
}

export function copyAgentMap(plugin: CommandPlugin, wiki: string): void {
	const forms = { agents: 'A section for AGENTS.md', llms: 'An llms.txt' };
	const copy = (format: MapFormat) =>
		void openWikisOf(plugin).use(wiki, async (opened) => copyText(await opened.agentMap(format)));
	new Picker<MapFormat>(
		plugin.app,
		'Copy a map for agents',
		['agents', 'llms'],
		(format) => forms[format],
		copy,
	).open();
}
