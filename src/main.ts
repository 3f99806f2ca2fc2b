import { type Command, Plugin } from 'obsidian';
import type { Proposal } from './api/proposal';
import { COMMANDS } from './obsidian/commands/commands';
import { followFolders } from './obsidian/follow-folders';
import type { Job } from './obsidian/job';
import type { Runner } from './obsidian/runner';
import { readSettings, type Settings } from './obsidian/settings';
import { SettingsTab } from './obsidian/settings-tab';
import { hasWiki } from './obsidian/wiki-folders';
import { addMenu } from './obsidian/commands/menu';

/** Dialogs and the engine are behind dynamic imports, so that none of them is evaluated until it is needed. */
export default class CodebaseWikiPlugin extends Plugin {
	declare settings: Settings;
	runner?: Runner;
	private tab?: SettingsTab;
	private readonly ownCommands = new Map<string, Command>();
	private readonly unloading = new AbortController();

	override async onload(): Promise<void> {
		this.settings = readSettings(await this.loadData());
		this.addSettingTab((this.tab = new SettingsTab(this)));
		for (const add of COMMANDS) add(this);
		addMenu(this, this.ownCommands);
		this.app.workspace.onLayoutReady(() => {
			followFolders(this);
			void this.offerToResume();
		});
	}

	override addCommand(command: Command): Command {
		// A copy, since Obsidian puts the plugin's id and name before the command's own.
		this.ownCommands.set(command.id, { ...command });
		return super.addCommand(command);
	}

	override onunload(): void {
		this.unloading.abort();
		this.runner?.unload();
	}

	override async onExternalSettingsChange(): Promise<void> {
		this.settings = readSettings(await this.loadData());
		// Its lists and fields hold the earlier settings, and would save those.
		this.tab?.update();
	}

	withRunner(action: (runner: Runner) => void): void {
		void import('./obsidian/runner').then(({ Runner }) => action((this.runner ??= new Runner(this))));
	}

	runJob<Plan extends Proposal>(heading: string, job: Job<Plan>): void {
		this.withRunner((runner) => runner.begin(heading, job));
	}

	private async offerToResume(): Promise<void> {
		if (!hasWiki(this)) return;
		const { offerToResume } = await import('./obsidian/resume-offer');
		await offerToResume(this, this.unloading.signal, (wiki) =>
			this.withRunner((runner) => runner.resume(wiki)),
		);
	}
}
