import { describe, expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { commandLine } from '../harness/cli';
import { startRegistry, tarball } from '../harness/registry-server';
import { makeFolder } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';
import { page, startWebsite } from '../harness/website';
import { served } from './served';
import { failureOf } from './snapshots';

const release = (name: string) =>
	tarball({
		'package.json': JSON.stringify({ name: 'shop', repository: 'acme/shop' }),
		'cart.js': `export function ${name}(cart, item) {\n\tif (!item) return cart;\n\tconst next = [...cart];\n\tnext.push(item);\n\treturn next;\n}\n`,
	});

describe('the wiki of a package', () => {
	async function scene() {
		const registry = await startRegistry();
		registry.npm('shop', '1.0.0', release('add'));
		const vault = new TestVault();
		vault.workspace.access = { registries: registry.registries };
		return { registry, vault, overview: () => vault.read('Wiki/shop/_shop_overview.md') };
	}

	test('names its version and links its repository', async () => {
		const { vault, overview } = await scene();
		const { model } = await standIn();
		expect((await vault.generate('npm:shop', { model })).outcome).toBe('done');
		expect(overview()).toContain('`npm:shop`, version `1.0.0`');
		expect(overview()).toContain('[acme/shop](https://github.com/acme/shop)');
		const notes = Object.values(vault.notes()).join('\n');
		expect(notes).toContain('([published package](https://github.com/acme/shop))');
		expect(notes).not.toMatch(/working copy|127\.0\.0\.1/);
		expect(vault.read('Wiki/_index.md')).toMatch(/`npm:shop` *\| *package/);
		expect(await audit(vault.notes())).toEqual([]);
	});

	test('follows the latest version, until one is chosen', async () => {
		const { vault, registry, overview } = await scene();
		await vault.generate('npm:shop');
		registry.npm('shop', '2.0.0', release('append'));
		await vault.refresh('Wiki/shop');
		expect(overview()).toContain('`2.0.0`');
		expect((await vault.generate('npm:shop@1.0.0')).wiki).toBe('Wiki/shop');
		await vault.refresh('Wiki/shop');
		expect(overview()).toContain('`1.0.0`');
	});

	test('loses nothing to a bad download', async () => {
		const { vault, registry } = await scene();
		await vault.generate('npm:shop');
		const before = vault.stamps();
		registry.npm('shop', '2.0.0', release('append')).integrity = `sha512-${'A'.repeat(86)}==`;
		expect(await failureOf(vault.refresh('Wiki/shop'))).toContain('does not match its checksum');
		expect(vault.stamps()).toEqual(before);
	});
});

describe('the wiki of a website', () => {
	const key = `sk-ant-api03-${'a1B2'.repeat(20)}`;
	const pages = () => ({
		'/': page(
			'Shop &lt;% run() %>',
			`<h1>Sell ![[secret]] &lt;img src=x></h1><p>Try ${key}</p><a href="/docs">Docs</a>`,
			`<meta name="description" content="A [shop](http://a.example) ${key}">`,
		),
		'/docs': page('Docs', '<h2>Carts</h2><p>A cart is frozen once submitted.</p>'),
	});
	const namesIn = (vault: TestVault) =>
		Object.keys(vault.notes()).flatMap((path) => /^Wiki\/127\.0\.0\.1\/([^_].*)\.md$/.exec(path)?.[1] ?? []);

	test('is marked, has no notes on code, and keeps what the pages say as text', async () => {
		const { site } = await startWebsite(pages());
		const vault = new TestVault();
		const { wiki } = await vault.generate(site);
		expect(namesIn(vault)).toEqual(['observations', 'technology-choices']);
		expect(await audit(vault.notes())).toEqual([]);

		const service = await standIn({ lie: true });
		expect((await vault.refresh(wiki, { model: service.model })).outcome).toBe('done');
		expect(namesIn(vault)).toEqual(['architecture', 'glossary', 'observations', 'technology-choices']);
		for (const name of [...namesIn(vault), '_127.0.0.1_overview'])
			expect(vault.read(`${wiki}/${name}.md`)).toContain('> [!warning] External observation only');
		expect(vault.read('Wiki/_index.md')).toMatch(/\| *website *\|/);
		expect(await audit(vault.notes())).toEqual([]);
		const sent = JSON.stringify(service.requests.map(({ body }) => body));
		expect(sent).toContain('A cart is frozen once submitted.');
		expect(sent + JSON.stringify(filesIn(vault.root))).not.toContain(key);
	});

	test('is written again only when the site has changed, and stays when the site is gone', async () => {
		const website = await startWebsite(pages());
		const { model } = await standIn();
		const vault = new TestVault();
		const { wiki } = await vault.generate(website.site, { model });
		const before = vault.stamps();
		expect((await vault.refresh(wiki, { model })).usage.requests).toBe(0);
		website.pages['/'] = undefined;
		expect(await failureOf(vault.refresh(wiki, { model }))).toContain('There is no page at');
		expect(vault.stamps()).toEqual(before);
		website.pages['/'] = page('Shop', '<h1>Sell more</h1>');
		expect((await vault.refresh(wiki, { model })).usage.requests).toBeGreaterThan(0);
	});

	test('gives a model with a small window some of every page', async () => {
		const long = (word: string) =>
			page(word, `<a href="/docs">Docs</a>${`<p>All about ${word}.</p>`.repeat(900)}`);
		const { site } = await startWebsite({ '/': long('selling'), '/docs': long('carts') });
		const service = await standIn({ window: 8000 });
		expect((await new TestVault().generate(site, { model: service.model })).outcome).toBe('done');
		const { turns } = service.requests.find(({ pages }) => pages.includes('page:architecture'));
		expect(JSON.stringify(turns)).toMatch(/All about selling.*All about carts/);
	});

	test('does not replace that of a repository which has become one', async () => {
		const scene = await served({ 'a.ts': 'export const a = 1;\n' });
		const vault = new TestVault();
		const { wiki } = await vault.generate(scene.url);
		const before = vault.stamps();
		scene.gate = (_, response) => response.setHeader('content-type', 'text/html').end('<h1>For sale</h1>');
		expect(await failureOf(vault.refresh(wiki))).toContain('There is no git repository');
		expect(vault.stamps()).toEqual(before);
	});
});

describe('the command line', () => {
	test('takes registries from its flags and tokens from the environment, and stores neither', async () => {
		const registry = await startRegistry();
		registry.npm('shop', '1.0.0', release('add'));
		registry.pypi('till', '2.0', { 'till.tar.gz': tarball({ 'till.py': 'def ring(): pass\n' }) });
		registry.gate = ({ headers }, response) => !headers.authorization && response.writeHead(401).end();
		const repository = await served(
			{ 'a.ts': 'export const a = 1;\n' },
			async ({ headers }, response, answer) =>
				headers.authorization === `Basic ${btoa('me:hunter2=')}`
					? response.end(await answer())
					: response.writeHead(401).end(),
		);
		const vault = makeFolder({}, 'vault');
		const flags = ['--vault', vault, '--npm-registry', registry.url, '--pypi-registry', registry.url];
		const tokens = `${registry.host}=hunter2, ${repository.server.url}=me:hunter2=`;
		const cli = commandLine({ CODEBASE_WIKI_TOKENS: tokens });
		const made = await cli('generate', 'npm:shop', 'pypi:till==2.0', repository.url, ...flags);
		expect(made).toMatchObject({ code: 0 });
		expect(await cli('refresh', ...flags)).toMatchObject({ code: 0 });
		expect(JSON.stringify([made, filesIn(vault), filesIn(cli.home)])).not.toContain('hunter2');
		const facts = await cli('facts', 'pypi:till', '--pypi-registry', registry.url);
		expect(JSON.parse(facts.stdout).symbols).toMatchObject([{ name: 'ring' }]);

		const before = filesIn(vault);
		const refused = await commandLine()('refresh', 'till', ...flags);
		expect([refused.code, refused.stderr]).toEqual([
			1,
			expect.stringContaining(`for ${registry.host} to CODEBASE_WIKI_TOKENS`),
		]);
		const garbled = await commandLine({ CODEBASE_WIKI_TOKENS: 'hunter2' })('refresh', ...flags);
		expect([garbled.code, garbled.stderr]).toEqual([
			2,
			expect.stringContaining('CODEBASE_WIKI_TOKENS cannot be read'),
		]);
		expect(garbled.stderr).not.toContain('hunter2');
		expect(filesIn(vault)).toEqual(before);
	});

	test("takes a website's repository only with --yes", async () => {
		const { site, repository } = await startWebsite({ '/': page('Shop', '<a href="/shop">Source</a>') });
		const vault = makeFolder({}, 'vault');
		const cli = commandLine();
		const unasked = await cli('generate', site, '--vault', vault);
		expect([unasked.code, unasked.stderr]).toEqual([
			1,
			expect.stringContaining(`links the repository ${repository}`),
		]);
		expect(filesIn(vault)).toEqual({});
		expect(await cli('generate', site, '--vault', vault, '--yes')).toMatchObject({ code: 0 });
		expect(filesIn(vault)['Codebase Wiki/shop/_settings.md']).toContain(`source: ${repository}`);
	});
});
