import { shapeOf } from '../loose-json';
import type { ModelRequest, ModelSettings, Prompted } from '../model';
import type { ErrorResponse } from '../refusals';

/** How a request must be put for one service. Each begins with the fullest form, and gives up what it refuses. */
export interface Dialect {
	api: 'chat/completions' | 'responses';
	effort: boolean;
	format: 'json_schema' | 'json_object' | undefined;
	/** Ollama passes over the newer name in silence, and OpenAI refuses the older one aloud. */
	limit: 'max_tokens' | 'max_completion_tokens' | 'max_output_tokens' | undefined;
	maxOutput: number;
	streams: boolean;
	asksForUsage: boolean;
	hasSystemRole: boolean;
}

/** OpenAI's two wordings, and Azure's. */
const ONLY_RESPONSES = /v1\/responses|responses API|not a chat model|chatCompletion operation does not work/i;

export const FULL_DIALECT: Dialect = {
	api: 'chat/completions',
	effort: true,
	format: 'json_schema',
	limit: 'max_tokens',
	maxOutput: Infinity,
	streams: true,
	asksForUsage: true,
	hasSystemRole: true,
};

export function messagesOf({ prefix, schema, turns }: Prompted, hasSystemRole = true) {
	// Many services take a schema and never show it to the model, or pass over it.
	const system = prefix + shapeOf(schema);
	const said = turns.map(({ role, text }) => ({ role, content: text }));
	return hasSystemRole
		? [{ role: 'system', content: system }, ...said]
		: said.map((turn, index) => (index > 0 ? turn : { ...turn, content: `${system}\n\n${turn.content}` }));
}

export function bodyOf(request: ModelRequest, { model, effort }: ModelSettings, dialect: Dialect): object {
	const { format, limit, streams } = dialect;
	const messages = messagesOf(request, dialect.hasSystemRole);
	const schema =
		format === 'json_schema' ? { name: 'reply', strict: true, schema: request.schema } : undefined;
	const most = Math.min(request.maxOutputTokens, dialect.maxOutput);
	const level = dialect.effort ? (effort === 'max' ? 'xhigh' : effort) : undefined;
	if (dialect.api === 'responses') {
		return {
			model,
			input: messages,
			...(limit && { [limit]: most }),
			text: format && { format: { type: format, ...schema } },
			reasoning: level && { effort: level },
			stream: streams,
			// By default the service would keep the user's code.
			store: false,
		};
	}
	return {
		model,
		messages,
		...(limit && { [limit]: most }),
		response_format: format && { type: format, json_schema: schema },
		reasoning_effort: level,
		stream: streams,
		stream_options: streams && dialect.asksForUsage ? { include_usage: true } : undefined,
	};
}

/** The dialect without what the service has just refused, if the refusal is about one of its features. */
export function withoutRejected(
	dialect: Dialect,
	{ status, codes, message }: ErrorResponse,
	asked: number,
): Dialect | undefined {
	const said = `${codes} ${message}`;
	if (![400, 404, 422, 500, 501, undefined].includes(status) || /context.(length|size|window)/i.test(said))
		return undefined;
	if (dialect.api !== 'responses' && ONLY_RESPONSES.test(said))
		return { ...dialect, api: 'responses', limit: 'max_output_tokens' };
	if (dialect.effort && /reasoning[_.]effort|'reasoning'/i.test(said)) return { ...dialect, effort: false };
	if (
		dialect.format &&
		/(response|text).format|json.(object|mode)|schema|structured.output|grammar/i.test(said)
	)
		return { ...dialect, format: dialect.format === 'json_schema' ? 'json_object' : undefined };
	if (dialect.limit && said.includes(dialect.limit)) {
		const most = Number(
			/(?:at most|less than or equal to|\[1,|maximum(?: value)? of) `?(\d+)/i.exec(said)?.[1],
		);
		if (most > 0 && most < Math.min(asked, dialect.maxOutput)) return { ...dialect, maxOutput: most };
		return { ...dialect, limit: dialect.limit === 'max_tokens' ? 'max_completion_tokens' : undefined };
	}
	if (dialect.asksForUsage && /stream_options|include_usage/.test(said))
		return { ...dialect, asksForUsage: false };
	if (dialect.streams && status === 400 && /\bstream(ing)?\b/i.test(said))
		return { ...dialect, streams: false };
	if (dialect.hasSystemRole && /\bsystem'? (role|message|prompt|with)|developer instruction/i.test(said))
		return { ...dialect, hasSystemRole: false };
	return undefined;
}
