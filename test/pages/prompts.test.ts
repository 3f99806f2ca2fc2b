import { expect, test } from 'vitest';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

async function requestsFor(files, options = {}) {
	const { model, requests } = await standIn();
	await new TestVault().generate(makeFolder(files, 'shop'), { model, ...options });
	return (id: string) => requests.find(({ pages }) => pages.includes(id)).turns[0].text;
}

test('a writer is shown the gotchas that the notes on its code already have', async () => {
	const asked = await requestsFor(SHOP);
	expect(asked('module:src/cart')).toContain('<already-told id="src/cart/cart.ts">');
	expect(asked('page:key-decisions')).toContain('<already-told id="module:src/cart">');
	expect(asked('src/cart/cart.ts')).not.toContain('<already-told');
});

test('each note on the whole project gets the files of its subject, unless they are excluded', async () => {
	const asked = await requestsFor(
		{
			...SHOP,
			'.github/workflows/ci.yml':
				'on: [pull_request_target]\njobs:\n  test:\n    steps:\n      - run: npm test\n',
			'deploy/nginx.conf': 'listen 8443;',
			'deploy/private.conf': 'listen 9999;',
			'deploy/db-secret.yaml': 'kind: Secret',
			'docs/design.md': 'Carts are frozen.',
			'docs/decisions.md': 'Kept from the model.',
			'src/cart/limits.ts': 'export const MOST_ITEMS = 250;',
		},
		{ choices: { exclude: ['deploy/private.conf', 'docs/decisions.md'] } },
	);
	expect(asked('page:testing-strategy')).toContain('pull_request_target');
	expect(asked('page:requirements')).toContain('src/cart/limits.ts: export const MOST_ITEMS = 250');
	expect(asked('page:build-and-deploy')).toContain('listen 8443;');
	expect(asked('page:build-and-deploy')).not.toMatch(/private\.conf|db-secret/);
	expect(asked('page:key-decisions')).toContain('Carts are frozen.');
	expect(asked('page:key-decisions')).not.toContain('decisions.md');
});

test('no line of code is sent twice in one request', async () => {
	const lines = ['A', 'B', 'C'].map((name) => `export const ${name} = process.env.SHOP_${name};`);
	const asked = await requestsFor({ 'src/config.ts': lines.join('\n') });
	expect(asked('page:configuration').match(/^2 export const B = /gm)).toHaveLength(1);
});

test('a long file is asked for job by job, and the lesson on errors reads their handlers', async () => {
	const body = Array.from({ length: 210 }, (_, index) => `\tsum += ${index};`).join('\n');
	const asked = await requestsFor({
		'src/cart/tax.ts': `export function tax(sum: number) {\n${body}\n\tif (!sum) throw new Error('No tax');\n}`,
		'src/cart/price.ts': SHOP['src/cart/price.ts'],
		'src/cart/cart.ts': SHOP['src/cart/cart.ts'],
		'src/gateway.ts': SHOP['src/billing/gateway.ts'],
		'src/faults.ts': 'export function errorHandler(error, response) { response.status(503); }',
	});
	expect(asked('src/cart/tax.ts')).toContain('Each job that the file does');
	expect(asked('src/cart/price.ts')).not.toContain('Each job that the file does');
	expect(asked('topic:errors/all')).toContain('response.status(503)');
});
