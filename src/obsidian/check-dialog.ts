import { loadMermaid } from 'obsidian';
import type { Check, CheckOptions, RepairRun } from '../api/check';
import type { Finding, Mermaid } from '../api/types';
import { checkFacts, checkTitle } from '../api/wording/check';
import type { Fact } from '../api/wording/lists';
import { counted } from '../base/plural';
import { nameOf } from '../base/vault-path';
import type { CommandPlugin } from './commands/wiki-command';
import { addButtons, addError, addFacts, addSelectionError, addWarnings } from './dialog';
import { drawFindings } from './findings-screen';
import { wikisFolder } from './settings';
import { WikiDialog } from './wiki-dialog';

export type Scope = Pick<CheckOptions, 'wikis' | 'all'>;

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

	begin(): Promise<void> {
		return this.read(async (engine, options) =>
			this.showReport(await engine.check({ ...this.looksAt, ...options, mermaid })),
		);
	}

	private showReport(check: Check): void {
		const { report, repaired } = check;
		const { findings, failedSources, warnings, unchanged } = report;
		const screen = this.newScreen(checkTitle(report));
		const fixed: Fact[] = repaired ? [['Repaired', counted(repaired.length, 'finding')]] : [];
		addFacts(screen, [...fixed, ...checkFacts(report)]);
		for (const { source, reason } of failedSources)
			addError(screen, `${nameOf(source)} was checked without its source. ${reason}`);
		addWarnings(screen, warnings);
		const picked = drawFindings(screen, findings, wikisFolder(this.plugin.settings));
		const checkAll = () => {
			this.looksAt = { all: true };
			void this.begin();
		};
		const others = unchanged.length > 0 ? [{ text: 'Check all wikis', onClick: checkAll }] : [];
		const close = this.leaving('Close');
		if (findings.every(({ repair }) => repair === 'none'))
			return addButtons(screen, [...others, close])
				.at(-1)
				?.setCta()
				.buttonEl.focus();

		const askForTick = addSelectionError(screen, 'Tick at least one finding.');
		const repair = () => {
			if (picked().length > 0) void this.repair(check, picked());
			else askForTick();
		};
		addButtons(screen, [{ text: 'Repair', primary: true, onClick: repair }, ...others, close]);
	}

	private repair(check: Check, picked: Finding[]): Promise<void> {
		return this.attempt(async () => {
			const recheck = await check.repair(picked, (run) => this.execute(run));
			await this.read(async (_, options) => this.showReport(await recheck(options)));
		});
	}

	/** The run's dialogs take the place of this one, which comes back only if the run ends well. */
	private execute(run: RepairRun): Promise<void> {
		this.close();
		return new Promise((resolve) =>
			this.plugin.runJob('Repair', {
				targets: run.targets,
				prepare: (_, targets, options) => run.prepare(options, targets),
				prose: run.needsModel ? 'if-key' : 'none',
				agreedRequests: 0,
				onDone: () => resolve(this.open()),
			}),
		);
	}
}
