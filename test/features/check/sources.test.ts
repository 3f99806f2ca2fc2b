import { expect, test } from 'vitest';
import { startRegistry, tarball } from '../../harness/registry-server';
import { SHOP } from '../../harness/shop';
import { git, makeRepository } from '../../harness/sources';
import { standIn, TestVault } from '../../harness/vault';
import { page, startWebsite } from '../../harness/website';
import { check, told } from './checked';

const SMALL = {
	'package.json': '{"name":"shop","repository":"acme/shop"}',
	'price.ts': SHOP['src/cart/price.ts'],
};

const SOURCES = {
	'a repository on GitHub'() {
		const shop = makeRepository(SHOP);
		git(shop, 'remote', 'add', 'origin', 'https://github.com/acme/shop.git');
		git(shop, 'update-ref', 'refs/remotes/origin/main', 'HEAD');
		return shop;
	},
	async 'a package'(vault: TestVault) {
		const registry = await startRegistry();
		registry.npm('shop', '1.0.0', tarball(SMALL));
		vault.workspace.access = { registries: registry.registries };
		return 'npm:shop';
	},
	async 'a website'() {
		const pages = {
			'/': page('Shop', '<h1>Sell</h1><a href="/docs">Docs</a>'),
			'/docs': page('Docs', '<p>Carts.</p>'),
		};
		return (await startWebsite(pages)).site;
	},
};

test.each(Object.keys(SOURCES))('a new wiki of %s has no findings, with or without prose', async (name) => {
	const vault = new TestVault();
	const source = await SOURCES[name](vault);
	for (const options of [{}, { model: (await standIn()).model }]) {
		await vault.generate(source, options);
		const { findings, failedSources } = await check(vault);
		expect([...told(findings), ...failedSources]).toEqual([]);
	}
});
