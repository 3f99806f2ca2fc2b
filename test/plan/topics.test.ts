import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { during, operation, expectToLast, pagesOf, textFor } from '../harness/requests';

const topicsOf = (vault: TestVault) => Object.keys(vault.notes()).filter((path) => path.includes('/topics/'));

test('a wiki has lessons once it has a model, traced from the call graph, and they stay', async () => {
	const server = await standIn();
	const vault = new TestVault();
	const source = makeFolder(SHOP);
	await vault.generate(source);
	expect(topicsOf(vault)).toEqual([]);
	await vault.refresh(NOTES.wiki, { model: server.model });

	const topics = topicsOf(vault);
	expect(topics).toHaveLength(2);
	expect(vault.read('Wiki/shop/topics/Working with express.md')).toContain('kind: conceptual');
	const flow = vault.read('Wiki/shop/topics/How postOrder works.md');
	expect(flow).toContain('kind: code-spanning');
	expect(flow.replace(/\[\[[^|]*\|(.*?)\]\].*/g, '$1')).toContain(`
1. \`src/server.ts:8\` → postOrder()
   1. \`src/billing/checkout.ts:6\` → placeOrder()
      1. \`src/cart/cart.ts:12\` → Cart.total()
         1. \`src/cart/price.ts:2\` → round()
      2. \`src/billing/gateway.ts:3\` → charge()
`);
	expect(textFor(server.requests, /^topic:flow.*postOrder/)).toContain('return whole * 5;');
	expect(await audit(vault.notes())).toEqual([]);
	await expectToLast(vault, server);

	// A weightier flow takes no lesson's place.
	writeFiles(source, {
		'src/refunds.ts': `import express from 'express';
import { postOrder } from './server';
export function redo(request, response) { postOrder(request, response); }
express().post('/redo', redo);`,
		'src/returns.ts': `import express from 'express';
import { postOrder } from './server';
export function undo(request, response) { postOrder(request, response); }
express().post('/undo', undo);`,
	});
	await vault.refresh(NOTES.wiki, { model: server.model });
	expect(topicsOf(vault)).toEqual(expect.arrayContaining(topics));
	expect(topicsOf(vault)).toHaveLength(3);
});

test('a topic on request costs one request, and lasts', async () => {
	const server = await standIn();
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model: server.model });
	const title = 'Charging: [[the]] gateway <% x %>?';
	const requests = await during(server, () => operation(vault, { type: 'topic', title }, server.model));

	expect(requests).toHaveLength(1);
	expect(requests[0].turns[0].text).toMatch(/Nothing to charge[^]*asked for a lesson on: Charging/);
	const note = topicsOf(vault).find((path) => path.includes('Charging'));
	expect(vault.read(note)).toContain('status: complete');
	expect(vault.read(NOTES.overview)).toContain(note.replace('.md', '|'));
	expect(await audit(vault.notes())).toEqual([]);
	await expectToLast(vault, server);
	const again = await during(server, () =>
		operation(vault, { type: 'topic', title: title.toUpperCase() }, server.model),
	);
	expect(again).toEqual([]);
});

test('on a wiki of facts a topic has nothing else written, and without a model it is made of facts', async () => {
	const server = await standIn();
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP));
	await operation(vault, { type: 'topic', title: 'Placing an order' });
	expect(vault.read('Wiki/shop/topics/Placing an order.md')).toMatch(/status: facts[^]*## Execution flow/);
	await operation(vault, { type: 'topic', title: 'Rounding' }, server.model);
	expect(pagesOf(server.requests)).toEqual([expect.stringMatching(/^topic:asked/)]);

	const notes = vault.notes();
	await expect(operation(vault, { type: 'topic', title: 'teleportation' })).rejects.toThrow(
		'Nothing in the source',
	);
	await expect(operation(vault, { type: 'topic', title: ' ? ' })).rejects.toThrow('no words');
	expect(vault.notes()).toEqual(notes);
});

test('a topic on request is traced from where its work is done, not from a marker with the best name', async () => {
	const vault = new TestVault();
	const source = {
		'marker.ts': `export class Marker {}
/** Asks for a retry. A retry is counted, and a retry may wait. */
export function retry() { return new Marker(); }
/** Of a retry. */
export const retryLimit = 2;
/** Before a retry. */
export const retryWait = 300;`,
		'client.ts': `function wait() { pause(); }\nfunction send() { pause(); }\nexport function retryFromError() { wait(); send(); }\nfunction pause() {}`,
	};
	await vault.generate(makeFolder(source, 'shop'));
	await operation(vault, { type: 'topic', title: 'Retry' });
	expect(vault.read('Wiki/shop/topics/Retry.md')).toMatch(/^1\. `client\.ts:3` → .*retryFromError/m);
});
