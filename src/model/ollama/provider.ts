import * as z from 'zod/mini';
import { parseJson } from '../../base/json';
import type { Host } from '../../host/ports';
import type { Effort } from '../effort';
import { ModelFailure, blocked } from '../failure';
import { shapeOf } from '../loose-json';
import type { Provider, ModelSettings, ModelInfo, ModelRequest, StreamEvents } from '../model';
import { maybe, OpenAiClient, ServiceError } from '../openai/client';
import { messagesOf } from '../openai/dialect';
import { joinPieces, type Piece, exactUsage } from '../openai/reading';
import { notAService } from '../refusals';

/** In tokens. A window takes memory, so a model's whole one is used only on request. */
const WINDOW = { usual: 16_384, thinking: 32_768 };

const tagsSchema = z.object({ models: z.array(z.object({ name: z.string() })) });
const showSchema = z.object({
	model_info: z.record(z.string(), z.unknown()),
	/** The model file's own settings, one a line. */
	parameters: maybe(z.string()),
	capabilities: maybe(z.array(z.string())),
});
const lineSchema = z.object({
	message: maybe(z.object({ content: maybe(z.string()), thinking: maybe(z.string()) })),
	done: z.boolean(),
	done_reason: maybe(z.string()),
	prompt_eval_count: maybe(z.number()),
	eval_count: maybe(z.number()),
});

/** Ollama's own API, since only there can a request set the window. */
export class OllamaProvider implements Provider {
	private readonly client: OpenAiClient;
	/** One value for the whole run, since another would have the model loaded again. */
	private window?: number;
	private effort?: Effort;

	constructor(settings: ModelSettings, host: Host) {
		this.client = new OpenAiClient(
			settings,
			host,
			`${settings.baseUrl.replace(/(\/(v1|api)(\/.*)?)?\/*$/, '')}/api/`,
		);
	}

	listModels(signal?: AbortSignal): Promise<ModelInfo[]> {
		return this.client.translateErrors(signal, async () => {
			const tags = tagsSchema.safeParse(await this.client.read('tags', signal)).data;
			if (!tags) throw notAService(this.client.settings);
			return tags.models.map(({ name }) => ({ id: name, name, maxInputTokens: null, maxOutputTokens: null }));
		});
	}

	async describeModel(signal?: AbortSignal): Promise<ModelInfo> {
		const { settings } = this.client;
		const { model } = settings;
		const shown = await this.client
			.translateErrors(signal, () => this.client.read('show', signal, { model }))
			.catch((error: unknown) => {
				if (!(error instanceof ModelFailure && error.hints.isNoModel)) throw error;
				throw blocked(
					`Ollama has no model "${model}"; run "ollama pull ${model}", or choose one that it has.`,
				);
			});
		const {
			model_info: info,
			parameters = '',
			capabilities = ['completion'],
		} = showSchema.safeParse(shown).data ?? {};
		if (!info) throw notAService(settings);
		if (!capabilities.includes('completion'))
			throw blocked(`${model} cannot write text; choose another model.`);
		const limit = Number(info[`${String(info['general.architecture'])}.context_length`]) || Infinity;
		const thinks = capabilities.includes('thinking');
		const own = Number(/^num_ctx +(\d+)/m.exec(parameters)?.[1] ?? 0);
		this.window = Math.min(limit, settings.window ?? Math.max(own, thinks ? WINDOW.thinking : WINDOW.usual));
		this.effort = thinks ? settings.effort : undefined;
		return {
			id: model,
			name: model,
			maxInputTokens: this.window,
			maxOutputTokens: null,
			windowAdvice: 'that is its own limit, so choose another model',
		};
	}

	schemaLength(schema: ModelRequest['schema']): number {
		return shapeOf(schema).length;
	}

	complete(request: ModelRequest, events: StreamEvents, signal: AbortSignal): Promise<string> {
		return this.client.translateErrors(signal, () =>
			joinPieces(this.piecesOf(request, signal), request, events),
		);
	}

	private async *piecesOf(request: ModelRequest, signal: AbortSignal): AsyncGenerator<Piece> {
		const response = await this.chat(request, signal);
		for await (const text of linesOf(response)) {
			const json = parseJson(text);
			const failure = ServiceError.in(json);
			if (failure) throw failure;
			const line = lineSchema.safeParse(json).data;
			if (!line) throw notAService(this.client.settings);
			const { message, done, done_reason: reason, prompt_eval_count: read, eval_count: written } = line;
			yield {
				text: message?.content,
				reasoning: message?.thinking,
				ending: done ? (reason === 'length' ? 'cut-off' : 'end') : undefined,
				usage: read && written !== undefined ? exactUsage(read, written) : undefined,
			};
		}
	}

	private async chat(request: ModelRequest, signal: AbortSignal): Promise<Response> {
		const { effort } = this;
		try {
			return await this.client.call('chat', signal, {
				model: this.client.settings.model,
				messages: messagesOf(request),
				format: request.schema,
				think: effort === 'max' ? 'high' : effort,
				// Otherwise what does not fit is dropped, with no error.
				truncate: false,
				shift: false,
				options: { num_ctx: this.window, num_predict: request.maxOutputTokens },
			});
		} catch (error) {
			const said = error instanceof ServiceError ? error.message : '';
			if (/more system memory|out of memory/i.test(said))
				throw blocked(
					`Ollama cannot load the model with a window of ${this.window} tokens (${said.slice(0, 200)}); set a smaller context window, or choose a smaller model.`,
				);
			// Most models that think have no levels for it.
			if (!effort || !/\bthink/.test(said)) throw error;
			this.effort = undefined;
			return this.chat(request, signal);
		}
	}
}

async function* linesOf({ body }: Response): AsyncGenerator<string> {
	const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
	let rest = '';
	for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
		const lines = (rest + chunk.value).split('\n');
		rest = lines.pop() ?? '';
		yield* lines.filter((line) => line.trim());
	}
	if (rest.trim()) yield rest;
}
