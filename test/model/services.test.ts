import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { createProvider } from '../../src/model/providers';
import { needsKey, PROVIDERS, SERVICES } from '../../src/model/services';
import { testHost } from '../harness/sources';

const LOOPBACK = 'http://127.0.0.1:1';

test('service ids are stable, and no two providers share one', () => {
	const ids = Object.values(PROVIDERS).flatMap(({ services }) => Object.keys(services));
	expect(ids).toEqual(['anthropic', 'openai', 'openrouter', 'lm-studio', 'llama-cpp', 'ollama']);
	expect(Object.keys(SERVICES)).toEqual(ids);
});

test.each(Object.values(SERVICES))('$name has batches only if it says so', async (service) => {
	const settings = { provider: service.provider, baseUrl: LOOPBACK, apiKey: 'dummy', model: 'a' };
	const { batches } = await createProvider(settings, testHost());
	expect(batches !== undefined).toBe(service.hasBatches);
});

test.each([
	['anthropic', LOOPBACK, true],
	['openai', undefined, true],
	['openai', SERVICES.openai.baseUrl, true],
	['openai', LOOPBACK, false],
	['ollama', undefined, false],
] as const)('%s at %s needs a key: %s', (id, baseUrl, isNeeded) => {
	expect(needsKey(id, baseUrl)).toBe(isNeeded);
});

test('the list of services loads nothing but the definitions', async () => {
	const { metafile } = await build({
		entryPoints: ['src/model/services.ts'],
		bundle: true,
		write: false,
		metafile: true,
		plugins: [
			{
				name: 'static imports only',
				setup: ({ onResolve }) =>
					onResolve({ filter: /./ }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : null)),
			},
		],
	});
	const others = Object.keys(metafile.inputs).filter((path) => !path.endsWith('/definition.ts'));
	expect(others).toEqual(['src/model/services.ts']);
});
