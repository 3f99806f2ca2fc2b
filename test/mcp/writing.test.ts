import { expect, test } from 'vitest';
import { check } from '../features/check/checked';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { connected } from './connected';

async function shop() {
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(source);
	return { vault, source };
}

test('two agents write the whole wiki together, and a model then has nothing to buy', async () => {
	const { vault } = await shop();
	vault.write(NOTES.price, `${vault.read(NOTES.price)}\nMine.\n`);
	const handedOut = [];
	const work = async ({ next, call }) => {
		for (let own = await next(); !own.data.done; own = await next()) {
			if (!own.task) continue;
			handedOut.push(own.data.pages);
			const { isError, text } = await call('submit_task', {
				task: own.task,
				reply: own.reply,
				drop_faults: true,
			});
			expect(isError, text).toBe(false);
		}
	};
	const agents = [await connected(vault), await connected(vault)];
	expect(
		(await agents[0].client.getPrompt({ name: 'write_the_wiki', arguments: { wiki: 'shop' } })).messages[0]
			.content.text,
	).toContain('next_task');
	await Promise.all(agents.map(work));
	expect(handedOut[0][0]).toMatch(/^module:/);
	expect(handedOut.flat()).toEqual([...new Set(handedOut.flat())]);
	expect(vault.read(NOTES.price)).toMatch(/status: complete[^]*Mine\./);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	expect((await check(vault)).findings).toEqual([]);
	const { model, requests } = await standIn();
	await vault.refresh(NOTES.wiki, { model });
	expect(requests).toEqual([]);
});

test('an unfit reply changes nothing and can be patched, and more code can be asked for', async () => {
	const { vault } = await shop();
	const { next, call } = await connected(vault);
	const [{ task, data }, notes] = [await next(), vault.notes()];
	const pages = (more: object) => ({ pages: data.pages.map((id: string) => ({ id, ...more })) });
	const submit = (reply: unknown, more = {}) => call('submit_task', { task, reply, ...more });
	expect((await submit('Sure!')).text).toContain('is no JSON object');
	expect((await submit(pages({ parts: 'text' }))).text).toContain('pages.0.parts must be of type array');
	expect((await submit({ need: ['src/cart/price.ts#format'] })).text).toContain('toFixed(2)');
	expect((await submit(pages({}), { patch: true })).text).toContain('no earlier reply');
	const unfit = await submit(
		pages({
			summary: 'It sells things.',
			parts: [{ id: 'narrative', text: 'It calls [[src/ghost.ts#boo]].' }],
		}),
	);
	expect([unfit.isError, unfit.text]).toEqual([
		true,
		expect.stringContaining('no such id: src/ghost.ts#boo'),
	]);
	expect(vault.notes()).toEqual(notes);
	// The draft is kept when the task is handed out again.
	while ((await next()).task !== task);
	const { data: written } = await submit(pages({ parts: [{ id: 'narrative', text: 'Short.' }] }), {
		patch: true,
	});
	expect(vault.read(written.notes[0])).toContain('It sells things.');
	expect((await submit(pages({}))).text).toContain('There is no open task');
});

test('an abandoned task comes round again, and one whose code has changed is refused', async () => {
	const { vault, source } = await shop();
	const [first, second] = [await connected(vault), await connected(vault)];
	const abandoned = await first.next();
	expect((await second.next()).task).not.toBe(abandoned.task);
	await first.client.close();
	const { task, reply } = await second.next();
	expect(task).toBe(abandoned.task);
	const notes = vault.notes();
	writeFiles(
		source,
		Object.fromEntries(
			Object.entries(SHOP).flatMap(([path, text]) =>
				path.startsWith('src/') ? [[path, `${text}\nexport const more = 1;\n`]] : [],
			),
		),
	);
	expect(await second.call('submit_task', { task, reply })).toMatchObject({
		isError: true,
		text: expect.stringContaining('has changed since'),
	});
	expect(vault.notes()).toEqual(notes);
});

test('a reply waits for a run, and does not write over what that has bought', async () => {
	const { vault } = await shop();
	const { next, call } = await connected(vault);
	const [{ task, reply }, { model, requests }] = [await next(), await standIn({ delay: 100 })];
	const run = vault.refresh(NOTES.wiki, { model });
	await expect.poll(() => requests.length, { timeout: 30_000 }).toBeGreaterThan(0);
	const [late, { outcome }] = await Promise.all([call('submit_task', { task, reply }), run]);
	expect([outcome, late.isError]).toEqual(['done', true]);
	expect((await check(vault)).findings).toEqual([]);
});
