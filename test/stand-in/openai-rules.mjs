import { schemaFault } from './schema-rules.mjs';
import { refuse, textOf } from './wire.mjs';

const FIELDS = [
	'model',
	'messages',
	'stream',
	'stream_options',
	'response_format',
	'max_tokens',
	'max_completion_tokens',
	'reasoning_effort',
];
const MAX_OUTPUT = 16_384;

export const MODELS = ['gpt-5.4', 'gpt-5.4-mini', 'local-coder', 'small-coder:latest'];

/** What a service says of a feature that it lacks, and how to tell that a request uses it. */
const FEATURES = {
	json_schema: [
		(body) => body.response_format?.type === 'json_schema',
		"Invalid parameter: 'response_format' of type 'json_schema' is not supported with this model.",
	],
	json_object: [
		(body) => body.response_format?.type === 'json_object',
		"'response_format.type' must be 'json_schema' or 'text'",
	],
	max_tokens: [
		(body) => body.max_tokens,
		"Unsupported parameter: 'max_tokens' is not supported with this model. Use 'max_completion_tokens' instead.",
	],
	max_completion_tokens: [
		(body) => body.max_completion_tokens,
		'Unrecognized request argument supplied: max_completion_tokens',
	],
	effort: [
		(body) => body.reasoning_effort,
		"Unsupported parameter: 'reasoning_effort' is not supported with this model.",
	],
	stream_options: [(body) => body.stream_options, 'Unrecognized request argument supplied: stream_options'],
	stream: [(body) => body.stream, 'Your organization must be verified to stream this model.'],
	system: [
		(body) => body.messages[0].role === 'system',
		"Unsupported value: 'messages[0].role' does not support 'system' with this model.",
	],
};

/** Refuses what the real services refuse, and gives the rest in the form that both protocols share. */
export function readCompletion(body, { refuses = [], mostOutput = MAX_OUTPUT }) {
	const { model, messages, response_format: format } = body;
	const extra = Object.keys(body).find((name) => !FIELDS.includes(name));
	if (extra) refuse(400, `Unrecognized request argument supplied: ${extra}`);
	if (!MODELS.includes(model) && !MODELS.includes(`${model}:latest`))
		refuse(404, `The model \`${model}\` does not exist or you do not have access to it.`, 'model_not_found');
	if (!(messages?.length > 0)) refuse(400, "Invalid 'messages': empty array.");
	for (const [isUsed, message] of refuses.map((name) => FEATURES[name]))
		if (isUsed(body)) refuse(400, message);
	if (body.stream_options && !body.stream)
		refuse(400, "'stream_options' is only allowed when 'stream' is enabled.");
	const maxTokens = body.max_tokens ?? body.max_completion_tokens;
	if (maxTokens > mostOutput)
		refuse(
			400,
			`max_tokens is too large: ${maxTokens}. This model supports at most ${mostOutput} completion tokens.`,
		);
	const turns = messages.map(({ role, content }) => ({ role, text: textOf(content) }));
	if (format?.type === 'json_object' && !turns.some(({ text }) => /json/i.test(text)))
		refuse(400, "'messages' must contain the word 'json' to use 'response_format' of type 'json_object'.");
	const fault =
		format?.type === 'json_schema' &&
		(format.json_schema.name ? schemaFault(format.json_schema.schema) : 'it has no name');
	if (fault) refuse(400, `Invalid schema for response_format: ${fault}`);
	return { prefix: turns[0].role === 'system' ? turns.shift().text : '', turns, maxTokens };
}
