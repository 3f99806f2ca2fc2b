import type { SettingDefinition } from 'obsidian';
import { isConcurrency, MAX_CONCURRENCY, type Settings } from '../settings';

export const RUN_ROWS: SettingDefinition<keyof Settings>[] = [
	{
		name: 'Requests at once',
		desc: 'More is faster, until the service limits your rate.',
		control: {
			type: 'number',
			key: 'concurrency',
			min: 1,
			max: MAX_CONCURRENCY,
			step: 1,
			validate: (count) =>
				isConcurrency(count) ? undefined : `Enter a whole number from 1 to ${MAX_CONCURRENCY}.`,
		},
	},
	{
		name: 'Sound when a run waits',
		desc: 'Plays a sound when a guided run needs a decision.',
		control: { type: 'toggle', key: 'soundWhenWaiting' },
	},
];
