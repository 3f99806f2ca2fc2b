import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, symlinkSync } from 'node:fs';
import { constants, deflateRawSync, gunzipSync, gzipSync } from 'node:zlib';
import { dirname } from 'pathe';
import { describe, expect, test } from 'vitest';
import { MAX_FILE_BYTES, MEGABYTE } from '../../src/source/limits';
import { openSource } from '../../src/source/open';
import { readText } from '../../src/source/text';
import { startRegistry, tarball, zip } from '../harness/registry-server';
import { makeFolder, testHost } from '../harness/sources';
import { serve } from '../host/serve';
import { failureOf, pathsOf, reasonsOf } from './snapshots';

async function published(archive: Uint8Array = tarball({ 'a.js': 'one' })) {
	const registry = await startRegistry();
	const host = testHost();
	const dist = registry.npm('shop', '1.0.0', archive);
	const open = (input = 'npm:shop', options = {}) =>
		openSource(input, host, { registries: registry.registries, ...options });
	return { registry, host, dist, open };
}

describe('npm', () => {
	test('a package is read in memory, and its scripts are not run', async () => {
		const manifest = JSON.stringify({ scripts: { postinstall: 'touch ~/ran' } });
		const long = `${'größe/'.repeat(25)}b.js`;
		const { open, host } = await published(
			tarball({ 'a.js': 'one', [long]: '', 'package.json': manifest, '.env': 'A=1' }),
		);
		const snapshot = await open();
		expect(pathsOf(snapshot)).toEqual(['a.js', long, 'package.json']);
		expect(reasonsOf(snapshot)).toEqual({ '.env': 'may hold credentials' });
		expect(await readText(snapshot, 'a.js')).toBe('one');
		expect(snapshot.origin).toEqual({ type: 'package', url: 'npm:shop' });
		expect(await host.disk.list(host.folders.home)).toEqual([]);
	});

	test('a version, a range, a tag, a scope or the page of a package', async () => {
		const { registry, open } = await published();
		for (const [version, tag] of [
			['1.3.0', 'old'],
			['1.2.0', 'latest'],
			['2.0.0-rc.1', 'next'],
			['0.9.0', 'old'],
		])
			registry.npm('@acme/cart', version, tarball({ 'a.js': version }, 'cart'), tag);
		for (const [input, version] of [
			['npm:@acme/cart', '1.2.0'],
			[' NPM: @acme/cart@1.3.0 ', '1.3.0'],
			['npm:@acme/cart@v1.3.0', '1.3.0'],
			['npm:@acme/cart@^1', '1.2.0'],
			['npm:@acme/cart@0', '0.9.0'],
			['npm:@acme/cart@next', '2.0.0-rc.1'],
			['https://www.npmjs.com/package/@acme/cart/v/1.3.0?activeTab=code', '1.3.0'],
		]) {
			const snapshot = await open(input);
			expect([snapshot.name, snapshot.release.version, await readText(snapshot, 'a.js')]).toEqual([
				'acme--cart',
				version,
				version,
			]);
		}
		expect((await open('npm:@acme/cart@1.3.0', { ref: '0.9.0' })).origin.ref).toBe('0.9.0');
	});

	test.each([
		['acme/shop', 'https://github.com/acme/shop'],
		['gitlab:acme/shop#main', 'https://gitlab.com/acme/shop'],
		[{ url: 'git+https://me:hunter2@github.com/acme/shop.git' }, 'https://github.com/acme/shop'],
		[
			{ url: 'git@github.com:acme/all.git', directory: './packages/shop' },
			'https://github.com/acme/all/tree/HEAD/packages/shop',
		],
		['javascript:alert(1)', null],
		[undefined, null],
	])('the repository %j', async (repository, page) => {
		const { open } = await published(tarball({ 'package.json': JSON.stringify({ repository }) }));
		expect((await open()).release.repositoryUrl).toBe(page);
	});

	test('code that is there twice is read once', async () => {
		const empty = (...paths: string[]) => tarball(Object.fromEntries(paths.map((path) => [path, ''])));
		const built = await published(
			empty('src/a.ts', 'dist/bundle.js', 'lib/esm/a.js', 'lib/a.d.ts', 'lib/own.js', 'test/a.js'),
		);
		expect(pathsOf(await built.open())).toEqual(['lib/own.js', 'src/a.ts', 'test/a.js']);
		const twins = await published(empty('dist/a.js', 'dist/a.cjs', 'dist/b.cjs', 'src/addon.cc'));
		expect(reasonsOf(await twins.open())).toEqual({ 'dist/a.cjs': 'another build of the same file' });
	});

	test("a mirror's own archive is taken where it passes on the public address", async () => {
		const { open, dist, host, registry } = await published();
		dist.tarball = 'https://registry.npmjs.org/shop/-/shop-1.0.0.tgz';
		// Should the address be followed, it then leads nowhere.
		const { fetch } = host;
		host.fetch = (url, init) => (`${url}`.startsWith(registry.url) ? fetch(url, init) : Promise.reject());
		expect(pathsOf(await open())).toEqual(['a.js']);
	});
});

