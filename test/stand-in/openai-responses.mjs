import { promptTokens } from './model.mjs';
import { MODELS } from './openai-rules.mjs';
import { schemaFault } from './schema-rules.mjs';
import { beginStream, piecesOf, refuse, sendJson } from './wire.mjs';

const FIELDS = ['model', 'input', 'max_output_tokens', 'text', 'reasoning', 'stream', 'store'];

/** OpenAI's Responses API. */
export async function respond(model, body, response, signal) {
	const extra = Object.keys(body).find((name) => !FIELDS.includes(name));
	if (extra) refuse(400, `Unknown parameter: '${extra}'.`);
	if (!MODELS.includes(body.model))
		refuse(400, `The requested model '${body.model}' does not exist.`, 'model_not_found');
	if (body.stream && model.behaviour.refuses?.includes('stream'))
		refuse(400, 'Your organization must be verified to stream this model.');
	const { name, schema } = body.text.format;
	if (!name || schemaFault(schema)) refuse(400, "Invalid schema for 'text.format'.");
	const [{ content: prefix }, ...said] = body.input;
	const turns = said.map(({ role, content }) => ({ role, text: content }));
	const request = model.receive(body, { prefix, turns, maxTokens: body.max_output_tokens });
	request.usage.inputTokens = promptTokens(request, model.behaviour);
	const { text, stop } = await model.answer(request, signal);
	const whole = {
		status: stop === 'length' ? 'incomplete' : 'completed',
		error: null,
		incomplete_details: stop === 'length' ? { reason: 'max_output_tokens' } : null,
		output: [
			{ type: 'reasoning', summary: [] },
			{
				type: 'message',
				content: [stop === 'refusal' ? { type: 'refusal', refusal: 'No.' } : { type: 'output_text', text }],
			},
		],
		usage: { input_tokens: request.usage.inputTokens, output_tokens: request.usage.outputTokens },
	};
	request.finished = true;
	if (!body.stream) return sendJson(response, whole);
	const send = (type, data) =>
		response.write(`event: ${type}\ndata: ${JSON.stringify({ type, ...data })}\n\n`);
	beginStream(response);
	send('response.created', { response: { status: 'in_progress', error: null, output: [], usage: null } });
	for (const delta of piecesOf(text)) send('response.output_text.delta', { delta });
	send('response.output_text.done', { text });
	send(`response.${whole.status}`, { response: whole });
	return response.end();
}
