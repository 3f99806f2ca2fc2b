import { excerptOf } from '../../syntax/signature';
import { bindingOf, FUNCTION } from '../code/bindings';
import { callOf } from '../code/calls';
import { callsNamed, chainOf } from '../code/chains';
import { declaredHandler, handlerOf, onlyCall } from '../code/handler';
import { imports } from '../code/meaning';
import { above, wordsIn } from '../code/search';
import { scheduleOf, type Scheduler } from './scheduler';

const languages = ['go'];

const cron: Scheduler = {
	name: 'robfig/cron',
	languages,
	mayBeIn: (file) => imports(file, /\/cron(\/v\d|\.v\d)?$/),
	read: (file) =>
		callsNamed(file, /(?<=\.)Add(?:Func|Job)(?=\()/g).flatMap(({ values: [time, run], line }) =>
			time && run ? { schedule: scheduleOf(file, time), handler: handlerOf(file, run), line } : [],
		),
};

const gocron: Scheduler = {
	name: 'gocron',
	languages,
	mayBeIn: (file) => imports(file, /\/gocron\b/),
	read: (file) =>
		callsNamed(file, /\b(?:Do|NewJob)(?=\()/g).flatMap(({ name, node, values: [first, second], line }) => {
			if (name === 'NewJob') {
				const text = first && excerptOf(first).replaceAll('gocron.', '');
				return text ? { schedule: { text }, handler: handlerOf(file, callOf(second)?.values[0]), line } : [];
			}
			const steps = chainOf(node).slice(0, -1);
			const text = steps
				.map((step) => `${step.name}(${step.values.map((one) => excerptOf(one)).join(', ')})`)
				.join('.');
			return /\b(Every|Cron)/.test(text) ? { schedule: { text }, handler: handlerOf(file, first), line } : [];
		}),
};

/** A loop that does nothing but wait for the next tick. The job is the function around it. */
const ticker: Scheduler = {
	name: 'time.Ticker',
	languages,
	mayBeIn: ({ text }) => /\btime\.(New)?Tick/.test(text),
	read: (file) =>
		wordsIn(file, /\brange(?= (?:time\.Tick\(|\w+\.C\b))/g).flatMap(({ parent, line }) => {
			const ticks = parent?.get('right');
			const holder = ticks?.get('operand');
			const call = callOf(holder ? bindingOf(file, holder)?.value : ticks);
			const time = /^time\.(Tick|NewTicker)$/.test(call?.callee ?? '') ? call?.values[0] : undefined;
			// A goroutine that is written in place is not the function around it.
			const isInline = parent && above(parent, FUNCTION)?.type === 'func_literal';
			const handler = isInline
				? handlerOf(file, onlyCall(parent.parent?.get('body')))
				: declaredHandler(file, line);
			return time ? { schedule: { prefix: 'every ', text: excerptOf(time) }, handler, line } : [];
		}),
};

/** The same with `select`. A loop that also waits for work is no job, but it may wait to be stopped. */
const tickerInSelect: Scheduler = {
	...ticker,
	read: (file) =>
		wordsIn(file, /\bcase(?= <-\w+\.C:)/g).flatMap(({ parent, line }) => {
			const others = parent?.parent?.parts.filter((one) => one !== parent) ?? [];
			const isOnlyWork = others.every((one) =>
				/done|stop|quit|exit|clos|shutdown|sig/i.test(one.get('communication')?.text ?? ''),
			);
			const holder = parent?.get('communication')?.descendants('identifier')[0];
			const call = callOf(holder && bindingOf(file, holder)?.value);
			const time = call?.callee === 'time.NewTicker' ? call.values[0] : undefined;
			if (
				!parent ||
				!time ||
				!isOnlyWork ||
				!above(parent, /^for_statement$/) ||
				/\breturn\b/.test(parent.text)
			)
				return [];
			const isInline = above(parent, FUNCTION)?.type === 'func_literal';
			const handler = isInline ? handlerOf(file, onlyCall(parent.parts[1])) : declaredHandler(file, line);
			return { schedule: { prefix: 'every ', text: excerptOf(time) }, handler, line };
		}),
};

export const GO_SCHEDULERS = [cron, gocron, ticker, tickerInSelect];