describe('PyPI', () => {
	test('the source archive goes before a wheel, and names are normalised', async () => {
		const { registry, open } = await published();
		const wheel = zip({ 'my_shop/a.py': 'wheel', 'my_shop-1.0.dist-info/METADATA': '' });
		registry.pypi('my-shop', '0.8', { 'a.zip': zip({ 'my-shop-0.8/setup.py': '' }) });
		registry.pypi('my-shop', '0.9', { 'b-win32.whl': zip({ 'b.pyd': '' }), 'b-py3-none-any.whl': wheel });
		registry.pypi('my-shop', '1.0', {
			'c-py3-none-any.whl': wheel,
			'c.tar.gz': tarball({ 'c.py': '' }, 'c'),
		});
		const latest = await open('pypi:My_Shop[fast]', { registries: { pypi: `${registry.url}/simple/` } });
		expect([latest.origin.url, latest.release.version, pathsOf(latest)]).toEqual([
			'pypi:my-shop',
			'1.0',
			['c.py'],
		]);
		expect(await readText(await open('pypi:my.shop == 0.9'), 'my_shop/a.py')).toBe('wheel');
		expect(pathsOf(await open('https://pypi.org/project/my-shop/0.8/'))).toEqual(['setup.py']);
	});

	test.each([
		[
			{ Funding: 'https://github.com/sponsors/acme', Bugs: 'https://github.com/acme/shop/issues' },
			'github.com',
		],
		[
			{ Homepage: 'https://github.com/acme/shop', Source: 'https://git.example.com/acme/shop' },
			'git.example.com',
		],
	])('the repository among %j', async (project_urls, server) => {
		const { registry, open } = await published();
		registry.pypi('shop', '1', { 'a.tar.gz': tarball({ 'a.py': '' }) }, { project_urls });
		expect((await open('pypi:shop')).release.repositoryUrl).toBe(`https://${server}/acme/shop`);
	});
});

