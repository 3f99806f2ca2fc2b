import { expect, test } from 'vitest';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

async function requestsFor(files, options = {}) {
	const { model, requests } = await standIn();
	await new TestVault().generate(makeFolder({ ...SHOP, ...files }, 'shop'), { model, ...options });
	return (id: string) => requests.find(({ pages }) => pages.includes(id)).turns[0].text;
}

test('a writer is shown the gotchas that the notes on its code already have', async () => {
	const asked = await requestsFor({});
	expect(asked('module:src/cart')).toContain('<already-told id="src/cart/cart.ts">');
	expect(asked('page:key-decisions')).toContain('<already-told id="module:src/cart">');
	expect(asked('src/cart/cart.ts')).not.toContain('<already-told');
});

test('each note on the whole project gets the files of its subject, unless they are excluded', async () => {
	const asked = await requestsFor(
		{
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
