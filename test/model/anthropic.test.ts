import { request as forward } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createProvider } from '../../src/model/providers';
import { testHost } from '../harness/sources';
import { serve } from '../host/serve';
import { inputOf, trial } from './trials';

test('the list of models is read to its last page, less those retired', async () => {
	const { model } = await trial('anthropic');
	const models = await (await createProvider(model, testHost())).listModels();
	expect(models.map(({ id }) => id)).toEqual([
		'claude-sonnet-5-5',
		'claude-opus-5-5',
		'claude-haiku-4-5',
		'claude-haiku-5-5',
	]);
});

test('the prefix is written to the cache once, and the cost follows the bill', async () => {
	const { generate, requests } = await trial('anthropic');
	const { usage } = await generate({ concurrency: 8 });
	expect(requests.filter((request) => request.usage.cachedTokens === 0)).toHaveLength(1);
	expect(usage.inputTokens + usage.cachedTokens).toBe(inputOf(requests));
	const written = requests.reduce((all, { cache }) => all + cache.written, 0);
	const dollars =
		(usage.inputTokens * 2 + written * 0.5 + usage.cachedTokens * 0.1 + usage.outputTokens * 10) / 1e6;
	expect(usage.cost).toBeCloseTo(dollars, 8);
});

test('the cheaper model writes the notes on files, and nothing else', async () => {
	const { prepare, generate, requests, expectNothingLost } = await trial('anthropic');
	const model = { fileModel: 'claude-haiku-5-5' };
	const [dear, cheap] = [await prepare(), await prepare({ model })];
	expect(cheap.estimate.cost.high).toBeLessThan(dear.estimate.cost.high);
	await expectNothingLost(await generate({ model }));
	for (const { pages, body } of requests)
		expect(body.model).toBe(pages[0].startsWith('src/') ? 'claude-haiku-5-5' : 'claude-sonnet-5-5');
	await expect(generate({ model: { fileModel: 'no-such' } })).rejects.toThrow('has no model "no-such"');
});

test.each(['anthropic', 'openai'] as const)('%s works behind an HTTP proxy', async (provider) => {
	const { generate, server, requests, expectNothingLost } = await trial(provider);
	let posts = 0;
	const proxy = await serve((request, response) => {
		const { method, headers } = request;
		const { pathname, search } = new URL(request.url);
		if (method === 'POST' && !pathname.endsWith('/count_tokens')) posts++;
		request.pipe(
			forward(server.url + pathname + search, { method, headers }, (answer) =>
				answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
			),
		);
	});
	for (const name of Object.keys(process.env)) if (/proxy$/i.test(name)) vi.stubEnv(name, undefined);
	vi.stubEnv('HTTP_PROXY', proxy.url);
	onTestFinished(() => void vi.unstubAllEnvs());
	// The stand-in's own address, in a form that is not spared the proxy.
	const baseUrl = server.url.replace('127.0.0.1', '[::ffff:127.0.0.1]');
	await expectNothingLost(await generate({ model: { baseUrl } }));
	expect(posts).toBe(requests.length);
});

test.each([
	[{ structured_outputs: { supported: false } }, {}, 'structured outputs'],
	[{ batch: { supported: false } }, { batch: true }, 'Message Batches'],
])('a model with %j is refused before anything is sent', async (capabilities, model, lack) => {
	const { generate, requests } = await trial('anthropic', { capabilities });
	await expect(generate({ model })).rejects.toThrow(`has no ${lack}; choose another model.`);
	expect(requests).toEqual([]);
});
