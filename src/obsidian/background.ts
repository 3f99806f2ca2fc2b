import { memoizeWeakly } from '../base/memoize';
import { counted } from '../base/plural';
import { nameOf } from '../base/vault-path';
import { refreshWikis } from './commands/refresh';
import type { CommandPlugin } from './commands/wiki-command';
import { engineOf } from './engine';
import { modelSettings } from './model-settings';
import { readerLevels } from './settings';
import { StatusItem } from './status-item';
import { allWikis } from './wiki-folders';

/** After this with no reply, an agent is taken to have stopped. */
const AGENT_MILLISECONDS = 10 * 60_000;
/** A git server is not asked each time that the window is focused. */
const MIN_PAUSE_MILLISECONDS = 30_000;

const FAILED = 'could not be refreshed';

export const backgroundOf = memoizeWeakly((plugin: CommandPlugin) => new Background(plugin));

/** What happens to wikis while the user does something else, as one item of the status bar. */
class Background {
	private readonly status: StatusItem;
	private readonly states = new Map<string, string>();
	private readonly unloading = new AbortController();
	private refreshedAt = 0;
	private timer?: number;

	constructor(private readonly plugin: CommandPlugin) {
		this.status = new StatusItem(plugin, () => {
			const targets = [...this.states.keys()].map((wiki) => ({ wiki }));
			for (const { wiki } of targets) this.show(wiki, undefined);
			refreshWikis(plugin, 'Refresh notes', targets);
		});
		plugin.register(() => {
			this.unloading.abort();
			window.clearTimeout(this.timer);
		});
	}

	/** Of wikis whose notes have just been written to. */
	async showAgents(wikis: string[]): Promise<void> {
		for (const wiki of wikis) {
			const progress = await engineOf(this.plugin)
				.agentProgress({ wiki })
				.catch(() => undefined);
			const isAtWork = progress && progress.pagesLeft > 0 && Date.now() - progress.at < AGENT_MILLISECONDS;
			if (isAtWork) this.show(wiki, `an agent is writing, ${counted(progress.pagesLeft, 'note')} left`);
			else if (this.states.get(wiki)?.startsWith('an agent') || this.plugin.runner?.isWriting(nameOf(wiki)))
				this.show(wiki, undefined);
		}
		window.clearTimeout(this.timer);
		if (this.states.size > 0)
			this.timer = window.setTimeout(
				() => void this.showAgents([...this.states.keys()]),
				AGENT_MILLISECONDS / 2,
			);
	}

	/** A failure interrupts nobody: it stands in the status bar, and the next look tries again. */
	async refresh(): Promise<void> {
		const { plugin } = this;
		if (Date.now() - this.refreshedAt < MIN_PAUSE_MILLISECONDS) return;
		this.refreshedAt = Infinity;
		for (const wiki of allWikis(plugin).filter((own) => !plugin.runner?.isWriting(nameOf(own)))) {
			try {
				const report = await engineOf(plugin).refreshIfMoved(
					{ wiki },
					{
						model: modelSettings(plugin) ?? undefined,
						allowance: plugin.settings.dailyAllowance,
						defaultLevels: readerLevels(plugin.settings),
						concurrency: plugin.settings.concurrency,
						signal: this.unloading.signal,
					},
				);
				const behind = report?.needsReview.length;
				if (report) this.show(wiki, behind ? `prose is behind in ${counted(behind, 'note')}` : undefined);
				else if (this.states.get(wiki) === FAILED) this.show(wiki, undefined);
			} catch {
				this.show(wiki, FAILED);
			}
		}
		this.refreshedAt = Date.now();
	}

	private show(wiki: string, state: string | undefined): void {
		if (state) this.states.set(wiki, state);
		else this.states.delete(wiki);
		if (this.states.size === 0) this.status.hide();
		else this.status.show([...this.states].map(([own, text]) => `${nameOf(own)}: ${text}`).join(' · '));
	}
}
