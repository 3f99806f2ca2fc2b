import { expect, test } from 'vitest';
import { proposalFacts } from '../../src/api/wording/run';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { during, pagesOf, textFor } from '../harness/requests';

const FLOW = 'Wiki/shop/topics/How postOrder works.md';
const section = (note: string, heading: string) => note.split(`## ${heading}\n`)[1].split('\n## ')[0];

test('a level shapes the brief to the writer, the trace and the reading order', async () => {
	const server = await standIn();
	const write = async (level) => {
		const vault = new TestVault();
		await vault.generate(makeFolder(SHOP), { model: server.model, choices: { levels: { '*': level } } });
		const topic = vault.read(FLOW);
		return {
			topic,
			steps: section(topic, 'Execution flow').match(/ → /g).length,
			links: section(topic, 'Further reading').match(/https:/g).length,
			order: section(vault.read(NOTES.overview), 'Where to go next').trim().split('\n'),
			prefix: server.requests.at(-1).prefix,
			asked: textFor(server.requests, /^topic:flow.*postOrder/),
		};
	};
	const [beginner, advanced] = [await write('beginner'), await write('advanced')];

	expect(beginner.prefix).toMatch(/level in TypeScript, Express.* is beginner\. .*analogy/);
	expect(beginner.asked).toContain('one everyday analogy');
	expect(beginner.topic).toMatch(/level: beginner[^]*## Before you start[^]*## Step by step/);
	expect(beginner.order[0]).toContain('technology-choices');
	expect(advanced.prefix).toMatch(/is advanced\. .*trade-offs/);
	expect(advanced.asked).toContain('Only the critical path');
	expect(advanced.topic).not.toContain('Before you start');
	expect(advanced.order[1]).toContain('key-decisions');
	expect(advanced.steps).toBeLessThan(beginner.steps);
	expect(advanced.links).toBeLessThan(beginner.links);
});

test('a change of level rewrites the notes that explain that technology, and no other', async () => {
	const server = await standIn({
		summaryChanged: true,
		edit: (page) =>
			void (page.id === 'page:key-decisions' && (page.summary += ' It keeps orders with TypeORM.')),
	});
	const { model } = server;
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model, defaultLevels: { '*': 'intermediate' } });
	await vault.workspace.vault.remove(`${NOTES.wiki}/.state`);
	const before = vault.notes();
	const options = { model, choices: { levels: { typeorm: 'beginner' } } };
	const { estimate } = await vault.prepare([{ wiki: NOTES.wiki }], options);
	const requests = await during(server, () => vault.refresh(NOTES.wiki, options));
	expect(estimate.requests).toBe(requests.length);

	expect(pagesOf(requests).filter((id) => !id.startsWith('topic:'))).toEqual([
		'module:src/billing',
		'package:typeorm',
		'page:key-decisions',
		'page:learning-path',
		'page:technology-choices',
		'src/billing/order.ts',
	]);
	expect(requests[0].prefix).toContain("The reader's level in TypeORM is beginner.");
	for (const note of [NOTES.cart, NOTES.checkout, NOTES.architecture])
		expect(vault.read(note)).toBe(before[note]);
	expect(await during(server, () => vault.refresh(NOTES.wiki, { model }))).toEqual([]);
});

test("a package's note follows the level in that package, and not in its neighbours", async () => {
	const server = await standIn();
	const { model } = server;
	const vault = new TestVault();
	const order = `import express from 'express';\n${SHOP['src/billing/order.ts']}`;
	await vault.generate(makeFolder({ ...SHOP, 'src/billing/order.ts': order }), { model });
	const { wikis } = await vault.prepare([{ wiki: NOTES.wiki }], {
		model,
		choices: { levels: { Express: 'beginner' } },
	});
	const planned = wikis[0].jobs.flat().map(({ id }) => id);
	expect(planned.filter((id) => id.startsWith('package:'))).toEqual(['package:express']);
});

test('a level that nobody gave is said to be assumed, and is the same in both fronts', async () => {
	const server = await standIn();
	const { model } = server;
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	const said = async (options) =>
		Object.fromEntries(proposalFacts((await vault.prepare([{ source }], options)).wikis[0].proposal))[
			'Your level'
		];
	expect(await said({ choices: { levels: { express: 'beginner' } } })).toMatch(
		/^Beginner in Express; intermediate \(assumed\) in TypeScript, .* and the rest$/,
	);
	expect(
		await said({ choices: { levels: { '*': 'advanced' } }, defaultLevels: { TypeORM: 'beginner' } }),
	).toMatch(/^Beginner in TypeORM; advanced in TypeScript, /);
	await vault.generate(source, { model });
	expect(await said({ model, operation: { type: 'topic', title: 'Placing an order' } })).toContain(
		'(assumed)',
	);
	const defaultLevels = { '*': 'intermediate' };
	expect(await during(server, () => vault.refresh(NOTES.wiki, { model, defaultLevels }))).toEqual([]);
});

test('"Change knowledge level" follows the settings, and leaves other stale prose for a refresh', async () => {
	const server = await standIn();
	const { model } = server;
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(source, { model });
	writeFiles(source, { 'src/cart/price.ts': SHOP['src/cart/price.ts'].replace('/ 5', '/ 10') });
	const change = async (options) =>
		pagesOf(
			await during(server, () =>
				vault.refresh(NOTES.wiki, { model, operation: { type: 'levels' }, ...options }),
			),
		);

	const rewritten = await change({ defaultLevels: { TypeORM: 'advanced' } });
	expect(rewritten.filter((id) => !id.includes(':'))).toEqual(['src/billing/order.ts']);
	expect(await change({ choices: { levels: { TypeORM: 'advanced' } } })).toEqual([]);
	expect(await change({ defaultLevels: {} })).toEqual([]);
	// The prose for the first level was paid for, and comes back.
	const order = 'Wiki/shop/modules/billing/order.ts.md';
	expect(vault.read(order)).toContain('"level in TypeORM":"advanced"');
	expect(await change({ choices: { levels: { typeorm: null } } })).toEqual([]);
	expect(vault.read(order)).toContain('"level in TypeORM":"intermediate"');
});
