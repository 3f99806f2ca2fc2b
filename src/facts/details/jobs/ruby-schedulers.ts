import { excerptOf } from '../../syntax/signature';
import { callOf, type Call } from '../code/calls';
import { callsNamed } from '../code/chains';
import { stringOf } from '../code/literals';
import type { JobDraft, Scheduler } from './scheduler';

/** Also Clockwork and rufus-scheduler, whose blocks hold the code itself. */
export const whenever: Scheduler = {
	name: 'Ruby schedule',
	languages: ['ruby'],
	mayBeIn: ({ path, text }) =>
		/(^|\/)config\/schedule\.rb$/.test(path) || /Clockwork|Rufus::Scheduler/.test(text),
	read: (file) =>
		callsNamed(file, /\b(?:every|cron)\b/g).flatMap((call) => {
			const [time, name] = call.values;
			if (!time) return [];
			const options = [...call.named].flatMap(([key, value]) =>
				key === 'at' ? `at ${stringOf(value) ?? excerptOf(value)}` : [],
			);
			const written = stringOf(time) ?? excerptOf(time);
			const text = [/[*@]/.test(written) ? written : `every ${written}`, ...options].join(' ');
			const tasks = call.block?.get('body')?.parts.flatMap((part) => callOf(part) ?? []) ?? [];
			const given = tasks.filter(
				(task) => !task.receiver && stringOf(task.values[0]) !== undefined && task.name !== 'puts',
			);
			if (given.length > 0)
				return given.map((task) => ({ schedule: { text }, line: task.line, ...taskOf(task) }));
			const dotted = tasks.length === 1 ? tasks[0]?.callee : undefined;
			return { name: stringOf(name), schedule: { text }, line: call.line, dotted };
		}),
};

function taskOf({ name, values }: Call): Pick<JobDraft, 'name' | 'dotted'> {
	const given = stringOf(values[0]);
	return name === 'runner' ? { dotted: given } : { name: name === 'command' ? given : `${name} ${given}` };
}
