import { excerptOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { callOf, type Call } from '../code/calls';
import { callsNamed, chainOf } from '../code/chains';
import { declaredHandler, handlerOf } from '../code/handler';
import { entriesOf, itemsOf, stringOf } from '../code/literals';
import { imports } from '../code/meaning';
import type { ParsedFile } from '../code/parsed-file';
import { wordsIn } from '../code/search';
import { scheduleOf, timeOptions, type JobDraft, type Scheduler } from './scheduler';

const languages = ['python'];

const celery: Scheduler = {
	name: 'Celery beat',
	languages,
	mayBeIn: ({ text }) => /beat_schedule|BEAT_SCHEDULE|add_periodic_task/.test(text),
	read(file) {
		const tables = wordsIn(file, /\b(?:beat_schedule|CELERY_?BEAT_SCHEDULE)\b/g).flatMap(entriesGiven);
		const listed = tables.flatMap(([name, entry]) => {
			const options = callOf(entry)?.named ?? entriesOf(entry);
			const time = options.get('schedule');
			return time
				? { name, schedule: everySeconds(file, time), line: entry.line, ...runs(file, options.get('task')) }
				: [];
		});
		const added = callsNamed(file, /\badd_periodic_task\b/g).flatMap(({ values, named, line }) => {
			const [time = named.get('schedule'), signature = named.get('sig')] = values;
			const call = callOf(signature);
			const task =
				call && /^(s|si|signature)$/.test(call.name) ? (call.receiver ?? call.values[0]) : signature;
			return time
				? { name: stringOf(named.get('name')), schedule: everySeconds(file, time), line, ...runs(file, task) }
				: [];
		});
		return [...listed, ...added];
	},
};

const apScheduler: Scheduler = {
	name: 'APScheduler',
	languages,
	mayBeIn: ({ text }) => /apscheduler|scheduler\.(add_job|scheduled_job)/.test(text),
	read: (file) =>
		callsNamed(file, /\b(?:add_job|add_schedule|scheduled_job)(?=\()/g).flatMap((call) => {
			const { values, named, line } = call;
			const own = decorated(file, call);
			const trigger = named.get('trigger') ?? values[own ? 0 : 1];
			// With no trigger, it runs once and at once.
			if (!trigger) return [];
			const text = [stringOf(trigger) ?? excerptOf(trigger), ...timeOptions(named)].join(' ');
			return {
				name: stringOf(named.get('id') ?? named.get('name')),
				schedule: { text },
				line,
				...(own ?? runs(file, named.get('func') ?? values[0])),
			};
		}),
};

const schedule: Scheduler = {
	name: 'schedule',
	languages,
	mayBeIn: (file) => imports(file, /^(aio)?schedule$/),
	read: (file) =>
		callsNamed(file, /\b(?:do|repeat)(?=\()/g).flatMap((call) => {
			const own = decorated(file, call);
			const time = own ? call.values[0] : call.receiver;
			if (!time?.text.includes('every(')) return [];
			return {
				schedule: { text: excerptOf(time).replace(/^\w+\.(?=every)/, '') },
				line: call.line,
				...(own ?? runs(file, call.values[0])),
			};
		}),
};

/** Those of Huey, of older Celery, and of fastapi-utils. */
const periodicTask: Scheduler = {
	name: 'Periodic task',
	languages,
	mayBeIn: ({ text }) => /@[\w.]*(periodic_task|repeat_every)\(/.test(text),
	read: (file) =>
		callsNamed(file, /\b(?:(?:db_)?periodic_task|repeat_every)(?=\()/g).flatMap((call) => {
			const [own, time] = [decorated(file, call), call.named.get('run_every') ?? call.values[0]];
			const schedule = time
				? everySeconds(file, time)
				: { prefix: 'every ', text: timeOptions(call.named).join(', ') };
			return own ? { schedule, line: call.line, ...own } : [];
		}),
};

const djangoCrontab: Scheduler = {
	name: 'django-crontab',
	languages,
	mayBeIn: ({ text }) => text.includes('CRONJOBS'),
	read: (file) =>
		wordsIn(file, /\bCRONJOBS\b/g)
			.flatMap((word) => itemsOf(word.field === 'left' ? word.parent?.get('right') : undefined))
			.flatMap((row) => {
				const [time, task] = itemsOf(row);
				return time && task ? { schedule: scheduleOf(file, time), line: row.line, ...runs(file, task) } : [];
			}),
};

export const PYTHON_SCHEDULERS = [celery, apScheduler, schedule, periodicTask, djangoCrontab];

/** What `name = {…}`, `name={…}`, `name['key'] = …` and `name.update({…})` put into a dictionary. */
function entriesGiven(word: SyntaxNode): [string, SyntaxNode][] {
	const whole = word.field === 'attribute' && word.parent ? word.parent : word;
	const { parent } = whole;
	const key =
		parent?.type === 'subscript' && parent.field === 'left' ? stringOf(parent.get('subscript')) : undefined;
	const assigned = parent?.parent?.get('right');
	if (key && assigned) return [[key, assigned]];
	const [update] = chainOf(parent?.parent).filter(
		({ name, receiver }) => name === 'update' && receiver === whole,
	);
	return [...entriesOf(update?.values[0] ?? parent?.get('right') ?? parent?.get('value'))];
}

function everySeconds(file: ParsedFile, time: SyntaxNode) {
	const prefix = /^[\d.*\s]+$/.test(time.text)
		? 'every (s) '
		: callOf(time)?.name === 'timedelta'
			? 'every '
			: undefined;
	return scheduleOf(file, time, prefix);
}

function runs(file: ParsedFile, task: SyntaxNode | undefined): Pick<JobDraft, 'handler' | 'dotted'> {
	const dotted = stringOf(task);
	return dotted === undefined ? { handler: handlerOf(file, task) } : { dotted };
}

function decorated(file: ParsedFile, { node }: Call): Pick<JobDraft, 'handler'> | undefined {
	const definition = node.parent?.type === 'decorator' ? node.parent.parent?.get('definition') : undefined;
	return definition && { handler: declaredHandler(file, definition.line) };
}
