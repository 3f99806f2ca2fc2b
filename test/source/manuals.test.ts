import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { startRegistry, tarball } from '../harness/registry-server';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { expectToLast, textFor } from '../harness/requests';

const LESSON = 'Wiki/shop/topics/Working with express.md';
const README = `# express

[![A badge](https://example.com/badge.svg)](https://example.com)

Routes run in the order that they were added.

## Routing

A handler must end the response.

## Sponsors

Many thanks.
`;
const LOCKED = {
	...SHOP,
	'package-lock.json': JSON.stringify({
		lockfileVersion: 3,
		packages: { '': {}, 'node_modules/express': { version: '4.19.2' } },
	}),
};
const installed = (version: string) => ({
	'node_modules/express/package.json': JSON.stringify({ version }),
	'node_modules/express/Readme.md': README,
});

async function scene() {
	const [server, registry, vault] = [await standIn(), await startRegistry(), new TestVault()];
	vault.workspace.access = { registries: registry.registries };
	const publish = (version: string) =>
		registry.npm('express', version, tarball({ 'index.js': '', 'Readme.md': `Published as ${version}.` }));
	const read = () => textFor(server.requests, 'topic:library/express');
	return { server, model: server.model, registry, vault, publish, read };
}

test('the installed README reaches the writer, without its badges and thanks, and no registry is asked', async () => {
	const { server, model, registry, vault, read } = await scene();
	await vault.generate(makeFolder({ ...LOCKED, ...installed('4.19.2') }), { model });
	expect(read()).toMatch(/library="express" version="4.19.2">[^]*Routes run in[^]*must end the response/);
	expect(read()).not.toMatch(/badge|Many thanks/);
	expect(vault.read(LESSON)).toMatch(/draws on the README of .*express.* 4\.19\.2, from the installed copy/);
	expect(registry.requests).toEqual([]);
	await expectToLast(vault, server);
});

test('where the installed copy is another version, the registry gives the locked one, after the estimate', async () => {
	const { model, registry, vault, publish, read } = await scene();
	['4.19.2', '5.0.0'].forEach(publish);
	const source = makeFolder({ ...LOCKED, ...installed('3.0.0') });
	const { wikis } = await vault.prepare([{ source }], { model });
	expect(wikis[0].proposal.lookUps).toEqual(['express']);
	expect(registry.requests).toEqual([]);

	await vault.generate(source, { model });
	expect(read()).toContain('Published as 4.19.2.');
	expect(vault.read(LESSON)).toContain('4.19.2, from its registry');
	expect(registry.requests).toHaveLength(2);
});

test('with look-ups off, a registry that fails, or a link out of the source, the note says that it had none', async () => {
	const { model, registry, vault, read } = await scene();
	const source = makeFolder(LOCKED);
	mkdirSync(join(source, 'node_modules/express'), { recursive: true });
	symlinkSync(
		join(makeFolder({ 'README.md': 'Private.' }), 'README.md'),
		join(source, 'node_modules/express/README.md'),
	);
	await vault.generate(source, { model, choices: { lookUps: false } });
	expect(registry.requests).toEqual([]);
	expect(read()).toContain('None is at hand.');
	expect(vault.read(LESSON)).toContain('This note had no documentation of');
	expect(vault.read('Wiki/shop/_settings.md')).toContain('look-ups: false');

	const other = new TestVault();
	other.workspace.access = vault.workspace.access;
	expect(await other.generate(source, { model })).toMatchObject({ outcome: 'done' });
	expect(registry.requests).toHaveLength(1);
	expect(other.read(LESSON)).toContain('This note had no documentation of');
});

test('a Python library’s description is read from the project’s environment', async () => {
	const { server, model, vault } = await scene();
	const source = makeFolder({
		'requirements.txt': 'Flask==3.0.0\n',
		'app.py': 'from flask import Flask\n\napp = Flask(__name__)\n',
		'.venv/lib/python3.12/site-packages/flask-3.0.0.dist-info/METADATA':
			'Name: Flask\n\nA light framework.\n',
	});
	await vault.generate(source, { model });
	expect(textFor(server.requests, /^topic:library/)).toMatch(/version="3.0.0">\nA light framework\.\n/);
});
