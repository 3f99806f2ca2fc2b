import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import { workerScript } from 'virtual:parser-assets';
import { expect, test } from 'vitest';
import { noticeOf } from '../../scripts/licences.mjs';
import { git, makeFolder, makeRepository } from '../harness/sources';

const ROOT = join(import.meta.dirname, '../..');
const read = (path: string, root = ROOT) => readFileSync(join(root, path), 'utf8');
const json = (path: string, root = ROOT) => JSON.parse(read(path, root));

test("the manifest and the versions meet the directory's rules", () => {
	const [manifest, { version, description }] = [json('manifest.json'), json('package.json')];
	expect(manifest).toEqual({
		id: 'codebase-wiki',
		name: expect.stringMatching(/^[A-Za-z\d ()+-]+$/),
		version,
		minAppVersion: json('versions.json')[version],
		description,
		author: expect.stringMatching(/\S/),
		isDesktopOnly: true,
	});
	expect(description).toMatch(/^[A-Z][A-Za-z\d .,!?'"-]{8,248}\.$/);
	expect(manifest.name + description).not.toMatch(/obsi|sidian|plugin/i);
	for (const each of Object.entries(json('versions.json')).flat()) expect(each).toMatch(/^\d+\.\d+\.\d+$/);
});

test('npm version keeps them in step, under a bare tag, and refuses a prerelease', () => {
	const files = ['package.json', 'manifest.json', 'versions.json', '.npmrc', 'scripts/version.mjs'];
	const clone = makeRepository(Object.fromEntries(files.map((path) => [path, read(path)])));
	git(clone, 'config', 'user.name', 'Test');
	git(clone, 'config', 'user.email', 'test@example.com');
	const env = { PATH: process.env.PATH, HOME: makeFolder({}), npm_config_update_notifier: 'false' };
	const bump = (to: string) => execFileSync('npm', ['version', to], { cwd: clone, env, stdio: 'pipe' });

	bump('99.1.0');
	expect([git(clone, 'tag', '--points-at', 'HEAD'), git(clone, 'status', '--porcelain')]).toEqual([
		'99.1.0',
		'',
	]);
	const manifest = json('manifest.json');
	expect(json('manifest.json', clone)).toEqual({ ...manifest, version: '99.1.0' });
	expect(json('versions.json', clone)).toEqual({
		...json('versions.json'),
		'99.1.0': manifest.minAppVersion,
	});
	expect(() => bump('99.2.0-beta')).toThrow('only versions like 1.2.3');
});

test('main.js is under 5 MB, the most that Obsidian Sync takes', () => {
	expect(Buffer.byteLength(read('main.js'))).toBeLessThan(5_000_000);
});

test.each([
	['the reader of a language', 'for_range_loop'],
	['the reader of a framework', 'add_url_rule'],
	['the YAML parser', 'YAMLParseError'],
])('main.js holds %s either in the parser worker or outside it', (_, word) => {
	const count = (text: string) => text.split(word).length - 1;
	expect([count(workerScript), count(read('main.js')) - count(workerScript)].filter(Boolean)).toHaveLength(1);
});

test.each(['main.js', 'dist/cli.js'])('%s has its licences and no path of this machine', (path) => {
	const bundle = read(path);
	expect(bundle.includes(`${ROOT}/node_modules`)).toBe(false);
	const comments = bundle.slice(bundle.indexOf('Licences of bundled software'));
	const names = [...comments.matchAll(/--- (.*) ---/g)].flatMap(([, list]) =>
		list.split(', ').map((name) => name.split(' ')[0]),
	);
	expect(names).toEqual(
		expect.arrayContaining([
			'codebase-wiki',
			'@anthropic-ai/sdk',
			'isomorphic-git',
			'diff3',
			'd3-zoom',
			'web-tree-sitter',
			'tree-sitter-swift',
			'@pydantic/genai-prices',
		]),
	);
	expect(comments).toContain(/^Copyright.*/m.exec(read('node_modules/yaml/LICENSE'))[0]);
});

test('main.js prints shared licence terms once, and each notice is whole with its terms put back', () => {
	const comment = read('main.js').split('/*! Licences of bundled software').at(-1);
	const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();
	const [notices, ...rest] = comment.replace(/\*\/\n$/, '').split(/^=== Terms \d+ ===$/m);
	const terms = rest.map(oneLine);
	expect(terms).toEqual([...new Set(terms)]);
	expect(notices).not.toContain('Permission is hereby granted');
	const whole = oneLine(notices.replace(/\[Terms (\d+), below\]/g, (_, number) => terms[number - 1]));
	for (const name of ['@anthropic-ai/sdk', 'crc-32', 'diff', 'isomorphic-git', 'web-tree-sitter', 'yaml'])
		expect(whole).toContain(oneLine(noticeOf(`node_modules/${name}`).text).replaceAll('*/', '* /'));
});

test('dist/mermaid.js has its licences', () => {
	expect(read('dist/mermaid.js')).toMatch(/^--- .*\bmermaid 11\./m);
});

test('a licence that asks for more than a notice stops the build', () => {
	const folder = makeFolder({
		'package.json': JSON.stringify({ name: 'shared', license: '(MIT AND GPL-3.0)' }),
	});
	expect(() => noticeOf(folder)).toThrow('shared has the licence');
});
