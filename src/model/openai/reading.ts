import * as z from 'zod/mini';
import { sum } from '../../base/collections';
import { completeText } from '../failure';
import type { RequestUsage, Prompted, StreamEvents } from '../model';
import { tokensIn } from '../usage';
import { maybe, ServiceError } from './client';
import { messagesOf } from './dialect';

// One event of a stream, or a whole reply, in each of the two APIs.

type Ending = Parameters<typeof completeText>[1];

/** What an event adds to a reply. */
export interface Piece {
	text?: string;
	reasoning?: string;
	/** `error` is a reply that broke off. */
	ending?: Ending | 'error';
	usage?: RequestUsage;
}

const text = maybe(z.string());
const count = maybe(z.number());
const positive = z.number().check(z.positive());
const cache = maybe(z.object({ cached_tokens: count, cache_write_tokens: count }));
const said = maybe(z.object({ content: text, refusal: text, reasoning: text, reasoning_content: text }));

const chunkSchema = z.object({
	choices: maybe(z.array(z.object({ delta: said, message: said, finish_reason: text }))),
	usage: maybe(
		z.object({
			prompt_tokens: positive,
			completion_tokens: z.number(),
			total_tokens: count,
			prompt_tokens_details: cache,
		}),
	),
});

const responseSchema = z.object({
	status: text,
	incomplete_details: maybe(z.object({ reason: text })),
	output: maybe(z.array(z.object({ type: text, content: maybe(z.array(z.object({ type: text, text }))) }))),
	usage: maybe(z.object({ input_tokens: positive, output_tokens: z.number(), input_tokens_details: cache })),
});

const eventSchema = z.object({
	type: text,
	delta: text,
	message: text,
	code: text,
	response: z.optional(z.unknown()),
});

export function exactUsage(
	input: number,
	outputTokens: number,
	details?: z.infer<typeof cache>,
): RequestUsage {
	const { cached_tokens: cachedTokens = 0, cache_write_tokens: cacheWriteTokens = 0 } = details ?? {};
	return {
		requests: 1,
		inputTokens: input - cachedTokens,
		cachedTokens,
		cacheWriteTokens,
		outputTokens,
		isExact: true,
	};
}

/** Undefined for what is no chunk of Chat Completions. */
export function readChunk(json: unknown): Piece | undefined {
	const chunk = chunkSchema.safeParse(json).data;
	if (!chunk) return undefined;
	const { usage, choices } = chunk;
	const { delta, message, finish_reason: finish } = choices?.[0] ?? {};
	const { content, refusal, reasoning, reasoning_content: thought } = delta ?? message ?? {};
	const endings: Record<string, Piece['ending']> = {
		error: 'error',
		content_filter: 'refusal',
		length: 'cut-off',
	};
	return {
		text: content,
		reasoning: reasoning ?? thought,
		ending: refusal ? 'refusal' : (endings[finish ?? ''] ?? (finish || message ? 'end' : undefined)),
		// Some services count a model's thinking only in the total.
		usage:
			usage &&
			exactUsage(
				usage.prompt_tokens,
				Math.max(usage.completion_tokens, (usage.total_tokens ?? 0) - usage.prompt_tokens),
				usage.prompt_tokens_details,
			),
	};
}

/** The same for the Responses API, whose last event repeats the whole reply. */
export function readResponse(json: unknown): Piece | undefined {
	const event = eventSchema.safeParse(json).data;
	if (!event) return undefined;
	if (event.type === 'error') throw new ServiceError({ codes: event.code ?? '', message: event.message });
	if (event.type === 'response.output_text.delta') return { text: event.delta };
	const whole = event.type ? event.response : json;
	const failure = ServiceError.in(whole);
	if (failure) throw failure;
	const {
		status,
		incomplete_details: details,
		output = [],
		usage,
	} = responseSchema.safeParse(whole).data ?? {};
	if (status !== 'completed' && status !== 'incomplete') return {};
	const parts = output.flatMap(({ type, content = [] }) => (type === 'message' ? content : []));
	const isRefused = details?.reason === 'content_filter' || parts.some(({ type }) => type === 'refusal');
	return {
		text: event.type ? '' : parts.map((part) => part.text ?? '').join(''),
		ending: isRefused ? 'refusal' : status === 'completed' ? 'end' : 'cut-off',
		usage: usage && exactUsage(usage.input_tokens, usage.output_tokens, usage.input_tokens_details),
	};
}

/** Joins the pieces of one reply. Without figures from the service, the lengths of what was sent and received stand in. */
export async function joinPieces(
	pieces: AsyncIterable<Piece>,
	request: Prompted,
	events: StreamEvents,
): Promise<string> {
	let [content, reasoning, hasBegun] = ['', '', false];
	let [ending, usage]: [Ending?, RequestUsage?] = [];
	try {
		for await (const piece of pieces) {
			if (!hasBegun) events.onStart();
			hasBegun = true;
			content += piece.text ?? '';
			reasoning += piece.reasoning ?? '';
			usage = piece.usage ?? usage;
			if (piece.ending === 'error') return completeText(content, undefined);
			ending = piece.ending === 'refusal' ? 'refusal' : (ending ?? piece.ending);
		}
	} finally {
		const sent = sum(messagesOf(request), (message) => message.content.length);
		if (hasBegun)
			events.onUsage(
				usage ?? {
					...exactUsage(tokensIn(sent), tokensIn(content.length + reasoning.length)),
					isExact: false,
				},
			);
	}
	return completeText(content, ending);
}
