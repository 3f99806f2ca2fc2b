import type { SettingDefinition } from 'obsidian';
import { serviceOf } from '../../api/options';
import { pricesError } from '../model-settings';
import type { Settings, WikiPlugin } from '../settings';

const TOKENS = {
	type: 'number',
	min: 0,
	step: 1,
	validate: (tokens: number) =>
		Number.isSafeInteger(tokens) && tokens >= 0 ? undefined : 'Enter a whole number of tokens, or 0.',
} as const;

const DOLLARS = {
	type: 'number',
	min: 0,
	step: 0.01,
	validate: (cost: number) => (cost >= 0 ? undefined : 'Enter an amount such as 2.50, or 0.'),
} as const;

export function spendingRows(plugin: WikiPlugin): SettingDefinition<keyof Settings>[] {
	return [
		{
			name: 'Cap in US dollars',
			desc: 'A run pauses before it could cost more, with the main pages done. 0 is no cap.',
			control: { ...DOLLARS, key: 'maxCost' },
		},
		{
			name: 'Daily allowance in US dollars',
			desc: 'What automatic refreshes may spend each day, on each device, to revise prose without asking. 0 spends nothing.',
			control: { ...DOLLARS, key: 'dailyAllowance' },
		},
		{
			name: 'Cap in tokens',
			desc: 'The same for tokens, in and out together. It needs no price. 0 is no cap.',
			control: { ...TOKENS, key: 'maxTokens' },
		},
		{
			name: 'Economy mode',
			desc: 'Half the price, in Anthropic’s Message Batches. A wiki then takes hours, and at worst days.',
			visible: () => serviceOf(plugin.settings.service).hasBatches,
			control: { type: 'toggle', key: 'economyMode' },
		},
		{
			name: 'Effort',
			desc: 'How much the model thinks, which is billed as output. A model with no such setting goes without it.',
			control: {
				type: 'dropdown',
				key: 'effort',
				options: { '': 'The model’s default', low: 'Low', medium: 'Medium', high: 'High', max: 'Maximum' },
			},
		},
		{
			name: 'Model for files',
			desc: 'The ID of a cheaper model of the same service, for the notes on single files.',
			control: { type: 'text', key: 'fileModel', placeholder: 'The main model' },
		},
		{
			name: 'Your own prices',
			desc: 'US dollars per million input and output tokens, with commas between models. They replace the list prices.',
			control: { type: 'text', key: 'prices', placeholder: 'my-model=0.50/2', validate: pricesError },
		},
		{
			name: 'Context window',
			desc: 'In tokens, for a service that does not report it. Ollama loads the model with this. 0 asks the service.',
			control: { ...TOKENS, key: 'contextWindow' },
		},
	];
}
