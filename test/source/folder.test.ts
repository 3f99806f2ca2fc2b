import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { dirname, join } from 'pathe';
import { describe, expect, test } from 'vitest';
import { MAX_ENTRIES, MAX_FILE_BYTES, MAX_NESTING } from '../../src/source/limits';
import { openSource } from '../../src/source/open';
import { readText } from '../../src/source/text';
import { git, makeFolder, testHost, writeFiles } from '../harness/sources';
import { failureOf, pathsOf, reasonsOf } from './snapshots';

const host = testHost();
const open = (input, options?) => openSource(input, host, options);

test('a plain folder has its files, and no revision or history', async () => {
	const folder = makeFolder({ 'src/größe 注文.ts': 'a', 'README.md': 'b', '.DS_Store': '' });
	const snapshot = await open(folder);
	expect(snapshot).toMatchObject({
		name: 'shop',
		origin: { type: 'folder', path: folder },
		revision: null,
		skipped: [],
	});
	expect(pathsOf(snapshot)).toEqual(['README.md', 'src/größe 注文.ts']);
	expect(await readText(snapshot, 'src/größe 注文.ts')).toBe('a');
	expect(await snapshot.history()).toBeNull();
});

test('names what it leaves out, and reads none of it', async () => {
	const deep = 'd/'.repeat(MAX_NESTING + 1);
	const folder = makeFolder({
		'a.ts': '',
		'node_modules/x/index.js': '',
		'py311/pyvenv.cfg': '',
		'docs/guide.md': '',
		'a.test.ts': '',
		'dump.sql': new Uint8Array(MAX_FILE_BYTES + 1),
		[`${deep}a.ts`]: '',
		'two\nlines.ts': '',
		'film.mp4': `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 12345\n`,
	});
	execFileSync('mkfifo', [join(folder, 'pipe')]);
	const snapshot = await open(folder, { exclude: ['./docs', '*.test.ts'] });
	expect(pathsOf(snapshot)).toEqual(['a.ts']);
	expect(reasonsOf(snapshot)).toEqual({
		'node_modules/': 'installed dependencies',
		'py311/': 'installed dependencies',
		'docs/': 'excluded',
		'a.test.ts': 'excluded',
		'dump.sql': 'larger than 10 MB',
		[deep]: 'nested over 64 deep',
		'two?lines.ts': 'unusable name',
		'film.mp4': 'stored in git lfs',
		pipe: 'not a regular file',
	});
	for (const path of ['a.test.ts', '../shop/a.ts']) {
		expect(await failureOf(snapshot.read(path))).toContain('is not a file of this source');
	}
});

test('never lists a file that holds credentials, whatever it is called', async () => {
	const key = `-----BEGIN OPENSSH PRIVATE KEY-----\n${'QUJD1234'.repeat(9)}\n-----END OPENSSH PRIVATE KEY-----\n`;
	const named = [
		'.env',
		'api/.env.production',
		'prod.env',
		'.npmrc',
		'id_ed25519',
		'tls/server.key',
		'secrets.yaml',
	];
	const hidden = {
		deploy: key,
		'shop-4f2a.json': JSON.stringify({ type: 'service_account', private_key: key }),
	};
	const kept = ['.env.example', 'credentials.py', 'env.d.ts', 'id_ed25519.pub', 'secrets/store.go'];
	const files = Object.fromEntries([...named, ...kept].map((path) => [path, 'A=1']));
	const snapshot = await open(makeFolder({ ...files, ...hidden }));
	expect(pathsOf(snapshot)).toEqual(kept);
	expect(reasonsOf(snapshot)).toEqual(
		Object.fromEntries([...named, ...Object.keys(hidden)].map((path) => [path, 'may hold credentials'])),
	);
});

test('a link leads only to a file that is source anyway', async () => {
	const folder = makeFolder({ 'src/a.ts': 'a', '.env': 'A=1', '../outside/b.ts': 'b' });
	const links = {
		'alias.ts': 'src/a.ts',
		'config.txt': '.env',
		'out.ts': '../outside/b.ts',
		out: '../outside',
		parent: '..',
		'src/round': '..',
		self: 'self',
		gone: 'nothing',
	};
	for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, link));
	const snapshot = await open(folder);
	expect(pathsOf(snapshot)).toEqual(['alias.ts', 'src/a.ts']);
	expect(await readText(snapshot, 'alias.ts')).toBe('a');
	expect(reasonsOf(snapshot)).toEqual({
		'.env': 'may hold credentials',
		'config.txt': 'may hold credentials',
		'out.ts': 'link out of the source',
		out: 'link out of the source',
		parent: 'link out of the source',
		'src/round': 'link to no source file',
		self: 'broken link',
		gone: 'broken link',
	});
});

