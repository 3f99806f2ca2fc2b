import { type Command, Menu, type Plugin } from 'obsidian';

/** What is used daily, by id. The palette has the rest. */
const GROUPS = [
	['take-tour', 'go-to-symbol', 'show-context', 'ask', 'explain'],
	['show-changes', 'show-impact'],
	['refresh-notes', 'check-wiki', 'show-status', 'show-progress'],
	['generate-wiki', 'connect-agent'],
];

/** A button in the ribbon, with those of these commands that can be used at the moment. */
export function addMenu(plugin: Plugin, commands: ReadonlyMap<string, Command>): void {
	plugin.addRibbonIcon('book-open', plugin.manifest.name, (event) => {
		const usable = (ids: string[]) =>
			ids.flatMap((id) => commands.get(id) ?? []).filter((command) => command.checkCallback?.(true) ?? true);
		const menu = new Menu();
		for (const [index, group] of GROUPS.map(usable)
			.filter(({ length }) => length > 0)
			.entries()) {
			if (index > 0) menu.addSeparator();
			for (const { name, icon = null, callback, checkCallback } of group)
				menu.addItem((item) =>
					item
						.setTitle(name)
						.setIcon(icon)
						.onClick(() => void (checkCallback ? checkCallback(false) : callback?.())),
				);
		}
		menu.showAtMouseEvent(event);
	});
}
