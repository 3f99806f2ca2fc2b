import { Plugin, TFolder } from 'obsidian';
import type { Runner } from './obsidian/runner';
import { readSettings, type Settings } from './obsidian/settings';
import { SettingsTab } from './obsidian/settings-tab';
import { hasWikis, wikiAround } from './obsidian/wiki-folders';

/** The engine is behind dynamic imports, so that none of it is evaluated until it is needed. */
export default class CodebaseWikiPlugin extends Plugin {
	declare settings: Settings;
	private runner?: Runner;

	override async onload(): Promise<void> {
		this.settings = readSettings(await this.loadData());
		this.addSettingTab(new SettingsTab(this));
		this.addCommands();
		this.addFolderMenu();
		const unloading = new AbortController();
		this.register(() => unloading.abort());
		this.app.workspace.onLayoutReady(() => void this.offerToResume(unloading.signal));
	}

	override onunload(): void {
		this.runner?.unload();
	}

	override async onExternalSettingsChange(): Promise<void> {
		this.settings = readSettings(await this.loadData());
	}

	private addCommands(): void {
		this.addCommand({
			id: 'generate-wiki',
			name: 'Generate wiki for repo',
			callback: () => this.withRunner((runner) => runner.generate()),
		});
		this.addCommand({
			id: 'refresh-notes',
			name: 'Refresh notes',
			checkCallback: (checking) => {
				const wiki = wikiAround(this.app.workspace.getActiveFile(), this.settings);
				if (wiki && !checking) this.withRunner((runner) => runner.refresh(wiki, wiki));
				return wiki !== null;
			},
		});
		this.addCommand({
			id: 'show-progress',
			name: 'Show progress',
			checkCallback: (checking) => {
				if (!checking) this.runner?.showRun();
				return this.runner?.hasRun ?? false;
			},
		});
	}

	private addFolderMenu(): void {
		this.registerEvent(
			this.app.workspace.on('file-menu', (menu, folder) => {
				const wiki = folder instanceof TFolder && wikiAround(folder, this.settings);
				if (!wiki) return;
				const refresh = () => this.withRunner((runner) => runner.refresh(wiki, folder.path));
				menu.addItem((item) => item.setTitle('Refresh notes').setIcon('refresh-cw').onClick(refresh));
			}),
		);
	}

	private async offerToResume(unloading: AbortSignal): Promise<void> {
		if (!hasWikis(this.app.vault, this.settings)) return;
		const { offerToResume } = await import('./obsidian/resume-offer');
		await offerToResume(this, unloading, (wiki) => this.withRunner((runner) => runner.resume(wiki)));
	}

	private withRunner(action: (runner: Runner) => void): void {
		void import('./obsidian/runner').then(({ Runner }) => action((this.runner ??= new Runner(this))));
	}
}
