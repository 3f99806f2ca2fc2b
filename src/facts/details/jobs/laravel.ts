import { excerptOf } from '../../syntax/signature';
import { callsAfter, callsNamed } from '../code/chains';
import { stringOf } from '../code/literals';
import type { Scheduler } from './scheduler';

const TIME =
	/^(cron|every|hourly|daily|twice|weekly|monthly|lastDay|quarterly|yearly|at$|between|\w+days$|weekends)/;

export const laravel: Scheduler = {
	name: 'Laravel',
	languages: ['php'],
	mayBeIn: ({ text }) => /\$schedule->|Schedule::/.test(text),
	read: (file) =>
		callsNamed(file, /(?<=\$schedule->|Schedule::)(?:command|job|call|exec)\b/g).map(
			({ name, node, values: [given], line }) => {
				const times = callsAfter(node).filter((call) => TIME.test(call.name));
				const text = times
					.map((call) => `${call.name}(${call.values.map((one) => excerptOf(one)).join(', ')})`)
					.join(' ');
				const type =
					name === 'call' ? undefined : /^(?:new\s+)?([\w\\]+)(?:::class|\(|$)/.exec(given?.text ?? '')?.[1];
				return {
					name: stringOf(given),
					schedule: { text: text || 'everyMinute()' },
					line,
					dotted: type?.replace(/.*\\/, ''),
				};
			},
		),
};
