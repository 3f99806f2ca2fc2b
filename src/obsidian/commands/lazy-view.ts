import { ItemView, type Plugin, type ViewStateResult } from 'obsidian';
import { isRecord } from '../../base/json';

export const SOURCE_VIEW = 'codebase-wiki-source';
export const PANEL_VIEW = 'codebase-wiki-panel';

export type ViewState = Record<string, unknown>;

/** Its `state` is what Obsidian keeps for back and forward, and for its next start. */
export type LazyView = ItemView & { state: ViewState };

interface ViewKind {
	type: string;
	icon: string;
	title(state: ViewState): string;
	/** It takes part in back and forward. */
	navigation: boolean;
	/** Draws into the view, and gives what shows each state. */
	load(view: LazyView): Promise<(state: ViewState) => unknown>;
}

/** Registered at the start, so that Obsidian can restore it. Its code is loaded once it is shown. */
export function addLazyView(plugin: Plugin, kind: ViewKind): void {
	// Obsidian asks for the type while it constructs a view, so no field could hold that.
	class View extends ItemView {
		state: ViewState = {};
		override navigation = kind.navigation;
		private content?: ReturnType<ViewKind['load']>;

		override getViewType(): string {
			return kind.type;
		}

		override getIcon(): string {
			return kind.icon;
		}

		override getDisplayText(): string {
			return kind.title({ ...this.state });
		}

		override getState(): ViewState {
			return this.state;
		}

		override async onOpen(): Promise<void> {
			await (this.content ??= kind.load(this));
		}

		override async setState(state: unknown, result: ViewStateResult): Promise<void> {
			this.state = isRecord(state) ? state : {};
			result.history = kind.navigation;
			// Obsidian waits for this at its start, so the wiki is read afterwards.
			void (await (this.content ??= kind.load(this)))(this.state);
		}
	}
	plugin.registerView(kind.type, (leaf) => new View(leaf));
}
