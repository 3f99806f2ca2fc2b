import { sketchOf } from '../loose-json';
import type { ModelRequest } from '../model';
import type { ErrorResponse } from '../refusals';

/** How a request must be put for one service. Each begins with the fullest form, and gives up what it refuses. */
export interface Dialect {
	format: 'json_schema' | 'json_object' | undefined;
	/** Ollama passes over the newer name in silence, and OpenAI refuses the older one aloud. */
	limit: 'max_tokens' | 'max_completion_tokens' | undefined;
	maxOutput: number;
	streams: boolean;
	asksForUsage: boolean;
	hasSystemRole: boolean;
}

export const FULL_DIALECT: Dialect = {
	format: 'json_schema',
	limit: 'max_tokens',
	maxOutput: Infinity,
	streams: true,
	asksForUsage: true,
	hasSystemRole: true,
};

export function bodyOf(request: ModelRequest, model: string, dialect: Dialect) {
	const { format, limit, streams } = dialect;
	// Many services take a schema and never show it to the model, or pass over it.
	const system = `${request.prefix}\n\nReply with one JSON object and nothing else, in this shape:\n${sketchOf(request.schema)}`;
	const turns = request.turns.map(({ role, text }) => ({ role, content: text }));
	const schema = { name: 'reply', strict: true, schema: request.schema };
	return {
		model,
		messages: dialect.hasSystemRole
			? [{ role: 'system', content: system }, ...turns]
			: turns.map((turn, index) => (index > 0 ? turn : { ...turn, content: `${system}\n\n${turn.content}` })),
		...(limit && { [limit]: Math.min(request.maxOutputTokens, dialect.maxOutput) }),
		response_format: format && { type: format, json_schema: format === 'json_schema' ? schema : undefined },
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
	if (dialect.format && /response.format|json.(schema|object|mode)|structured.output|grammar/i.test(said))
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
