import { addTo } from '../../../base/collections';
import { itemsIn, wholeText } from '../code/constant';
import { nameOfTerm } from '../code/term';
import type { EventHandler, SentEvent } from '../details';
import type { LinkedCode, Place } from '../linked-code';
import type { EventDrafts, EventEnd } from './event-draft';

type End = EventEnd & { path: string };

/** Every stream, socket and widget has events of these names, so the name alone joins nothing. */
const COMMON_NAME =
	/^(error|data|end|close[d]?|open|finish|drain|exit|ready|message|(dis|re)?connect(ion|ed)?|change|input|click|load(ed)?|update|start|stop|done|abort|timeout|progress|request|response|success|failed|completed|resize|select|submit|cancel|focus|blur)$/;
const SOCKET = /socket|\bio\b|\bsio\b|\bws\b/i;
const MAX_HANDLERS = 100;

/** The events that each file sends, with the code that handles them. One with no handler is left out. */
export async function linkEvents(
	drafts: ReadonlyMap<string, EventDrafts>,
	code: LinkedCode,
	pace: () => Promise<void>,
): Promise<Map<string, SentEvent[]>> {
	const handlers = new Map<string, End[]>();
	for (const [path, { handled }] of drafts) {
		for (const end of handled)
			for (const { key } of namesOf({ ...end, path }, code)) addTo(handlers, key, { ...end, path });
		await pace();
	}
	const events = new Map<string, SentEvent[]>();
	for (const [path, { sent }] of drafts) {
		for (const end of sent) {
			const sender = { ...end, path };
			for (const { key, name, place } of namesOf(sender, code)) {
				const found = [
					...(end.kind === 'task' && place ? taskAt(place, code) : []),
					...(handlers.get(key) ?? []).slice(0, MAX_HANDLERS).flatMap((other) => {
						const certain = reaches(sender, other, name, code);
						return certain === undefined ? [] : { ...handlerAt(other, code), certain };
					}),
				];
				const job = textOf(sender, end.job, code);
				const event = {
					line: end.line,
					symbol: code.symbolAt(path, end.line),
					name: job ? `${name}: ${job}` : name,
				};
				if (found.length > 0) addTo(events, path, { ...event, handlers: found });
			}
			await pace();
		}
		events.get(path)?.sort((one, other) => one.line - other.line);
	}
	return events;
}

function namesOf(
	{ path, kind, name, symbol, on }: End,
	code: LinkedCode,
): { key: string; name: string; place?: Place }[] {
	const place = symbol && code.resolve(path, symbol);
	if (place) return [{ key: `${kind} ${place.path}#${place.name}`, name: place.name, place }];
	const queue = kind === 'queue' && on !== undefined ? code.constants.value(path, on) : undefined;
	const isQueue = queue?.kind === 'outside' && /^(bull(mq)?|bee-queue)$/.test(queue.module ?? '');
	const value = isQueue
		? queue.steps.find(({ given }) => given)?.given?.values[0]
		: name === undefined
			? undefined
			: code.constants.value(path, name);
	return itemsIn(value).flatMap((item) => {
		const text = wholeText(item);
		return text ? { key: `${kind} ${text}`, name: text } : [];
	});
}

/** Whether the handler is certainly reached, or undefined where it is not at all. */
function reaches(sender: End, handler: End, name: string, code: LinkedCode): boolean | undefined {
	const [sent, handled] = [textOf(sender, sender.job, code), textOf(handler, handler.job, code)];
	if (handled !== undefined && sent !== handled) return sent === undefined ? false : undefined;
	if (sender.kind !== 'event' || handler.on === undefined) return true;
	const [from, to] = [writtenOf(sender), writtenOf(handler)];
	const isCommon = COMMON_NAME.test(name);
	// The two ends of a socket are different objects, and one end does not hear itself.
	if (SOCKET.test(from) && SOCKET.test(to))
		return sender.path === handler.path || (isCommon && name !== 'message') ? undefined : !isCommon;
	const [one, other] = [emitterOf(sender, code), emitterOf(handler, code)];
	if (one && other) return isKindOf(one, other, code) || isKindOf(other, one, code) || undefined;
	if (sender.path === handler.path && from === to && !isCommon) return true;
	return isCommon ? undefined : false;
}

function isKindOf(type: Place, base: Place, code: LinkedCode): boolean {
	return code.lineage(type).some(({ path, name }) => path === base.path && name === base.name);
}

/** The class of the emitter if that is ours, or else the variable that holds it. */
function emitterOf({ path, on }: End, code: LinkedCode): Place | undefined {
	const name = on === undefined ? undefined : nameOfTerm(on);
	return (
		name && (code.resolve(path, { ...name, meaning: ['value', name.meaning] }) ?? code.resolve(path, name))
	);
}

function writtenOf({ on }: End): string {
	return typeof on === 'object' && 'text' in on ? on.text : '';
}

function textOf({ path }: End, term: EventEnd['job'], code: LinkedCode): string | undefined {
	const text = term === undefined ? undefined : code.constants.text(path, term);
	// A number in that place says how many jobs run at once.
	return text === undefined || /^\d*$/.test(text) ? undefined : text;
}

function handlerAt({ path, line, handler }: End, code: LinkedCode): Omit<EventHandler, 'certain'> {
	const place = handler && code.resolve(path, handler);
	const symbol = code.symbol(place);
	const isFunction = place && symbol && /^(function|method)$/.test(symbol.kind);
	return isFunction ? { ...place, line: symbol.line } : { path, line, name: code.symbolAt(path, line) };
}

function taskAt(task: Place, code: LinkedCode): EventHandler[] {
	const place = code.symbol(task)?.kind === 'function' ? task : code.member(task, 'perform');
	const line = code.symbol(place)?.line;
	return place && line !== undefined ? [{ ...place, line, certain: true }] : [];
}
