import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { writeFiles } from '../harness/sources';
import { largeSource } from './large-source';
import { trial } from './trials';

const SOURCE = largeSource(3, 12);

const DONE = { outcome: 'done', awaitingProse: 0, failed: [] };
const refused = (requests) => requests.filter(({ finished }) => !finished);

test.each([
	['anthropic', 'file'],
	['openai', 'module'],
] as const)(
	'%s: every request fits a window of 8,000 tokens at %s granularity',
	async (provider, granularity) => {
		const { generate, requests, vault } = await trial(
			provider,
			{ window: 8000, service: 'openrouter' },
			SOURCE,
		);
		expect(await generate({ choices: { granularity } })).toMatchObject(DONE);
		expect(refused(requests)).toEqual([]);
		expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
		const described = Object.values(vault.notes())
			.join('\n')
			.match(/^(> )?- .*worker\d+\.ts\S*: [A-Z]/gm);
		if (granularity === 'module') expect(described).toHaveLength(36);
	},
);

test('a long file is read in chunks, and each symbol is shown where it is described', async () => {
	const { generate, requests, vault, source } = await trial('anthropic', { window: 8000 }, SOURCE);
	await generate();
	const own = requests.filter(({ pages }) => pages[0] === 'core/record.ts');
	expect(own.length).toBeGreaterThan(2);
	for (const { reading, turns } of own) {
		for (const id of reading.pages[0].describe)
			expect(turns[0].text).toContain(`function ${id.split('#')[1]}(`);
	}
	const described = () => vault.readNamed('record.ts').match(/^(> )?- .*coreStep\d+.*: [A-Z]/gm);
	expect(described()).toHaveLength(80);

	writeFiles(source, {
		'core/record.ts': SOURCE['core/record.ts'].replace('return value;', 'return -value;'),
	});
	expect(await generate()).toMatchObject(DONE);
	expect(described()).toHaveLength(80);
	expect(refused(requests)).toEqual([]);
});

test('repairs fit a small window too', async () => {
	const edit = (page, { isRepair }) =>
		isRepair ? page : { ...page, summary: `${page.summary} See [[no/such.ts]].` };
	const { generate, requests } = await trial('anthropic', { window: 8000, edit }, SOURCE);
	expect(await generate()).toMatchObject(DONE);
	expect(refused(requests)).toEqual([]);
	expect(requests.filter(({ isRepair }) => isRepair).length).toBeGreaterThan(requests.length / 3);
});

test.each([undefined, 'lm-studio'])(
	'a window that is smaller than was said is learnt from the refusal (%s)',
	async (service) => {
		const { start, behaviour, requests } = await trial('openai', { service }, SOURCE);
		behaviour.fail = () => void (behaviour.window = 8000);
		const { ended } = await start({ concurrency: 1, model: { window: 100_000 } });
		expect((await ended).wikis[0]).toMatchObject(DONE);
		expect(refused(requests)).toHaveLength(1);
	},
);

test('"too long" with no figure splits the work again', async () => {
	const fail = ({ turns }) =>
		turns[0].text.length > 9000 ? { status: 413, message: 'Request too large' } : undefined;
	const { generate, requests } = await trial('anthropic', { fail }, SOURCE);
	expect(await generate()).toMatchObject(DONE);
	expect(refused(requests).length).toBeGreaterThan(0);
});
