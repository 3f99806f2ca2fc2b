import { callOf } from '../../code/calls';
import type { EventLibrary } from '../event-reader';

const TASK = /^(\w+\.)*(task|shared_task|actor|job|db_task)\b/;

/** Celery, RQ, Dramatiq and Huey, where a task is sent by naming its function. */
export const pythonTasks: EventLibrary = {
	languages: ['python'],
	hint: /task|\.delay|\.apply_async|\.enqueue|\.si?\(|actor/,
	read(reader) {
		const { path, outline, text } = reader.file;
		for (const { name, line, receiver, values } of reader.calls(
			/\.(?:delay(?:_on_commit)?|apply_async|si?|send_task|enqueue)(?=\()/g,
		)) {
			if (name === 'send_task') reader.sends({ kind: 'task', line, name: reader.term(values[0]) });
			else
				reader.sends({ kind: 'task', line, symbol: reader.name(name === 'enqueue' ? values[0] : receiver) });
		}
		for (const call of /task\(/.test(text) ? reader.calls(/\b(?:shared_)?task(?=\()/g) : [])
			if (call.named.has('name'))
				reader.handlesAt(call, undefined, { kind: 'task', name: reader.term(call.named.get('name')) });
		// Without a name of its own, a task goes by its module's. Which folder that starts from is not known here.
		const folders = path.replace(/(\/__init__)?\.py$/, '').split('/');
		for (const { name, line, decorators } of outline.symbols) {
			if (!decorators?.some((one) => TASK.test(one) && !/\bname ?=/.test(one))) continue;
			for (const start of folders.keys())
				reader.handles({ kind: 'task', line, name: [...folders.slice(start), name].join('.') });
		}
	},
};

/** Active Job and Sidekiq, where the job's class is named and its `perform` runs. */
export const rubyJobs: EventLibrary = {
	languages: ['ruby'],
	hint: /perform_/,
	read(reader) {
		for (const { line, receiver } of reader.calls(/\bperform_(?:later|async|in|at)\b/g)) {
			const options = callOf(receiver);
			reader.sends({
				kind: 'task',
				line,
				symbol: reader.name(options?.name === 'set' ? options.receiver : receiver),
			});
		}
	},
};
