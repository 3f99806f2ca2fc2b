import { expect, test } from 'vitest';
import { openQuestionsIn } from '../../src/api/note-parts';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { during, operation, expectToLast, pagesOf, textFor } from '../harness/requests';

const PRICE = 'src/cart/price.ts';

test('a correction rewrites its note, and reaches later writers', async () => {
	const server = await standIn();
	const { model } = server;
	const vault = new TestVault();
	const source = makeFolder(SHOP);
	await vault.generate(source, { model });
	const before = vault.read(NOTES.price);
	const text = 'Five cents is the law: there is no smaller coin.';
	const requests = await during(server, () =>
		operation(vault, { type: 'correct', note: NOTES.price, text }, model),
	);

	expect(pagesOf(requests)).toEqual([PRICE]);
	expect(textFor(requests, PRICE)).toContain(`The reader corrects this note: ${text}`);
	expect(vault.read(NOTES.price)).not.toBe(before);
	expect(vault.read(NOTES.settings)).toContain(`${PRICE}: ${text}`);
	await expectToLast(vault, server);

	writeFiles(source, { 'src/cart/cart.ts': SHOP['src/cart/cart.ts'].replace('cents < 0', 'cents <= 0') });
	const later = await during(server, () => vault.refresh(NOTES.wiki, { model }));
	expect(pagesOf(later)).toContain('src/cart/cart.ts');
	for (const { prefix } of later) expect(prefix).toContain(`- On ${PRICE}: ${text}`);

	// Typed by hand without quotes, it is a map to YAML.
	vault.edit(
		NOTES.settings,
		'corrections:\n',
		'corrections:\n  - module:src/cart: Carts are never shared.\n',
	);
	const typed = await during(server, () => vault.refresh(NOTES.wiki, { model }));
	expect(textFor(typed, 'module:src/cart')).toContain('corrects this note: Carts are never shared.');
});

test('an open question is read from its note, and its answer is kept and given to the writer', async () => {
	const server = await standIn({
		edit(page, { turns }) {
			const text = turns[0].text.includes('answers an open question') ? '' : '- Why does `round` use five?';
			if (page.id === PRICE) page.parts.push({ id: 'questions', text });
		},
	});
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model: server.model });
	const [question] = openQuestionsIn(vault.read(NOTES.price), NOTES.price);
	expect(question).toBe('Why does round use five?');
	await operation(
		vault,
		{ type: 'correct', note: NOTES.price, question, text: 'Swiss coins.' },
		server.model,
	);

	expect(textFor(server.requests, PRICE)).toContain('Why does round use five? → Swiss coins.');
	expect(server.requests.at(-1).prefix).toMatch(/answered these open questions.*\n.*Swiss coins/);
	expect(openQuestionsIn(vault.read(NOTES.price), NOTES.price)).toEqual([]);
	await expectToLast(vault, server);
});

test('a note that cannot be rewritten is refused before anything is kept', async () => {
	const vault = new TestVault({ 'Wiki/mine.md': 'Mine.' });
	await vault.generate(makeFolder(SHOP));
	vault.edit(NOTES.price, 'status:', 'locked: true\nstatus:');
	const notes = vault.notes();
	const correct = (note: string) => operation(vault, { type: 'correct', note, text: 'Wrong.' });
	await expect(correct('Wiki/mine.md')).rejects.toThrow('not a note that was written for this wiki');
	await expect(correct('Wiki/shop/resources.md')).rejects.toThrow('no prose from a model');
	await expect(correct(NOTES.price)).rejects.toThrow('is locked');
	expect(vault.notes()).toEqual(notes);
});
