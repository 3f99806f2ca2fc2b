import { expect, test } from 'vitest';
import { SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

async function requestsFor(files, options = {}) {
	const { model, requests } = await standIn();
	await new TestVault().generate(makeFolder(files, 'shop'), { model, ...options });
	return (id: string) => requests.find(({ pages }) => pages.includes(id)).turns[0].text;
}

test('a writer is shown what the earlier notes say of its code', async () => {
	const asked = await requestsFor(SHOP);
	expect(asked('module:src/cart')).not.toContain('<already-told');
	expect(asked('page:flows')).toContain('<already-told id="module:src/cart">');
	expect(asked('src/cart/cart.ts')).toContain('<already-told id="module:src/cart">');
	expect(asked('src/cart/cart.ts')).toMatch(/module:src\/cart owns .*Cart\.total/);
	for (const id of ['module:src/cart', 'page:flows', 'src/cart/cart.ts'])
		expect(asked('page:key-decisions')).toContain(`<already-told id="${id}">`);
});

test('no function is cut, and every writer of the essentials has the central ones', async () => {
	const steps = (name: string, length: number) =>
		`export function ${name}(sum: number) {\n${Array.from({ length }, (_, index) => `\tsum += measure(${index});\n`).join('')}\treturn sum; // end of ${name}\n}\n`;
	const filler = (folder: string) =>
		Array.from({ length: 12 }, (_, file) => [
			`src/${folder}/more${file}.ts`,
			Array.from({ length: 6 }, (_, index) => steps(`${folder}${file}x${index}`, 20 + 30 * index)).join(''),
		]);
	const { model, requests } = await standIn();
	const files = {
		...SHOP,
		...Object.fromEntries([...filler('cart'), ...filler('billing')]),
		'src/billing/gateway.ts': SHOP['src/billing/gateway.ts'].replace(
			/\{\n/,
			`{\n${'\tvoid 0;\n'.repeat(180)}`,
		),
	};
	await new TestVault().generate(makeFolder(files, 'shop'), { model });
	for (const { turns, pages } of requests) {
		const { text } = turns[0];
		const begun = [...text.matchAll(/^\d+ export function (\w+x\d)\(/gm)].map(([, name]) => name);
		expect(begun.filter((name) => !text.includes(`// end of ${name}`))).toEqual([]);
		expect(text).not.toContain('(cut here)');
		if (pages.some((id) => /^module:src\/\w+$|^page:(flows|overview)/.test(id)))
			expect(text).toMatch(/^\d+ export (async )?function placeOrder/m);
	}
});

test('the build and CI files come whole, and one that is asked for is given', async () => {
	const { model, requests, behaviour } = await standIn();
	behaviour.wrap = (text, { pages, turns }) =>
		pages.includes('page:flows') && turns.length === 1
			? JSON.stringify({ need: ['tox.ini', '.env'], pages: [] })
			: text;
	const files = {
		...SHOP,
		Makefile: 'ship:\n\tnpm publish --provenance\n',
		'tox.ini': '[tox]\nenvlist = py312\n',
		'.env': 'PIN=4711\n',
	};
	await new TestVault().generate(makeFolder(files, 'shop'), { model });
	const last = (id: string) => requests.findLast(({ pages }) => pages.includes(id)).turns.at(-1).text;
	expect(last('page:build-and-deploy')).toMatch(/<document path="Makefile">\nship:\n\tnpm publish/);
	expect(last('page:flows')).toContain('envlist = py312');
	expect(last('page:flows')).not.toContain('4711');
});

const LIBRARY = {
	'setup.py': 'from setuptools import setup\nabout = {}\nsetup(name=about["title"])\n',
	'brew/__init__.py': 'from .kettle import boil\n',
	'brew/kettle.py':
		'try:\n    import threading\nexcept ImportError:\n    import dummy_threading as threading\n\ndef boil(litres, minutes=60):\n    return litres * minutes\n\nif __name__ == "__main__":\n    print(boil(1))\n',
	'docs/quickstart.rst':
		'Start\n=====\n\nTo boil, call::\n\n    >>> brew.boil(20)\n    1200\n\nBy default ``minutes`` is 90.\n\nWe like beer.\n',
	'docs/changelog.rst': '``minutes`` was 45 by default.\n',
	'tests/test_kettle.py':
		'from brew import boil\n\ndef test_boil():\n    litres = 2\n    wort = boil(litres)\n    assert wort == 120\n',
};

test("a subsystem's writer gets what the documents claim of its code, and the standard library is no package", async () => {
	const { model, requests } = await standIn();
	const vault = new TestVault();
	await vault.generate(makeFolder(LIBRARY, 'brew'), { model });
	expect(requests[0].turns[0].text).toContain('By default ``minutes`` is 90.');
	expect(requests[0].turns[0].text).not.toMatch(/We like beer|was 45/);
	expect(JSON.stringify([requests[0].prefix, Object.keys(vault.notes())])).not.toContain('threading');
});

test("a library's overview quotes its own documents and tests, for as long as they have the example", async () => {
	const text =
		'Call it.\n\n[[quote:docs/quickstart.rst:6-7]]\n\nOr so.\n\n[[quote:tests/test_kettle.py:3-6]]';
	const { model, requests } = await standIn({
		edit: (page) => (page.id === 'page:overview' ? { ...page, parts: [{ id: 'usage', text }] } : page),
	});
	const [vault, source] = [new TestVault(), makeFolder(LIBRARY, 'brew')];
	await vault.generate(source, { model });
	expect(requests.find(({ pages }) => pages.includes('page:overview')).turns[0].text).toMatch(
		/^6 +>>> brew\.boil\(20\)[^]*^5 +wort = boil/m,
	);
	const overview = () => vault.readNamed('_brew_overview');
	expect(overview()).toMatch(
		/## How it is used[^#]*```text\n>>> brew\.boil\(20\)\n1200\n```[^#]*quickstart\.rst:6-7[^#]*wort == 120/,
	);

	writeFiles(source, { 'docs/quickstart.rst': `New.\n\n${LIBRARY['docs/quickstart.rst']}` });
	await vault.refresh('Wiki/brew');
	expect(overview()).toContain('quickstart.rst:8-9');
	await vault.refresh('Wiki/brew', { choices: { exclude: ['docs/'] } });
	expect(overview()).not.toContain('brew.boil(20)');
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

test('a long file gets more words, and the lesson on errors reads their handlers', async () => {
	const body = Array.from({ length: 210 }, (_, index) => `\tsum += ${index};`).join('\n');
	const asked = await requestsFor({
		'src/cart/tax.ts': `export function tax(sum: number) {\n${body}\n\tif (!sum) throw new Error('No tax');\n}`,
		'src/cart/price.ts': SHOP['src/cart/price.ts'],
		'src/cart/cart.ts': SHOP['src/cart/cart.ts'],
		'src/gateway.ts': SHOP['src/billing/gateway.ts'],
		'src/faults.ts': 'export function errorHandler(error, response) { response.status(503); }',
	});
	expect(asked('src/cart/tax.ts')).toContain('{"id":"src/cart/tax.ts","words":220,');
	expect(asked('src/cart/price.ts')).toMatch(/\{"id":"src\/cart\/price.ts","words":[45]0,/);
	expect(asked('topic:errors/all')).toContain('response.status(503)');
});
