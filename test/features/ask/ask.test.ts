import { expect, test } from 'vitest';
import { answerOf } from '../../../src/features/ask/answer';
import { Run } from '../../../src/run/run';
import { listWikis } from '../../../src/run/status';
import { audit } from '../../harness/audit';
import { NOTES, SHOP } from '../../harness/shop';
import { makeFolder, writeFiles } from '../../harness/sources';
import { standIn, TestVault } from '../../harness/vault';
import { during, operation, expectToLast, pagesOf } from '../../harness/requests';

const FIRST = 'Where is the customer charged?';
const SECOND = 'And who calls that?';
const KEPT = 'Wiki/shop/answers/Where is the customer charged.md';

async function ask(vault: TestVault, questions: string[], model?) {
	const wanted = { type: 'ask', questions, keep: false } as const;
	const prepared = await vault.prepare([{ wiki: NOTES.wiki }], { model, operation: wanted });
	await new Run(prepared).start();
	return answerOf(prepared.wikis[0].project, questions, 'links');
}

test('an answer is checked, follows the calls, writes no note, and is kept without paying again', async () => {
	const server = await standIn();
	const { model, requests } = server;
	const vault = new TestVault();
	const source = makeFolder(SHOP);
	await vault.generate(source, { model });
	const notes = vault.notes();
	const first = await ask(vault, [FIRST], model);

	expect(requests.at(-1).turns[0].text).toMatch(/Nothing to charge[^]*checkout.ts#placeOrder → .*#charge/);
	expect(first.text).toMatch(/\[\[Wiki\/shop\/modules\/billing[^]*```typescript/);
	const [followUp, ...others] = await during(server, () => ask(vault, [FIRST, SECOND], model));
	expect(others).toEqual([]);
	expect(followUp.turns[0].text).toMatch(/earlier question[^]*customer charged[^]*The question is: And who/);
	expect(vault.notes()).toEqual(notes);
	expect((await listWikis(vault.workspace))[0].state).toBe('complete');

	const keep = () => operation(vault, { type: 'ask', questions: [FIRST, SECOND], keep: true }, model);
	expect(await during(server, keep)).toEqual([]);
	expect(vault.read(KEPT)).toContain(first.text);
	expect(vault.read(KEPT)).toContain('[[Wiki/shop/answers/And who calls that|And who calls that?]]');
	expect(await audit(vault.notes())).toEqual([]);
	await expectToLast(vault, server);

	writeFiles(source, { 'src/billing/gateway.ts': SHOP['src/billing/gateway.ts'].replace('=== 0', '< 1') });
	const refreshed = await during(server, () => vault.refresh(NOTES.wiki, { model }));
	expect(pagesOf(refreshed)).toContainEqual(expect.stringMatching(/^answer:/));
});

test('what a model invents is taken out, and an answer that the code does not give says so', async () => {
	const server = await standIn();
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP));
	const answering = (summary: string, found: string) => (page) => ({
		...page,
		summary,
		parts: [],
		traits: [{ name: 'found', value: found }],
	});

	server.behaviour.edit = answering('It is simple. See [[src/login.ts#signIn]].', 'yes');
	const invented = await ask(vault, ['Where is login handled?'], server.model);
	expect(invented.text).not.toContain('signIn');
	expect(invented.text).toContain('## Not borne out');

	server.behaviour.edit = answering('Nothing that I read ships an order.', 'no');
	const silent = await ask(vault, ['Which carrier ships an order?'], server.model);
	expect(silent).toMatchObject({ found: 'no', text: expect.stringContaining('## The code does not say') });
	expect(server.requests.at(-1).turns[0].text).toContain('When the code does not say, neither do you');
	expect(pagesOf(server.requests).filter((id) => !id.startsWith('answer:'))).toEqual([]);
});

test('with no model it lists the best places, found also by what the user wrote', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP));
	const stamps = vault.stamps();
	const answer = await ask(vault, ['How are prices rounded?']);
	expect(answer.text).toBeNull();
	expect(answer.places[0]).toMatchObject({
		path: 'src/cart/price.ts',
		line: 2,
		symbol: 'round',
		note: NOTES.price,
	});
	expect((await ask(vault, ['Stripe?'])).places).toEqual([]);
	expect(vault.stamps()).toEqual(stamps);

	vault.write(NOTES.gateway, `${vault.read(NOTES.gateway)}\n## Mine\n\nThis talks to Stripe.\n`);
	expect((await ask(vault, ['Stripe?'])).places.map(({ path }) => path)).toEqual(['src/billing/gateway.ts']);
	await operation(vault, { type: 'ask', questions: [FIRST], keep: true });
	expect(vault.read(KEPT)).toMatch(/status: facts[^]*## Best places\n\n1\. `src\/billing\//);
	expect(await audit(vault.notes())).toEqual([]);
});

test('a question is paid for once, also after a note was explained in between', async () => {
	const [server, vault] = [await standIn(), new TestVault()];
	const { model } = server;
	await vault.generate(makeFolder(SHOP), { model });
	await ask(vault, [FIRST], model);
	await operation(vault, { type: 'explain', target: 'src/cart/price.ts#round' }, model);
	expect(await during(server, () => ask(vault, [FIRST], model))).toEqual([]);
});

test("an answer puts the question into the code's words, and follows its leads, within the estimate", async () => {
	const leads = [['find: round steps'], ['src/server.ts#postOrder']];
	const { model, requests } = await standIn({
		wrap: (text, { number }) =>
			leads[number - 1] ? JSON.stringify({ need: leads[number - 1], pages: [] }) : text,
	});
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP));
	const questions = ['Why is the customer charged an odd amount?'];
	const { estimate } = await vault.prepare([{ wiki: NOTES.wiki }], {
		model,
		operation: { type: 'ask', questions, keep: false },
	});
	expect((await ask(vault, questions, model)).text).not.toBeNull();
	const [, , found, , read] = requests.at(-1).turns.map(({ text }) => text);
	expect(found).toMatch(/Best places for \\"round steps\\"">\nsrc\/cart\/price.ts#round[^]*Math.round/);
	expect(read).toContain('function postOrder');
	expect(requests.reduce((all, { usage }) => all + usage.inputTokens + usage.cachedTokens, 0)).toBeLessThan(
		estimate.inputRange.high,
	);
});
