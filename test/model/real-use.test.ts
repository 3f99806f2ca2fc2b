import { expect, test } from 'vitest';
import { reach } from '../../src/model/providers';
import { testHost } from '../harness/sources';
import { NOTES } from '../harness/shop';
import { trial } from './trials';

const DONE = { outcome: 'done', awaitingProse: 0, failed: [] };
const OLLAMA = { provider: 'ollama', apiKey: '', model: 'local-coder' } as const;
const isCutOff = ({ usage, maxTokens }) => usage.outputTokens >= maxTokens;

test.each([
	[{}, {}, 16_384],
	[{ window: 12_000 }, {}, 12_000],
	[{}, { window: 50_000 }, 50_000],
])('Ollama %o is given one window, with settings %o', async (behaviour, settings, window) => {
	const { generate, requests, server } = await trial('openai', { service: 'ollama', ...behaviour });
	expect(
		await generate({ model: { ...OLLAMA, baseUrl: `${server.url}/v1/`, effort: 'low', ...settings } }),
	).toMatchObject(DONE);
	expect(new Set(requests.map(({ body }) => body.options.num_ctx))).toEqual(new Set([window]));
});

test.each([
	['a service that states no window', { service: 'gateway' }, { model: 'local-coder' }],
	['Ollama', { service: 'ollama' }, OLLAMA],
	['the Responses API', { service: 'responses' }, { model: 'local-coder' }],
])(
	'a model that thinks for 10,000 tokens finishes behind %s, for a few more requests',
	async (_, behaviour, model) => {
		const { generate, requests } = await trial('openai', { ...behaviour, thinking: 10_000 });
		expect(await generate({ model })).toMatchObject(DONE);
		expect(requests.filter(isCutOff).length).toSatisfy((count) => count > 0 && count <= 5);
	},
);

test('a model that thinks without end is given up', async () => {
	const { generate, requests } = await trial('openai', {
		service: 'gateway',
		thinking: 1e6,
		mostOutput: 1e6,
	});
	expect(await generate({ model: { model: 'local-coder' } })).toMatchObject({
		outcome: 'unfinished',
		reason: expect.stringContaining('Lower the effort'),
	});
	expect(requests.length).toBeLessThanOrEqual(13);
});

test.each([
	['anthropic', {}, ({ output_config: config }) => config.effort, 'max'],
	[
		'anthropic',
		{ capabilities: { effort: { max: { supported: false } } } },
		({ output_config: config }) => config.effort,
		undefined,
	],
	['openai', {}, (body) => body.reasoning_effort, 'xhigh'],
	['openai', { refuses: ['effort'] }, (body) => body.reasoning_effort, undefined],
	['openai', { service: 'responses' }, (body) => body.reasoning.effort, 'xhigh'],
] as const)('%s %o gets the effort that it takes', async (provider, behaviour, effortIn, sent) => {
	const { generate, requests } = await trial(provider, behaviour);
	expect(await generate({ model: { effort: 'max' }, choices: { size: 'essentials' } })).toMatchObject(DONE);
	expect(requests.map(({ body }) => effortIn(body))).toEqual([sent, sent]);
});

const GLAD = 'I would be glad to help! Please share the code.';

test.each([
	['as text', { wrap: () => GLAD }],
	[
		'in every field',
		{
			edit: (page) => ({
				...page,
				summary: 'I would be glad to help.',
				parts: page.parts.map(({ id }) => ({ id, text: '...' })),
				diagrams: [],
			}),
		},
	],
])('a model that only offers its help, %s, is given up within 12 requests', async (_, behaviour) => {
	const { generate, requests, vault } = await trial('openai', { service: 'gateway', ...behaviour });
	const report = await generate({ model: { model: 'local-coder' } });
	expect(report.reason).toMatch(
		/^local-coder gave nothing usable in \d+ replies in a row; the last was “.*I would be glad to help.*”\. Try a larger model/,
	);
	expect(requests.length).toBeLessThanOrEqual(12);
	expect(JSON.stringify(vault.notes())).not.toContain('glad');
});

test('reasoning in a field, and a field of dots, are not prose', async () => {
	const parts = [
		{
			id: 'how',
			text: 'It rounds. <think>Or does it? Let me look.</think>It never splits a `<span>`. Wait, I should check that again.',
		},
		{ id: 'gotchas', text: '…' },
		{ id: 'questions', text: '- ...' },
	];
	const { generate, vault } = await trial('anthropic', {
		edit: (page) => (page.id === 'src/cart/price.ts' ? { ...page, parts } : page),
	});
	await generate();
	expect(vault.read(NOTES.price)).toMatch(
		/## How it works\n\nIt rounds\. It never splits a [^\n.]*span[^\n.]*\.\n\n/,
	);
	expect(vault.read(NOTES.price)).not.toMatch(/## (Gotchas|Open questions)/);
});

test('a key that needs a workspace says so, and works with one', async () => {
	const { generate } = await trial('anthropic', { workspace: 'wrkspc_01' });
	await expect(generate()).rejects.toThrow(/needs a workspace ID .* --workspace-id/);
	expect(await generate({ model: { workspaceId: ' wrkspc_01\n' } })).toMatchObject(DONE);
});

test.each([
	['anthropic', 'restricted'],
	['openai', 'restricted'],
	['openai', 'azure'],
	['openai', 'gateway'],
] as const)('%s, %s: one tiny request proves the key and the model', async (provider, service) => {
	const { model, requests } = await trial(provider, { service });
	await reach(model, testHost());
	expect(requests.map(({ maxTokens }) => maxTokens <= 16)).toEqual([true]);
	await expect(reach({ ...model, apiKey: 'wrong' }, testHost())).rejects.toThrow('refused the API key');
	await expect(reach({ ...model, model: 'mistyped' }, testHost())).rejects.toThrow('has no model "mistyped"');
});

test.each([[[]], [['stream']]])(
	'a model of the Responses API alone, which refuses %j, writes a wiki that is not stored there',
	async (refuses) => {
		const { generate, requests, expectNothingLost } = await trial('openai', {
			service: 'responses',
			refuses,
		});
		await expectNothingLost(await generate());
		expect(requests.every(({ body }) => body.store === false)).toBe(true);
	},
);

test.each([false, true])(
	'a schema that is too large is left out, and no prompt is shortened (batch: %s)',
	async (batch) => {
		const plain = await trial('anthropic');
		await plain.generate();
		const { generate, requests } = await trial('anthropic', { refuses: ['json_schema'] });
		expect(await generate({ model: { batch } })).toMatchObject(DONE);
		expect(requests.map(({ turns }) => turns[0].text).sort()).toEqual(
			plain.requests.map(({ turns }) => turns[0].text).sort(),
		);
	},
);

test.each(['anthropic', 'openai', 'ollama'] as const)(
	'%s: a base URL that gives 404 is not blamed on the model',
	async (provider) => {
		const { model } = await trial('openai', { service: 'ollama' });
		await expect(
			reach({ ...model, provider, baseUrl: `${model.baseUrl}/mistyped` }, testHost()),
		).rejects.toThrow(/has no model service at \/mistyped .*; check the base URL/);
	},
);
