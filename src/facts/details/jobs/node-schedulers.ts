import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindingOf, FUNCTION } from '../code/bindings';
import { memberOf, type Call } from '../code/calls';
import { callsNamed } from '../code/chains';
import { handlerOf } from '../code/handler';
import { entriesOf, isList, itemsOf, stringOf } from '../code/literals';
import { constantOf, imports } from '../code/meaning';
import type { ParsedFile } from '../code/parsed-file';
import { above } from '../code/search';
import { scheduleOf, type JobDraft, type Scheduler } from './scheduler';

/** Which of a call's arguments are what. */
type Parts = Partial<Record<'name' | 'schedule' | 'run', SyntaxNode>> & { prefix?: string };

function scheduler(
	name: string,
	mayBeIn: RegExp | Scheduler['mayBeIn'],
	calls: RegExp,
	partsOf: (call: Call) => Parts,
): Scheduler {
	return {
		name,
		languages: ['javascript'],
		mayBeIn: mayBeIn instanceof RegExp ? (file) => imports(file, mayBeIn) : mayBeIn,
		read: (file) =>
			callsNamed(file, calls).flatMap((call) =>
				rowsOf(file, partsOf(call)).flatMap((parts) => jobOf(file, parts, call)),
			),
	};
}

export const NODE_SCHEDULERS: Scheduler[] = [
	scheduler(
		'node-cron',
		/^node-cron$/,
		/\b(?:schedule|createTask)(?=\()/g,
		({ values: [schedule, run, options] }) => ({ schedule, run, name: entriesOf(options).get('name') }),
	),
	scheduler('cron', /^cron$/, /\bCronJob(?=\()|(?<=CronJob\.)from\b/g, ({ values: [first, run] }) => {
		const options = entriesOf(first);
		return {
			schedule: options.get('cronTime') ?? first,
			run: options.get('onTick') ?? run,
			name: options.get('name'),
		};
	}),
	scheduler('Croner', /croner$/, /\bCron(?=\()/g, ({ values: [schedule, ...rest] }) => ({
		schedule,
		run: rest.find(({ type }) => type !== 'object'),
		name: entriesOf(rest.find(({ type }) => type === 'object')).get('name'),
	})),
	scheduler('node-schedule', /^node-schedule$/, /\bscheduleJob(?=\()/g, ({ values }) => ({
		name: values.at(-3),
		schedule: values.at(-2),
		run: values.at(-1),
	})),
	scheduler(
		'Agenda',
		({ text }) => /\bagenda\.every\(/i.test(text),
		/(?<=genda\.)every\b/g,
		({ values: [schedule, name] }) => ({ schedule, name, prefix: 'every ' }),
	),
	scheduler(
		'BullMQ',
		({ text }) => /\brepeat: ?\{|upsertJobScheduler/.test(text),
		/(?<=\.)(?:add|upsertJobScheduler)(?=\()/g,
		({ name, values }) => {
			const repeat = entriesOf(name === 'add' ? entriesOf(values.at(-1)).get('repeat') : values[1]);
			const every = repeat.get('every');
			return {
				name: values[0],
				schedule: repeat.get('pattern') ?? repeat.get('cron') ?? every,
				prefix: every && 'every (ms) ',
			};
		},
	),
	scheduler(
		'Deno',
		({ text }) => text.includes('Deno.cron('),
		/(?<=Deno\.)cron\b/g,
		({ values }) => ({ name: values[0], schedule: values[1], run: values.at(-1) }),
	),
	// Only a timer that starts with a server. One in a function or a page belongs to whatever made it.
	scheduler(
		'setInterval',
		({ text, path }) =>
			text.includes('setInterval(') &&
			/\.[cm]?[jt]s$/.test(path) &&
			!/\b(document|window|navigator)\./.test(text) &&
			/\b(require\(|import )/.test(text),
		/\bsetInterval(?=\()/g,
		({ node, values: [run, schedule] }) =>
			above(node, FUNCTION) ? {} : { run, schedule, prefix: 'every (ms) ' },
	),
];

function jobOf(file: ParsedFile, { name, schedule, run, prefix }: Parts, call: Call): JobDraft[] {
	if (!schedule) return [];
	const line = schedule.start < call.node.start ? schedule.line : call.line;
	return [
		{
			name: constantOf(file, name),
			schedule: scheduleOf(file, schedule, prefix),
			handler: stringOf(run) ? undefined : handlerOf(file, run),
			line,
		},
	];
}

/** `for (const job of jobs) schedule(job.cron, job.run)` is one job for each object of the list. */
function rowsOf(file: ParsedFile, parts: Parts): Parts[] {
	const item = memberOf(parts.schedule)?.owner;
	const loop = item?.ancestor(
		(one) => one.type === 'for_in_statement' && one.get('left')?.text === item.text,
	);
	const items = loop?.get('right');
	const list = items && (bindingOf(file, items)?.value ?? items);
	if (!isList(list)) return [parts];
	return itemsOf(list).map((row) => {
		const valueOf = (node: SyntaxNode | undefined) => {
			const halves = memberOf(node);
			return halves && halves.owner.text === item?.text ? entriesOf(row).get(halves.name) : node;
		};
		return {
			...parts,
			name: valueOf(parts.name),
			schedule: valueOf(parts.schedule),
			run: valueOf(parts.run),
		};
	});
}
