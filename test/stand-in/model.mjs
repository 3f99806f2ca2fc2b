import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { askInbox } from './inbox.mjs';
import { readRequest } from './read-request.mjs';
import { countTokens } from './tokens.mjs';
import { Refusal } from './wire.mjs';
import { writeGrouping } from './write-grouping.mjs';
import { writeReply } from './write-reply.mjs';

const TOKENS_A_TURN = 4;

export function promptTokens({ prefix, turns, schema }, { tokenScale = 1 }) {
	const texts = [prefix, ...turns.map(({ text }) => text), schema ? JSON.stringify(schema) : ''];
	return Math.round(
		tokenScale * texts.reduce((total, text) => total + countTokens(text), turns.length * TOKENS_A_TURN),
	);
}

/** What lies behind both protocols: the record of requests, and the reply to each. */
export class Model {
	requests = [];

	constructor(behaviour) {
		this.behaviour = behaviour;
	}

	/** Records a request, and refuses it if `fail` says so. `asked` is `{ prefix, turns, schema, maxTokens }`. */
	receive(body, asked) {
		const reading = readRequest(asked);
		const request = {
			...asked,
			body,
			number: this.requests.length + 1,
			pages: reading.pages.map(({ id }) => id),
			isRepair: reading.isRepair,
			usage: { inputTokens: 0, cachedTokens: 0, outputTokens: 0 },
			finished: false,
			reading,
		};
		this.requests.push(request);
		request.fault = this.behaviour.fail?.(request);
		if (request.fault?.status) throw new Refusal(request.fault);
		return request;
	}

	/** Gives the text and why it ends: `end`, `length` or `refusal`. Rejects once `signal` is aborted. */
	async answer(request, signal) {
		const { behaviour } = this;
		const { fault, maxTokens = Infinity } = request;
		if (behaviour.delay) await sleep(behaviour.delay, undefined, { signal });
		while (request.number > (behaviour.holdAfter ?? Infinity)) await sleep(10, undefined, { signal });
		if (fault === 'stall' && !signal.aborted) await once(signal, 'abort');
		signal.throwIfAborted();

		let text = '';
		if (fault !== 'empty' && fault !== 'refusal') {
			text = behaviour.inbox
				? await askInbox(behaviour.inbox, request, signal)
				: JSON.stringify(writeGrouping(request, behaviour) ?? writeReply(request, behaviour));
			text = behaviour.wrap?.(text, request) ?? text;
		}
		const isBroken = ['cut-off', 'drop', 'stream-error'].includes(fault);
		const { thinking = 0, tokenScale = 1 } = behaviour;
		const lengthOf = () => Math.round(countTokens(text) * tokenScale);
		const share = Math.min(isBroken ? 0.5 : 1, Math.max(0, maxTokens - thinking) / Math.max(1, lengthOf()));
		text = text.slice(0, Math.floor(text.length * share));
		request.usage.outputTokens = Math.min(maxTokens, thinking + lengthOf());
		return { text, stop: fault === 'refusal' ? 'refusal' : share < 1 ? 'length' : 'end' };
	}
}
