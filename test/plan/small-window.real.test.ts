import { expect, test } from 'vitest';
import { largeSource } from '../model/large-source';
import { inputOf, trial } from '../model/trials';

test('5,000 files fit a window of 8,000 tokens', { timeout: 900_000 }, async () => {
	const { prepare, generate, requests } = await trial(
		'openai',
		{ service: 'ollama', window: 8000 },
		largeSource(250, 20),
	);
	const model = { model: 'local-coder' };
	const { estimate } = await prepare({ model });
	expect(await generate({ model })).toMatchObject({
		outcome: 'done',
		awaitingProse: 0,
		files: { covered: 5001 },
	});
	expect(requests.filter(({ finished }) => !finished).length).toBe(0);
	expect(Math.abs(estimate.inputTokens / inputOf(requests) - 1)).toBeLessThan(0.2);
});