describe('an archive', () => {
	test('keeps no path that leads out, no link and no huge file', async () => {
		const folder = makeFolder(
			{ 'a.js': '', 'big.js': Buffer.alloc(MAX_FILE_BYTES + 1), out: '', top: '' },
			'package',
		);
		symlinkSync('../secret', `${folder}/soft.js`);
		linkSync(`${folder}/a.js`, `${folder}/hard.js`);
		const names = ['--transform', `s,package/out,package/../../out.js,;s,package/top,${folder}/top.js,`];
		const archive = execFileSync('tar', ['-czP', '--sort=name', ...names, 'package'], {
			cwd: dirname(folder),
		});
		const snapshot = await (await published(archive)).open();
		expect(pathsOf(snapshot)).toEqual(['a.js']);
		expect(reasonsOf(snapshot)).toEqual({
			'big.js': 'larger than 10 MB',
			'hard.js': 'not a regular file',
			'soft.js': 'not a regular file',
			'package/../../out.js': 'path out of the package',
			[`${folder}/top.js`]: 'path out of the package',
		});
		expect(existsSync(`${folder}/top.js`)).toBe(false);
	});

	test.each(['gnu', 'posix', 'ustar'])('in the form %s keeps long names and every byte', async (format) => {
		const files = {
			[`${'größe/'.repeat(18)}b.bin`]: randomBytes(70_001),
			'empty.js': Buffer.alloc(0),
			'z.bin': randomBytes(512),
		};
		const snapshot = await (await published(tarball(files, 'package', `--format=${format}`))).open();
		expect(pathsOf(snapshot)).toEqual(Object.keys(files).sort());
		for (const [path, bytes] of Object.entries(files))
			expect(bytes.equals(await snapshot.read(path))).toBe(true);
	});

	test('that is a wheel keeps no path that leads out either', async () => {
		const { registry, open } = await published();
		registry.pypi('shop', '1', {
			'a.whl': zip({ 'a.py': '', '../b.py': '', 'C:\\c.py': '', 'd\\e.py': '' }),
		});
		expect(pathsOf(await open('pypi:shop'))).toEqual(['a.py', 'd/e.py']);
	});

	test('that is a wheel is judged by what it holds, not by what it declares', async () => {
		const { registry, open } = await published();
		const wheel = Buffer.from(zip({ 'big.py': ' '.repeat(MAX_FILE_BYTES + 1), 'a.py': 'one' }));
		wheel.writeUInt32LE(3, 22);
		registry.pypi('shop', '1', { 'a.whl': wheel });
		expect(reasonsOf(await open('pypi:shop'))).toEqual({ 'big.py': 'larger than 10 MB' });
		for (const damaged of [wheel.subarray(0, 5000), Buffer.from('<html>')]) {
			registry.pypi('shop', '1', { 'a.whl': damaged });
			expect(await failureOf(open('pypi:shop'))).toContain('is damaged');
		}
	});

	test('that unpacks without end is refused', async () => {
		const tar = gunzipSync(tarball({ 'a.bin': Buffer.alloc(20 * MEGABYTE) }));
		const piece = deflateRawSync(tar.subarray(0, 1024 + 20 * MEGABYTE), {
			finishFlush: constants.Z_FULL_FLUSH,
		});
		const { open } = await published(Buffer.concat([gzipSync('').subarray(0, 10), ...Array(26).fill(piece)]));
		expect(await failureOf(open())).toBe(
			"shop 1.0.0 unpacks to more than 500 MB; give the package's repository instead.",
		);
	});

	test('that downloads without end is refused', async () => {
		const { open, registry } = await published();
		registry.gate = (request, response) => {
			if (!request.url.endsWith('.tgz')) return false;
			const megabyte = Buffer.alloc(MEGABYTE);
			for (let sent = 0; sent <= 100; sent++) response.write(megabyte);
			return true;
		};
		expect(await failureOf(open())).toContain('shop 1.0.0 is larger than 100 MB');
	});

	test.each([
		['no archive', Buffer.from('<html>')],
		['empty', Buffer.alloc(0)],
		['no tar', gzipSync(randomBytes(4000))],
		['cut short', tarball({ 'a.js': '', 'b.bin': randomBytes(60_000) }).subarray(0, 30_000)],
	])('that is %s is called damaged', async (_, archive) => {
		expect(await failureOf((await published(archive)).open())).toContain(
			'The archive of shop 1.0.0 is damaged',
		);
	});

	test('must match the strongest checksum that is given', async () => {
		const { registry, dist, open } = await published();
		const [file] = registry.pypi('shop', '1', { 'a.tar.gz': tarball({ 'a.py': '' }) });
		dist.integrity = `sha1-${Buffer.from(dist.shasum, 'hex').toString('base64')} sha512-${'A'.repeat(86)}==`;
		file.digests.sha256 = '0'.repeat(64);
		for (const input of ['npm:shop', 'pypi:shop'])
			expect(await failureOf(open(input))).toContain('does not match its checksum');
		delete dist.integrity;
		expect(pathsOf(await open())).toEqual(['a.js']);
		delete dist.shasum;
		expect(await failureOf(open())).toContain('gives no checksum for shop 1.0.0');
	});
});

