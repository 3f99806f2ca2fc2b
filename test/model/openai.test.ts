import { expect, test } from 'vitest';
import { createProvider, reach } from '../../src/model/providers';
import { testHost } from '../harness/sources';
import { serve } from '../host/serve';
import { inputOf, trial } from './trials';

const proseOf = (notes: Record<string, string>) =>
	Object.entries(notes).filter(([path]) => path.includes('/modules/'));

const stringed = (text: string) => {
	const { pages } = JSON.parse(text);
	const sparse = pages.map((page) => ({
		...page,
		parts: JSON.stringify(page.parts),
		outsideNames: undefined,
	}));
	return JSON.stringify({ pages: JSON.stringify(sparse) });
};

let plainProse;

async function writePlainly() {
	const { generate, vault } = await trial('openai');
	await generate();
	return proseOf(vault.notes());
}

test.each([
	['no structured outputs', { refuses: ['json_schema', 'json_object'] }],
	['JSON mode only', { refuses: ['json_schema'] }],
	['max_tokens refused', { refuses: ['max_tokens'] }],

	['no stream_options and no system role', { refuses: ['stream_options', 'system'] }],
	['no streaming', { refuses: ['stream'] }],
	[
		'JSON in a fence',
		{ wrap: (text) => `Here it is {as asked}:\n\n\`\`\`json\n${text}\n\`\`\`\nDone {really}.` },
	],
	[
		'a draft inside <think>',
		{ wrap: (text) => `<think>Perhaps {"need": [], "pages": []}?</think>\n${text}` },
	],
	['arrays sent as strings, and fields left out', { wrap: stringed }],
])('a service with %s gives the same wiki', async (_, quirk) => {
	const odd = await trial('openai', quirk);
	await odd.expectNothingLost(await odd.generate());
	expect(proseOf(odd.vault.notes())).toEqual((plainProse ??= await writePlainly()));
});

test('usage is the service’s own count, cache included', async () => {
	const { generate, requests } = await trial('openai');
	const { usage } = await generate();
	expect(usage.cachedTokens).toBeGreaterThan(0);
	expect(usage.inputTokens + usage.cachedTokens).toBe(inputOf(requests));
});

test('without usage figures, they are estimated', async () => {
	const { generate, requests } = await trial('openai', { noUsage: true });
	const { usage } = await generate();
	expect(Math.abs(usage.inputTokens / inputOf(requests) - 1)).toBeLessThan(0.2);
	expect(usage.outputTokens).toBeGreaterThan(0);
});

test('a service that takes no limit on replies works, but not under a cap', async () => {
	const { generate, requests, expectNothingLost } = await trial('openai', {
		refuses: ['max_tokens', 'max_completion_tokens'],
	});
	expect((await generate({ cap: { tokens: 900_000 } })).reason).toMatch(
		/a cap cannot be enforced; run without one/,
	);
	expect(requests).toEqual([]);
	await expectNothingLost(await generate());
});

test.each([
	['openrouter', {}, { window: 12_000, price: { input: 1, output: 4 } }],
	['ollama', { apiKey: '', model: 'small-coder' }, { window: 12_000, price: null }],
	['lm-studio', { apiKey: '' }, { window: 12_000, price: null }],
	['gateway', {}, { window: 8000, isWindowAssumed: true, price: null }],
	['gateway', { window: 30_000 }, { window: 30_000, isWindowAssumed: false }],
])('the window and the price of a model at %s are found', async (service, settings, found) => {
	const { model, requests } = await trial('openai', { service, window: 12_000 });
	expect(
		await reach({ ...model, model: 'local-coder', window: undefined, ...settings }, testHost()),
	).toMatchObject(found);
	expect(requests.map(({ maxTokens }) => maxTokens)).toEqual(service === 'gateway' ? [16] : []);
});

test.each(['openrouter', 'gateway'])('a wrong key at %s is found out without a request', async (service) => {
	const { model } = await trial('openai', { service });
	await expect(reach({ ...model, apiKey: 'wrong' }, testHost())).rejects.toThrow('refused the API key');
});

test.each([
	['ollama', /4,096 tokens, which is too small; choose Ollama as the service/],
	['lm-studio', /4,096 tokens, which is too small; in LM Studio, load it again/],
])(
	'a model that %s has loaded with too small a window is refused with its own remedy',
	async (service, remedy) => {
		const { generate } = await trial('openai', { service, window: 4096 });
		await expect(generate({ model: { model: 'local-coder' } })).rejects.toThrow(remedy);
	},
);

test.each(['', '/', '/v1', '/v1/', '/v1/chat/completions'])(
	'the base URL may end in "%s"',
	async (ending) => {
		const { model } = await trial('openai');
		const provider = await createProvider({ ...model, baseUrl: model.baseUrl + ending }, testHost());
		const models = await provider.listModels();
		expect(models.map(({ id }) => id)).toContain('gpt-5.4');
	},
);

test.each(['anthropic', 'openai'] as const)('a web page is no %s service', async (provider) => {
	const { url } = await serve((_, response) =>
		response.setHeader('content-type', 'text/html').end('<h1>Hello</h1>'),
	);
	await expect(reach({ provider, baseUrl: url, apiKey: 'dummy', model: 'a' }, testHost())).rejects.toThrow(
		'did not answer as a model service; check the base URL.',
	);
});

test('a service with a low limit on replies gets smaller requests, and none is paid for twice', async () => {
	const { generate, expectNothingLost } = await trial('openai', { mostOutput: 4096 });
	await expectNothingLost(await generate());
});
