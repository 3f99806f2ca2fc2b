import { groupBy } from '../../../base/collections';
import { memoize } from '../../../base/memoize';
import type { Given } from '../code/constant';
import { nameOfTerm } from '../code/term';
import type { LinkedCode, Place } from '../linked-code';
import { isOpen } from './address';
import { calleeOf, requestOf, type Sent } from './client-call';
import { CLIENTS, LIKELY_CLIENT, STAND_IN, TEST_CLIENT } from './clients';
import type { CallDraft, RequestDrafts } from './request-draft';

export interface Sending extends Sent {
	/** False where only its name says that the callee is a client. */
	isKnown: boolean;
	/** The module or the type of the client. */
	origin: string;
}

const MAX_DEPTH = 6;
const MAX_WAYS = 4;
const MAX_STEPS = 100;

/** Finds what a call sends, through the functions that wrap a client. */
export class Senders {
	private readonly callsIn = memoize((path) =>
		groupBy(this.drafts.get(path)?.calls ?? [], ({ within }) => within),
	);
	private steps = 0;
	private readonly wrapped = new Map<string, CallDraft[]>();

	constructor(
		private readonly drafts: ReadonlyMap<string, RequestDrafts>,
		private readonly code: LinkedCode,
	) {}

	/** `given` is what the function around the call was called with. */
	sentBy(path: string, draft: CallDraft, given?: Given, depth = 0): Sending[] {
		const { constants } = this.code;
		const { callee } = draft.call;
		if (!given) this.steps = 0;
		const place = depth < MAX_DEPTH && this.steps++ < MAX_STEPS ? this.functionOf(path, draft) : undefined;
		const inner = place ? this.openCallsOf(place) : [];
		if (!place || inner.length === 0) return this.sentDirectly(path, draft, given, place !== undefined);
		const self =
			typeof callee !== 'string' && callee.kind === 'member'
				? constants.value(path, callee.of, given)
				: given?.self;
		const own = { ...constants.argumentsOf(path, draft.call, given), self };
		return inner.flatMap((call) => this.sentBy(place.path, call, own, depth + 1)).slice(0, MAX_WAYS);
	}

	private sentDirectly(path: string, draft: CallDraft, given: Given | undefined, isOurs: boolean): Sending[] {
		const { constants, files } = this.code;
		const callee = calleeOf(constants, path, draft.call.callee, given);
		const isResult = callee.steps.at(-1)?.given !== undefined;
		const names = `${callee.origin}#${callee.steps.map(({ name }) => name).join('.')}${isResult ? '.' : ''}`;
		const last = draft.call.values.at(-1);
		const takesCallback = typeof last === 'object' && last.kind === 'unknown' && last.text === '';
		const client = isOurs ? undefined : CLIENTS.find((one) => one.callee.test(names));
		// A route is declared in the same words as it is asked for.
		const isDeclaring =
			takesCallback ||
			(/[#.](app|\w*router|r|e|mux)\.(get|post|put|patch|delete)$/i.test(names) &&
				draft.call.values.length > 1);
		const isTested = files.get(path)?.isTest === true && TEST_CLIENT.test(names);
		if (STAND_IN.test(names) || !(client ?? (!isDeclaring && (isTested || LIKELY_CLIENT.test(names)))))
			return [];
		const sent = requestOf(callee, constants.argumentsOf(path, draft.call, given), draft, client);
		return sent ? [{ ...sent, isKnown: client !== undefined || isTested, origin: callee.origin }] : [];
	}

	/** The calls of a function that send what its callers give it. */
	private openCallsOf({ path, name }: Place): CallDraft[] {
		const key = `${path}#${name}`;
		if (!this.wrapped.has(key)) {
			// While it is worked out it has none, which ends a loop of calls.
			this.wrapped.set(key, []);
			const calls = this.callsIn(path).get(name) ?? [];
			const open = calls.filter((call) =>
				this.sentBy(path, call, undefined, 1).some(({ url }) => isOpen(url)),
			);
			this.wrapped.set(key, open.slice(0, MAX_WAYS));
		}
		return this.wrapped.get(key) ?? [];
	}

	private functionOf(path: string, { call: { callee }, target }: CallDraft): Place | undefined {
		if (target !== undefined) return { path, name: target };
		const name = nameOfTerm(callee);
		const place = name && this.code.resolve(path, name);
		if (place && /^(function|method)$/.test(this.code.symbol(place)?.kind ?? '')) return place;
		if (typeof callee === 'string' || callee.kind !== 'member') return undefined;
		// The functions of an object are not always symbols.
		const holder = nameOfTerm(callee.of);
		const imported =
			typeof callee.of === 'object' && callee.of.kind === 'name' ? callee.of.imported : undefined;
		const home = this.code.files
			.get(path)
			?.imports.find(({ specifier }) => specifier === imported?.specifier)?.path;
		const object =
			(holder && this.code.resolve(path, holder)) ??
			(home === undefined ? undefined : { path: home, name: 'default' });
		const member = object && { path: object.path, name: `${object.name}.${callee.key}` };
		return member && this.callsIn(member.path).has(member.name) ? member : undefined;
	}
}