describe('a registry', () => {
	test('that lacks the package, the version or its archive', async () => {
		const { registry, open } = await published();
		registry.pypi('shop', '1.0', {});
		registry.documents.set('/gone', { name: 'gone', time: { unpublished: {} } });
		registry.documents.delete('/shop/-/shop-1.0.0.tgz');
		for (const [input, words] of [
			['npm:shpo', `${registry.host} has no package named shpo`],
			['npm:gone', 'has no package named gone'],
			['pypi:shpo==1', 'has no package named shpo'],
			['npm:shop@9', 'shop has no version 9; choose another, such as the latest, 1.0.0.'],
			['npm:shop@constructor', 'has no version constructor'],
			['pypi:shop==9', 'shop has no version 9; choose another, such as the latest, 1.0.'],
			['pypi:shop', 'has no wheel or source archive'],
			['npm:shop', 'does not have its archive'],
		])
			expect(await failureOf(open(input))).toContain(words);
	});

	test.each(['npm:', 'npm:../x', 'npm:a/b', 'pypi:shop>=1', 'pypi:shop==../x'])(
		'is not asked for %s',
		async (input) => {
			const { registry, open } = await published();
			expect(await failureOf(open(input))).toContain("This is not a package's name and version");
			expect(registry.requests).toEqual([]);
		},
	);

	test.each([
		[429, '', 'is limiting requests'],
		[503, '', 'failed with HTTP 503'],
		[200, '<html>', 'does not answer as a package registry'],
		[200, '{}', 'does not answer as a package registry'],
		[200, '', 'does not answer as a package registry'],
	])('that answers %i %s', async (status, body, words) => {
		const { registry, open } = await published();
		registry.gate = (_, response) => response.writeHead(status).end(body);
		for (const input of ['npm:shop', 'pypi:shop']) expect(await failureOf(open(input))).toContain(words);
	});

	test('that is down, or whose address is none', async () => {
		const { registry, open } = await published();
		registry.server.close();
		expect(await failureOf(open())).toContain('cannot be reached');
		const message = await failureOf(
			open('npm:shop', { registries: { npm: `http://me:hunter2@${registry.host}` } }),
		);
		expect(message).toContain('cannot hold a login');
		expect(message).not.toContain('hunter2');
	});

	test('gets its token when it wants one', async () => {
		const { registry, open } = await published();
		registry.pypi('shop', '1', { 'a.tar.gz': tarball({ 'a.py': '' }) });
		const logins = ['Bearer hunter2', `Basic ${btoa('__token__:hunter2')}`];
		registry.gate = ({ headers }, response) =>
			!logins.includes(headers.authorization) && response.writeHead(401).end();
		const tokenFor = (host) => (host === registry.host ? 'hunter2' : null);
		expect(pathsOf(await open('npm:shop', { tokenFor }))).toEqual(['a.js']);
		expect(pathsOf(await open('pypi:shop', { tokenFor }))).toEqual(['a.py']);
		expect(await failureOf(open())).toBe(
			`${registry.host} wants a login; add an access token for ${registry.host}.`,
		);
		expect(await failureOf(open('npm:shop', { tokenFor: () => 'wrong' }))).toContain('refused the login');
	});

	test('cannot send us to a private address, nor its token to another host', async () => {
		const seen = [];
		const other = await serve(({ headers }, response) => {
			seen.push(headers.authorization);
			response.writeHead(401).end();
		});
		const { dist, open, host } = await published();
		dist.tarball = `${other.url}/a.tgz`;
		expect(await failureOf(open())).toContain('which is in a private network');
		expect(seen).toEqual([]);
		const { fetch } = host;
		host.fetch = (url, init) => fetch(url, { ...init, allowedAddresses: undefined });
		expect(await failureOf(open('npm:shop', { tokenFor: () => 'hunter2' }))).toContain(
			'refused the download',
		);
		expect(seen).toEqual([undefined]);
	});
});

test.each([/Downloading \(/, /Unpacking/])('can be cancelled at %s', async (step) => {
	const cancel = new AbortController();
	const onStep = (label) => step.test(label) && cancel.abort('stop');
	await expect((await published()).open('npm:shop', { signal: cancel.signal, onStep })).rejects.toBe('stop');
});
