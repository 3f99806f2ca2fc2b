import { expect, test } from 'vitest';
import { createEngine } from '../../../src/api/engine';
import { audit } from '../../harness/audit';
import { commandLine } from '../../harness/cli';
import { NOTES, SHOP } from '../../harness/shop';
import { commit, makeFolder, makeRepository, writeFiles } from '../../harness/sources';
import { TestVault } from '../../harness/vault';
import { check } from '../check/checked';

const STACK = {
	'api/pyproject.toml': '[project]\nname = "api"\ndependencies = ["fastapi"]\n',
	'api/crud.py': 'def authenticate(name):\n    return name\n\n\ndef list_items():\n    return []\n',
	'api/main.py': `import os
from fastapi import FastAPI
from crud import authenticate, list_items

app = FastAPI()


@app.post("/login")
def login(name):
    return authenticate(name)


@app.get("/items")
def items():
    return list_items()[: int(os.environ["PAGE"])]
`,
	'api/tests/test_login.py': `from fastapi.testclient import TestClient
from main import app

client = TestClient(app)


def test_login():
    client.post("/login")


def test_items():
    client.get("/items")
`,
	'api/tests/test_smoke.py': 'def test_boots():\n    assert 1\n',
	'web/auth.ts': "export function useAuth() {\n\treturn fetch('/login', { method: 'POST' });\n}\n",
	'web/pay.ts': `export interface Method { pay(): void; }
export class Card implements Method { pay() {} }
export function checkOut(method: Method) { method.pay(); }
`,
};

async function opened(source: string, files = {}) {
	const vault = new TestVault(files);
	await vault.generate(source);
	return { vault, wiki: await createEngine(vault.workspace).open('shop') };
}

test('a function leads to its route, its client and its test, and history to the test that no call does', async () => {
	const source = makeRepository(STACK);
	for (const mark of ['# a', '# b'])
		commit(source, {
			'api/crud.py': STACK['api/crud.py'] + mark,
			'api/tests/test_smoke.py': STACK['api/tests/test_smoke.py'] + mark,
		});
	const { wiki } = await opened(source);
	const { impact } = await wiki.impact('crud.py#authenticate');
	expect(impact).toMatchObject({
		dependents: [
			{ name: 'login', depth: 1, certain: true },
			{ path: 'web/auth.ts', name: 'useAuth', depth: 2 },
		],
		routes: [{ method: 'POST', route: '/login' }],
		clients: [{ name: 'useAuth' }],
		tests: [{ path: 'api/tests/test_login.py', name: 'test_login' }],
		commands: ['cd api && python3 -m pytest tests/test_login.py::test_login'],
		changesWith: [{ path: 'api/tests/test_smoke.py', commits: 2, isTest: true }],
	});
	const names = async (id: string) =>
		(await wiki.impact(id)).impact.dependents.map(({ name, certain }) => `${name}${certain ? '' : '?'}`);
	expect(await names('post /login')).toEqual(['useAuth']);
	expect(await names('PAGE')).toEqual(['items']);
	expect(await names('Card.pay')).toEqual(['checkOut?']);
	expect(await names('Method.pay')).toEqual(expect.arrayContaining(['Card.pay', 'checkOut']));
	expect((await wiki.impact('api/crud.py')).impact.routes).toHaveLength(2);
	await expect(wiki.impact('autenticate')).rejects.toThrow('the nearest are api/crud.py#authenticate');
	await expect(wiki.impact('pay')).rejects.toThrow('give one of web/pay.ts#Method.pay, web/pay.ts#Card.pay');
});

test('a table leads to what uses it, and a kept impact follows the code until it is deleted', async () => {
	const source = makeFolder(SHOP);
	const { vault, wiki } = await opened(source);
	expect((await wiki.impact('table:order')).impact.dependents.map(({ name }) => name)).toEqual(
		expect.arrayContaining(['Order', 'placeOrder']),
	);
	const [{ note }] = (await (await (await wiki.impact('format')).keep()).start().finished).wikis;
	expect(vault.read(note)).toContain('reaches nothing else');
	writeFiles(source, {
		'src/cart/label.ts': "import { format } from './price';\nexport const label = () => format(1);\n",
	});
	await vault.refresh(NOTES.wiki);
	expect(vault.read(note)).toContain('label.ts|label]] at `src/cart/label.ts:2`, directly');
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	await vault.workspace.vault.trash(note);
	await vault.refresh(NOTES.wiki);
	expect([vault.has(note), vault.read(NOTES.settings).includes('impacts:')]).toEqual([false, false]);
});

test('no path leads outside the source or to a withheld file', async () => {
	const source = makeFolder(SHOP);
	writeFiles(`${source}/..`, { 'outside.ts': 'secret' });
	const { wiki } = await opened(source);
	await expect(wiki.file('.env')).rejects.toThrow('may hold credentials');
	for (const path of ['../outside.ts', `${source}/../outside.ts`, 'src/../../outside.ts'])
		await expect(wiki.file((await wiki.locate(`${path}:1`)).path)).rejects.toThrow('There is no file');
	expect((await wiki.file('src/billing/gateway.ts')).text).not.toContain('c0rrect');
	expect((await wiki.file('README.md')).text).toContain('# Shop');
});

test('check says when code that a note cites has changed or gone', async () => {
	const source = makeFolder(SHOP);
	const { vault, wiki } = await opened(source);
	const cited = await Promise.all(
		['round', 'format', 'charge', 'POST /orders'].map((name) => wiki.citation(name)),
	);
	vault.write('Diary.md', `${cited.join('\n')}\n[[${NOTES.price}]] (\`a.b\`)`);
	writeFiles(source, {
		'src/cart/price.ts': `\n\n${SHOP['src/cart/price.ts'].replace('* 5', '* 10').replace('format', 'show')}`,
	});
	await vault.refresh(NOTES.wiki);
	expect((await check(vault)).findings).toMatchObject([
		{ kind: 'citation', note: 'Diary.md', text: 'src/cart/price.ts#round has changed since you cited it.' },
		{ kind: 'citation', text: 'src/cart/price.ts#format is gone.' },
	]);
});

test('the command line gives the impact and the changes as JSON', async () => {
	const source = makeRepository(SHOP);
	const { vault } = await opened(source);
	const json = async (...words: string[]) =>
		JSON.parse(
			(
				await commandLine()(
					...[...words, '--vault', vault.root, '--folder', 'Wiki', '--source', source, '--json'],
				)
			).stdout,
		);
	expect(await json('impact', 'shop', 'src/cart/price.ts#round')).toMatchObject({
		routes: [{ method: 'POST', route: '/orders' }],
		tests: [{ path: 'test/cart.test.ts', name: 'an empty cart costs nothing' }],
	});
	commit(source, { 'src/server.ts': `${SHOP['src/server.ts']}app.get('/version', postOrder);\n` });
	expect(await json('changes', 'shop', 'HEAD~1..HEAD')).toMatchObject({
		symbols: [],
		routes: [{ method: 'GET', route: '/version', change: 'added' }],
	});
});
