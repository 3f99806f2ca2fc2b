import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { undoLastRun } from '../../src/run/undo';
import { during, operation, pagesOf } from '../harness/requests';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const PRICE = 'src/cart/price.ts';
const CHANGED = {
	[PRICE]: `${SHOP[PRICE]}\nexport function halve(cents: number) {\n\treturn cents / 2;\n}\n`,
};

async function written() {
	const [vault, source, server] = [
		new TestVault(),
		makeFolder(SHOP),
		await standIn({ summaryChanged: true }),
	];
	await vault.generate(source, { model: server.model });
	const bought = async (options = {}) =>
		pagesOf(await during(server, () => vault.refresh(NOTES.wiki, { model: server.model, ...options })));
	return { vault, source, server, bought };
}

test('switching between two branches pays for each once, with or without a model', async () => {
	const { vault, source, bought } = await written();
	const main = vault.notes();
	writeFiles(source, CHANGED);
	expect((await bought()).length).toBeGreaterThan(2);
	const branch = vault.notes();

	writeFiles(source, SHOP);
	expect(await bought()).toEqual([]);
	expect(vault.notes()).toEqual(main);
	writeFiles(source, CHANGED);
	expect(await vault.refresh(NOTES.wiki)).toMatchObject({ awaitingProse: 0, needsReview: [] });
	expect(vault.notes()).toEqual(branch);
	expect(await bought({ regenerates: true })).toContain(PRICE);
});

test('prose that was undone stays away until a run would buy it again', async () => {
	const { vault, source, bought } = await written();
	writeFiles(source, CHANGED);
	await bought();
	await undoLastRun(vault.workspace, NOTES.wiki);
	expect((await vault.refresh(NOTES.wiki)).needsReview).toContain(NOTES.price);
	expect(await bought()).toEqual([]);
	expect(vault.read(NOTES.price)).toContain('status: complete');
});

test.each(['with', 'without'])('a deleted topic or answer stays deleted, %s the state', async (state) => {
	const { vault, server, bought } = await written();
	const ask = (...questions: string[]) =>
		operation(vault, { type: 'ask', questions, keep: true }, server.model);
	const topic = () => operation(vault, { type: 'topic', title: 'How a cart is charged' }, server.model);
	const notes = [
		await topic(),
		await ask('Where is the total?'),
		await ask('Where is the total?', 'And rounding?'),
	].map(({ note }) => note);
	for (const note of [notes[0], notes[2]]) rmSync(vault.path(note));
	if (state === 'without') rmSync(vault.path(`${NOTES.wiki}/.state`), { recursive: true });
	vault.edit(NOTES.settings, 'topics:\n', 'topics:\n  - How a price is rounded\n');

	expect(await bought()).toEqual([expect.stringMatching(/^topic:asked/)]);
	expect(notes.map((note) => vault.has(note))).toEqual([false, true, false]);
	expect(vault.read(NOTES.settings)).not.toMatch(/cart is charged|And rounding/);
	expect(await during(server, topic)).toHaveLength(state === 'with' ? 0 : 1);
	expect(vault.has(notes[0])).toBe(true);
});

test('a locked note is owed no prose', async () => {
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(source);
	vault.edit(NOTES.price, '---\n', '---\nlocked: true\n');
	expect(await vault.refresh(NOTES.wiki, { model: (await standIn()).model })).toMatchObject({
		awaitingProse: 0,
	});
});
