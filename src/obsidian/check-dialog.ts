import { loadMermaid } from 'obsidian';
import { checkFacts, checkTitle, repaired } from '../api/wording/check';
import { counted } from '../base/plural';
import { nameOf } from '../base/vault-path';
import { type CheckReport, type CheckRequest, checkWikis } from '../features/check/check';
import { repairLibrary, repairRun } from '../run/repair/repair';
import type { Mermaid } from '../vault/diagrams';
import type { Finding } from '../wiki/finding';
import type { CommandPlugin } from './commands/wiki-command';
import { addButtons, addFacts, addError, addSelectionError, addWarnings } from './dialog';
import { drawFindings } from './findings-screen';
import { WikiDialog } from './results/wiki-dialog';
import { wikisFolder } from './settings';

export type Scope = Omit<CheckRequest, 'mermaid'>;

const mermaid = () => loadMermaid() as Promise<Mermaid>;

/** Checks, has the user pick what to repair, and checks again. */
export class CheckDialog extends WikiDialog {
	constructor(
		plugin: CommandPlugin,
		heading: string,
		private looksAt: Scope,
	) {
		super(plugin, heading, { wiki: '' });
	}

	/** `picked` are those that a repair has just been through. */
	begin(picked: Finding[] = []): Promise<void> {
		return this.read(async (workspace, options) =>
			this.showReport(await checkWikis(workspace, { ...this.looksAt, mermaid }, options), picked),
		);
	}

	private showReport(report: CheckReport, earlier: Finding[]): void {
		const { findings, failedSources, warnings, unchanged } = report;
		const screen = this.newScreen(checkTitle(report));
		const addFact = addFacts(screen);
		if (earlier.length > 0) addFact('Repaired', counted(repaired(earlier, report).length, 'finding'));
		for (const fact of checkFacts(report)) addFact(...fact);
		for (const { source, reason } of failedSources)
			addError(screen, `${nameOf(source)} was checked without its source. ${reason}`);
		addWarnings(screen, warnings);
		const picked = drawFindings(screen, findings, wikisFolder(this.plugin.settings));
		const checkAll = () => {
			this.looksAt = { all: true };
			void this.begin();
		};
		const others = unchanged.length > 0 ? [{ text: 'Check all wikis', onClick: checkAll }] : [];
		const close = { text: 'Close', onClick: () => this.close() };
		if (findings.every(({ repair }) => repair === 'none'))
			return addButtons(screen, [...others, close])
				.at(-1)
				?.setCta()
				.buttonEl.focus();

		const askForTick = addSelectionError(screen, 'Tick at least one finding.');
		const repair = () => {
			if (picked().length > 0) void this.repair(findings, picked());
			else askForTick();
		};
		addButtons(screen, [{ text: 'Repair', primary: true, onClick: repair }, ...others, close]);
	}

	private async repair(findings: Finding[], picked: Finding[]): Promise<void> {
		const { targets, operation } = repairRun(findings, picked) ?? {};
		if (!targets) {
			return this.attempt(async (workspace) => {
				await repairLibrary(workspace, picked);
				await this.begin(picked);
			});
		}
		this.close();
		this.plugin.withRunner((runner) =>
			runner.begin('Repair', {
				targets,
				request: { operation },
				prose: picked.some(({ repair }) => repair === 'model') ? 'if-key' : 'none',
				agreedRequests: 0,
				onDone: () => {
					this.open();
					void this.begin(picked);
				},
			}),
		);
	}
}
