// The product's whole output for a few sources. A change to a note or a prompt shows as a diff in test/recorded/.
import { renameSync, rmSync } from 'node:fs';
import { test } from 'vitest';
import { nodeProcesses } from '../src/host/processes';
import { loadWiki } from '../src/run/load-wiki';
import { saveOperation } from '../src/run/save-operation';
import { taskCandidates } from '../src/features/tasks/findings';
import { TestRunner } from '../src/features/tests/test-runner';
import { LENDING } from './harness/lending';
import { Recording } from './harness/recording';
import { NOTES, SHOP } from './harness/shop';
import { commit, makeRepository } from './harness/sources';
import { standIn, TestVault } from './harness/vault';
import { page } from './harness/website';

const FAILING = `printf 'TAP version 13\\nnot ok 1 - an empty cart costs nothing\\n1..1\\n'; exit 1`;

/** The id of a local source is a hash of its temporary path, and the time of a run is not the product's doing. */
function stableNotes(vault: TestVault) {
	return Object.fromEntries(
		Object.entries(vault.notes()).map(([path, text]) => [
			path,
			path.endsWith('_settings.md')
				? text.replace(/(?<=^source-id: ).*|(?<="source-id":")\w+/gm, 'ID')
				: text.replace(/(?<=last-educator-run: \D*[\d-]+)T[\d:+-]+/g, ''),
		]),
	);
}

test('shop: facts, prose, a refresh, and what a reader asks for', async () => {
	const [source, vault, { model, requests }] = [makeRepository(SHOP), new TestVault(), await standIn()];
	const recording = new Recording('shop');
	const record = (stage: string) => recording.add(stage, stableNotes(vault), requests);
	const withModel = { model, concurrency: 1 };

	await vault.generate(source, { choices: { excalidraw: true } });
	record('facts');

	await vault.refresh(NOTES.wiki, withModel);
	record('prose');

	vault.edit(NOTES.price, '## How it works\n\n', '$&An edit of the reader. ');
	renameSync(`${source}/src/billing/gateway.ts`, `${source}/src/billing/payments.ts`);
	commit(source, {
		'src/cart/price.ts': SHOP['src/cart/price.ts'].replaceAll('5', '10'),
		'src/billing/checkout.ts': SHOP['src/billing/checkout.ts'].replace('./gateway', './payments'),
		'src/stock/stock.ts': "import { round } from '../cart/price';\nexport const stock = () => round(1);\n",
	});
	await vault.refresh(NOTES.wiki, withModel);
	record('refresh');

	for (const operation of [
		{ type: 'explain', target: 'src/cart/cart.ts#Cart.add' },
		{ type: 'topic', title: 'How an order is charged' },
		{ type: 'ask', questions: ['Where is a price rounded?'], keep: true },
		{ type: 'correct', note: NOTES.cart, text: 'A cart is never shared.' },
	])
		await vault.refresh(NOTES.wiki, { ...withModel, operation });
	const [{ workspace }, target] = [vault, { wiki: NOTES.wiki }];
	const bench = await TestRunner.open(workspace, target, nodeProcesses(workspace.host.clock));
	const watch = { keys: [], signal: new AbortController().signal, onLines: () => undefined };
	const { run } = await bench.run({ command: FAILING, minutes: 1 }, watch);
	await saveOperation(workspace, target, { type: 'test', update: { run } });
	await vault.refresh(NOTES.wiki, { ...withModel, operation: { type: 'test' } });
	const picked = taskCandidates(await loadWiki(workspace, target)).slice(0, 1);
	await saveOperation(workspace, target, { type: 'tasks', picked });
	record('requests');
	recording.compare();
});

test('lending: a beginner, relative links, a model that invents, and prose read back from the notes', async () => {
	const [source, vault, server] = [
		makeRepository(LENDING, 'lending'),
		new TestVault(),
		await standIn({ lie: true }),
	];
	const recording = new Recording('lending');
	const record = (stage: string) => recording.add(stage, stableNotes(vault), server.requests);
	const model = { ...server.model, provider: 'openai', model: 'gpt-5.4' };
	vault.workspace.links = 'relative';

	const choices = { levels: { Python: 'beginner' }, granularity: 'symbol', tests: 'note', excalidraw: true };
	const { wiki } = await vault.generate(source, { model, concurrency: 1, choices });
	record('prose');

	rmSync(vault.path(`${wiki}/.state`), { recursive: true });
	rmSync(`${source}/reminder`, { recursive: true });
	commit(source, { 'lending/loans.py': LENDING['lending/loans.py'].replace('>=', '>') });
	await vault.refresh(wiki, { model, concurrency: 1 });
	record('refresh');
	recording.compare();
});

test('a website', async () => {
	const pages = {
		'/': page(
			'Shop',
			'<h1>Sell more</h1><a href="/docs">Docs</a>',
			'<meta name="description" content="A shop.">',
		),
		'/docs': page('Docs', '<h2>Carts</h2><p>A cart is frozen once submitted.</p>'),
	};
	const [vault, { model, requests }] = [new TestVault(), await standIn()];
	const { host } = vault.workspace;
	const { fetch } = host;
	// A server's port would differ on each run, and with it every hash of the address.
	host.lookUp = async () => ['203.0.113.7'];
	host.fetch = async (input, init) => {
		const url = new URL(input instanceof Request ? input.url : input);
		if (url.origin === model.baseUrl) return fetch(input, init);
		const headers = { 'content-type': 'text/html', server: 'nginx/1.25.3' };
		const response = new Response(pages[url.pathname], {
			status: url.pathname in pages ? 200 : 404,
			headers,
		});
		return Object.defineProperty(response, 'url', { value: url.href });
	};
	const recording = new Recording('website');

	await vault.generate('website:https://shop.example/', { model, concurrency: 1 });
	recording.add('prose', stableNotes(vault), requests);
	recording.compare();
});