test('a wiki is never its own source', async () => {
	const folder = makeFolder({
		'a.ts': '',
		'notes/Wiki/shop/Overview.md': '',
		'notes/.obsidian/app.json': '',
	});
	symlinkSync(join(folder, 'notes'), join(folder, '../vault'));
	const leaveOut = [join(folder, '../vault/Wiki'), join(folder, 'not yet')];
	expect(await open(folder, { leaveOut })).toMatchObject({ files: [{ path: 'a.ts' }], skipped: [] });
	expect(await failureOf(open(join(folder, 'notes/Wiki'), { leaveOut }))).toContain(
		'where wikis are written',
	);
});

test('a folder is found as people type it', async () => {
	const folder = join(host.folders.home, 'my (old) shop');
	writeFiles(folder, { 'a.ts': '', '.git/description': '' });
	symlinkSync(folder, join(host.folders.home, 'link'));
	const spellings = [
		` ${folder}/ `,
		`"${folder}"`,
		`'${folder}'`,
		`“${folder}”`,
		folder.replace(/[ ()]/g, '\\$&'),
		folder.replaceAll('/', '\\'),
		pathToFileURL(folder).href,
		`file://localhost${folder}`,
		`${folder}/.git`,
		'~/my (old) shop',
		'~/link',
		'home/link',
	];
	for (const typed of spellings) {
		const { origin } = await open(typed, { base: dirname(host.folders.home) });
		expect(origin, typed).toEqual({ type: 'folder', path: folder });
	}
});

test.each([
	['C:\\code\\shop\\', 'C:/code/shop'],
	['file:///C:/code/my%20shop', 'C:/code/my shop'],
	['\\\\server\\code\\shop', '//server/code/shop'],
	['file://server/code/shop', '//server/code/shop'],
])('the Windows path %s', async (typed, path) => {
	const folder = makeFolder({ 'a.ts': '' });
	const windows = {
		...host,
		disk: { ...host.disk, realPath: async (asked) => (asked === path ? folder : null) },
	};
	expect(pathsOf(await openSource(typed, windows))).toEqual(['a.ts']);
});

describe('bad input', () => {
	test('a missing path', async () => {
		const folder = makeFolder({ 'src/a.ts': '' });
		expect(await failureOf(open(`${folder}/nope`))).toBe(
			`There is no folder at ${folder}/nope; check the path.`,
		);
		expect(await failureOf(open('src/nope', { base: folder }))).toContain('There is no folder at src/nope');
		expect(await failureOf(open(' "" '))).toContain('No source was given');
	});

	test('a file, a bare repository, or a ref for a folder', async () => {
		const folder = makeFolder({ 'a.ts': '' });
		git(folder, 'init', '--bare', 'bare.git');
		expect(await failureOf(open(`${folder}/a.ts`))).toContain('is a file, not a folder');
		expect(await failureOf(open(`${folder}/bare.git`))).toContain('is a bare git repository');
		expect(await failureOf(open(folder, { ref: 'v1' }))).toContain('read as it is on disk');
	});

	test('nothing to read', async () => {
		const folder = makeFolder({});
		mkdirSync(join(folder, 'src'));
		expect(await failureOf(open(folder))).toContain('is empty');
		writeFiles(folder, { '.env': '', 'a.ts': '' });
		expect(await failureOf(open(folder, { exclude: ['*.ts'] }))).toContain(
			'left out (excluded, may hold credentials)',
		);
	});

	test('too many files, refused before one is opened', async () => {
		const entries = Array.from({ length: MAX_ENTRIES + 1 }, (_, at) => ({
			name: `${at}.c`,
			kind: 'file' as const,
		}));
		const crowded = { ...host, disk: { ...host.disk, list: async () => entries } };
		expect(await failureOf(openSource(makeFolder({}), crowded))).toContain('more than 200,000 files');
	});

	test('a file that goes after the listing', async () => {
		const folder = makeFolder({ 'a.ts': '' });
		const snapshot = await open(folder);
		rmSync(join(folder, 'a.ts'));
		expect(await failureOf(snapshot.read('a.ts'))).toContain('was removed');
	});
});

test('can be cancelled', async () => {
	const cancel = new AbortController();
	const opening = open(makeFolder({ 'a.ts': '' }), {
		signal: cancel.signal,
		onStep: () => cancel.abort('stop'),
	});
	await expect(opening).rejects.toBe('stop');
});
