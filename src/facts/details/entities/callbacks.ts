import { addTo } from '../../../base/collections';
import { linkHandler, type HandlerDraft } from '../code/handler';
import type { Name } from '../code/term';
import type { Callback } from '../data-details';
import type { LinkedCode, Place } from '../linked-code';
import { keyOf } from '../place-key';

export interface CallbackDraft extends Pick<Callback, 'event' | 'condition' | 'line'> {
	/** The class that it is registered on. Those below it have it too, unless it is `isExact`. */
	of: Name;
	isExact?: boolean;
	/** Its place in an entity's life. Within a stage, callbacks run as they are registered. */
	stage: number;
	runsFirst?: boolean;
	/** It takes the callback of the same event and method away. */
	skips?: boolean;
	handler?: HandlerDraft;
	/** The handler, where it is a method of the entity that is named by a string. */
	method?: string;
	/** It stands for the callbacks of this other class. */
	listener?: Name;
}

type Registered = CallbackDraft & { path: string };

/** Gives the callbacks of an entity, in the order that they run. */
export async function linkCallbacks(
	drafts: ReadonlyMap<string, CallbackDraft[]>,
	reversedEvents: string[],
	code: LinkedCode,
	pace: () => Promise<void>,
): Promise<(entity: Place) => Callback[]> {
	const byClass = new Map<string, Registered[]>();
	for (const [path, all] of drafts) {
		for (const draft of all) {
			const place = code.resolve(path, draft.of);
			if (place) addTo(byClass, keyOf(place), { ...draft, path });
		}
		await pace();
	}
	const withListeners = (one: Registered) => {
		const listener = one.listener && code.resolve(one.path, one.listener);
		return one.listener ? (byClass.get(listener ? keyOf(listener) : '') ?? []) : [one];
	};
	return (entity) => {
		let chain: Registered[] = [];
		for (const owner of byClass.size > 0 ? code.lineage(entity).reverse() : []) {
			for (const one of byClass.get(keyOf(owner))?.flatMap(withListeners) ?? []) {
				if (one.listener || (one.isExact && keyOf(owner) !== keyOf(entity))) continue;
				// To register a method again moves it.
				if (one.method)
					chain = chain.filter(({ event, method }) => event !== one.event || method !== one.method);
				if (!one.skips) chain[one.runsFirst || reversedEvents.includes(one.event) ? 'unshift' : 'push'](one);
			}
		}
		return chain
			.sort((one, other) => one.stage - other.stage)
			.map(({ event, condition, path, line, method, handler }) => ({
				event,
				handler: method
					? (code.member(entity, method) ?? { name: method })
					: linkHandler(handler, path, code),
				condition,
				path,
				line,
			}));
	};
}
