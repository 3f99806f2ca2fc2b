import { TextComponent } from 'obsidian';
import type { Estimate, Usage } from '../api/types';
import { capAdvice } from '../api/wording/run';
import { addField, addHint, updateText } from './dialog';
import { capOf } from './model-settings';
import type { WikiPlugin } from './settings';

const FIELDS = [
	{ key: 'maxCost', label: 'Cap in US dollars', step: 'any' },
	{ key: 'maxTokens', label: 'Cap in tokens', step: '1' },
] as const;
const POLL_MILLISECONDS = 300;

/** The cap of the settings, to be changed where it matters: on an estimate, or at a pause. */
export function drawCapFields(
	parent: HTMLElement,
	plugin: WikiPlugin,
	planned?: { estimate: Estimate; spent: Usage },
): void {
	const group = parent.createDiv('codebase-wiki-cap');
	const fields = FIELDS.map(({ key, label, step }) => {
		const field = new TextComponent(addField(group, label)).setPlaceholder('None');
		const { inputEl } = field;
		inputEl.setAttrs({ type: 'number', min: 0, step });
		// Not while it is typed, when "0.25" would be no cap for a moment.
		inputEl.addEventListener('change', () => {
			if (!inputEl.reportValidity()) return;
			plugin.settings[key] = Number(field.getValue());
			void plugin.saveData(plugin.settings);
			paint();
		});
		// The advice follows at once, or it would move the buttons under a click.
		field.onChange(paint);
		return { key, field, shown: 0 };
	});
	const hint = addHint(group, '', { role: 'status' });
	function paint(): void {
		for (const each of fields) {
			const amount = plugin.settings[each.key];
			if (amount !== each.shown) each.field.setValue(amount ? String(amount) : '');
			each.shown = amount;
		}
		const typed = Object.fromEntries(fields.map(({ key, field }) => [key, Number(field.getValue())]));
		updateText(hint, capAdvice(capOf({ ...plugin.settings, ...typed }), planned));
	}
	// The settings window may be open beside this one, and Obsidian announces no change of a setting.
	const timer = window.setInterval(
		() => (group.isConnected ? paint() : window.clearInterval(timer)),
		POLL_MILLISECONDS,
	);
	paint();
}
