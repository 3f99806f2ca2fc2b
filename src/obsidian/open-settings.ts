import type { App, Plugin } from 'obsidian';
import type { Action } from './dialog';

interface SettingsWindow {
	open?: () => void;
	openTabById?: (id: string) => void;
}

/** Obsidian has no documented way to open its settings, so the button is there only while this one lasts. */
export function openSettingsAction({ app, manifest }: Plugin): Action[] {
	const { setting } = app as App & { setting?: SettingsWindow };
	if (!setting?.open || !setting.openTabById) return [];
	const onClick = () => {
		setting.open?.();
		setting.openTabById?.(manifest.id);
	};
	return [{ text: 'Open settings', onClick }];
}
