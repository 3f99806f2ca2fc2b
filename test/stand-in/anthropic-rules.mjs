import { schemaFault } from './schema-rules.mjs';
import { refuse, textOf } from './wire.mjs';

const FIELDS = [
	'model',
	'max_tokens',
	'messages',
	'system',
	'stream',
	'output_config',
	'thinking',
	'metadata',
];
export const MAX_OUTPUT = 64_000;

export const MODELS = [
	{ id: 'claude-sonnet-5-5', display_name: 'Claude Sonnet 5.5' },
	{ id: 'claude-opus-5-5', display_name: 'Claude Opus 5.5' },
	{ id: 'claude-haiku-4-5', display_name: 'Claude Haiku 4.5' },
	{ id: 'claude-haiku-5-5', display_name: 'Claude Haiku 5.5' },
	{ id: 'claude-2.1', display_name: 'Claude 2.1', lifecycle: 'retired' },
];

export function findModel(id) {
	return MODELS.find((model) => model.id === id && !model.lifecycle) ?? refuse(404, `model: ${id}`);
}

/** Refuses what the real service refuses, and gives the rest in the form that both protocols share. */
export function readMessage(body, { isCount = false } = {}) {
	const { model, messages, system, max_tokens: maxTokens, output_config: output } = body;
	const extra = Object.keys(body).find((name) => !FIELDS.includes(name));
	if (extra) refuse(400, `${extra}: Extra inputs are not permitted`);
	if (typeof model !== 'string') refuse(400, 'model: Field required');
	findModel(model);
	if (!isCount && !(Number.isInteger(maxTokens) && maxTokens >= 1 && maxTokens <= MAX_OUTPUT))
		refuse(400, `max_tokens: must be a whole number from 1 to ${MAX_OUTPUT}`);
	if (!Array.isArray(messages) || messages.length === 0)
		refuse(400, 'messages: at least one message is required');
	const turns = messages.map(({ role, content }, index) => {
		const text = textOf(content);
		if (role !== 'user' && role !== 'assistant') refuse(400, `messages.${index}: Unexpected role "${role}"`);
		if (!text.trim()) refuse(400, `messages.${index}: all messages must have non-empty content`);
		if (!text.isWellFormed()) refuse(400, 'The request body is not valid JSON: no low surrogate in string');
		return { role, text };
	});
	if (turns.at(-1).role !== 'user') refuse(400, 'This model does not support assistant message prefill.');
	if (output?.format && output.format.type !== 'json_schema')
		refuse(400, "output_config.format.type: Input should be 'json_schema'");
	const fault = output?.format && schemaFault(output.format.schema);
	if (fault) refuse(400, `output_config.format.schema: ${fault}`);
	return { prefix: textOf(system), turns, schema: output?.format?.schema, maxTokens };
}
