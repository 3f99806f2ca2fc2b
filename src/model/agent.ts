import { ModelFailure } from './failure';
import type { Model } from './model';

/** In tokens. A task then takes two or three results of a tool, and its reply one call. */
const WINDOW = 40_000;

/** The user's agent in a model's place. It is asked nothing: its `reply`, once it has given one, answers the first request. */
export function agentModel(reply?: string): Model {
	const replies = reply === undefined ? [] : [reply];
	const info = { id: 'agent', name: 'Your agent', maxInputTokens: WINDOW, maxOutputTokens: null };
	return {
		settings: { provider: 'openai', baseUrl: 'mcp://agent', apiKey: '', model: info.id },
		provider: {
			listModels: () => Promise.resolve([info]),
			describeModel: () => Promise.resolve(info),
			schemaLength: (schema) => JSON.stringify(schema).length,
			complete(_, options) {
				options.onStart();
				const text = replies.shift();
				return text === undefined
					? Promise.reject(new ModelFailure('bad-reply', 'The agent gave no further reply.'))
					: Promise.resolve(text);
			},
		},
		window: WINDOW,
		isWindowAssumed: false,
		maxOutputTokens: null,
		thinking: 0,
		price: null,
	};
}
