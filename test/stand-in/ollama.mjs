import { promptTokens } from './model.mjs';
import { MODELS } from './openai-rules.mjs';
import { piecesOf, refuse } from './wire.mjs';

const DEFAULT_WINDOW = 4096;

export function show({ model }, { window = 131_072, thinking }) {
	if (!MODELS.includes(model) && !MODELS.includes(`${model}:latest`))
		refuse(404, `model '${model}' not found`);
	return {
		model_info: { 'general.architecture': 'llama', 'llama.context_length': window },
		capabilities: thinking ? ['completion', 'thinking'] : ['completion'],
	};
}

/** Ollama's own chat, which streams lines of JSON. `test/model/local.servers.test.ts` meets the real one. */
export async function chat(model, body, response, signal) {
	const { messages, options = {} } = body;
	const limit = show(body, model.behaviour).model_info['llama.context_length'];
	if (body.think && !model.behaviour.thinking) refuse(400, `"${body.model}" does not support thinking`);
	const [{ content: prefix }, ...said] = messages;
	const request = model.receive(body, {
		prefix,
		turns: said.map(({ role, content }) => ({ role, text: content })),
	});
	const tokens = promptTokens(request, model.behaviour);
	const room = Math.min(limit, options.num_ctx ?? DEFAULT_WINDOW) - tokens;
	if (room < 0) refuse(400, 'the input length exceeds the context length');
	Object.assign(request, {
		maxTokens: Math.min(room, options.num_predict),
		usage: { ...request.usage, inputTokens: tokens },
	});
	const { text, stop } = await model.answer(request, signal);
	const send = (line) => response.write(`${JSON.stringify(line)}\n`);
	response.writeHead(200, { 'content-type': 'application/x-ndjson' });
	for (const content of piecesOf(text)) send({ message: { role: 'assistant', content }, done: false });
	send({
		done: true,
		done_reason: stop === 'length' ? 'length' : 'stop',
		prompt_eval_count: tokens,
		eval_count: request.usage.outputTokens,
	});
	request.finished = true;
	response.end();
}
