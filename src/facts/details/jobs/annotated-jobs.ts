import { classesOf } from '../code/classes';
import { declaredHandler } from '../code/handler';
import { entriesOf, stringOf } from '../code/literals';
import { imports } from '../code/meaning';
import { scheduleOf, timeOptions, type Scheduler } from './scheduler';

export const nestSchedule: Scheduler = {
	name: 'NestJS',
	languages: ['javascript'],
	mayBeIn: (file) => imports(file, /^@nestjs\/schedule/),
	read: (file) =>
		classesOf(file).flatMap(({ methods }) =>
			methods.flatMap(({ annotations, line }) =>
				annotations.flatMap(({ name: kind, values }) => {
					const [time, name] =
						kind === 'Cron' ? [values[0], entriesOf(values[1]).get('name')] : [values.at(-1), values.at(-2)];
					if (!time || !/^(Cron|Interval|Timeout)$/.test(kind)) return [];
					const prefix =
						kind === 'Cron' ? undefined : kind === 'Interval' ? 'every (ms) ' : 'once, after (ms) ';
					return {
						name: stringOf(name),
						schedule: scheduleOf(file, time, prefix),
						handler: declaredHandler(file, line),
						line,
					};
				}),
			),
		),
};

/** Quarkus and Micronaut have an annotation of the same name. */
export const springScheduled: Scheduler = {
	name: '@Scheduled',
	languages: ['java', 'kotlin'],
	mayBeIn: ({ text }) => text.includes('@Scheduled'),
	read: (file) =>
		classesOf(file).flatMap(({ methods }) =>
			methods.flatMap(({ annotations, line }) =>
				annotations.flatMap(({ name, named }) => {
					if (name !== 'Scheduled') return [];
					const [cron, every] = [named.get('cron'), named.get('every')];
					const time = cron ?? every;
					const schedule = time
						? scheduleOf(file, time, every && 'every ')
						: { text: timeOptions(named).join(', ') };
					return { schedule, handler: declaredHandler(file, line), line };
				}),
			),
		),
};
