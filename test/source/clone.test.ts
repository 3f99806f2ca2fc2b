import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, test } from 'vitest';
import { openSource } from '../../src/source/open';
import { readText } from '../../src/source/text';
import { commit, git } from '../harness/sources';
import { served } from './served';
import { failureOf, pathsOf, reasonsOf } from './snapshots';

test('clones the default branch, whatever its name, with its history', async () => {
	const { folder, url, open } = await served({ 'a.ts': 'one' });
	git(folder, 'checkout', '-b', 'release/trunk');
	const id = commit(folder, { 'a.ts': 'two', 'größe/b.ts': '' });
	const steps = [];
	const snapshot = await open({ onStep: (label) => steps.push(label) }, `${url}.git/?tab=readme`);
	expect(snapshot).toMatchObject({
		name: 'shop',
		revision: { commit: id, branch: 'release/trunk', webUrl: null },
	});
	expect(snapshot.origin).toEqual({ type: 'git', url });
	expect(pathsOf(snapshot)).toEqual(['a.ts', 'größe/b.ts']);
	expect(await readText(snapshot, 'a.ts')).toBe('two');
	expect(await snapshot.history()).toMatchObject({ truncated: false, commits: 2 });
	expect([...new Set(steps)]).toEqual([
		`Contacting ${new URL(url).host}`,
		'Downloading',
		'Unpacking',
		'Listing files',
	]);
});

test('finds a branch when HEAD points to none', async () => {
	const { folder, open } = await served({ 'a.ts': '' });
	git(folder, 'symbolic-ref', 'HEAD', 'refs/heads/never-pushed');
	expect((await open()).revision.branch).toBe('main');
});

test('leaves out of a commit what it leaves out of a folder', async () => {
	const { folder, open } = await served({
		'src/a.ts': 'a',
		'.env': 'A=1',
		'docs/a.md': '',
		'odd/c.ts': '',
	});
	const links = {
		'alias.ts': 'chain.ts',
		'chain.ts': 'src/a.ts',
		out: '../x',
		root: '/srv',
		env: '.env',
		self: 'self',
	};
	for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, link));
	writeFileSync(`${folder}/odd/a\\b.ts`, '');
	git(folder, 'clone', '.', 'library');
	commit(folder, {});
	const snapshot = await open({ exclude: ['docs'] });
	expect(pathsOf(snapshot)).toEqual(['alias.ts', 'chain.ts', 'src/a.ts']);
	expect(await readText(snapshot, 'alias.ts')).toBe('a');
	expect(reasonsOf(snapshot)).toEqual({
		'.env': 'may hold credentials',
		env: 'may hold credentials',
		'docs/': 'excluded',
		'library/': 'submodule',
		'odd/': 'unreadable',
		out: 'link out of the source',
		root: 'link out of the source',
		self: 'broken link',
	});
});

describe('refs', () => {
	test('a branch, a tag or a commit', async () => {
		const { folder, open } = await served({ 'a.ts': 'first' });
		const first = git(folder, 'rev-parse', 'HEAD');
		const tagged = commit(folder, { 'a.ts': 'tagged' });
		git(folder, 'tag', '--annotate', '--message=Release', 'v1');
		git(folder, 'checkout', '-b', 'fix/tax');
		const fixed = commit(folder, { 'a.ts': 'fixed' });
		git(folder, 'checkout', 'main');
		commit(folder, { 'a.ts': 'latest' });
		const cases = [
			[first, 'first', first, null, first],
			['v1', 'tagged', tagged, null, 'v1'],
			['fix/tax', 'fixed', fixed, 'fix/tax', 'fix/tax'],
			[first.slice(0, 8), 'first', first, null, first],
			[fixed.slice(0, 7), 'fixed', fixed, null, fixed],
		];
		for (const [ref, text, id, branch, remembered] of cases) {
			const snapshot = await open({ ref });
			expect(snapshot).toMatchObject({ revision: { commit: id, branch }, origin: { ref: remembered } });
			expect(await readText(snapshot, 'a.ts')).toBe(text);
		}
		expect(await failureOf(open({ ref: 'abcdef0' }))).toContain('give all 40 digits');
		for (const ref of ['nope', 'a'.repeat(40)]) {
			expect(await failureOf(open({ ref }))).toContain(`has no branch, tag or commit named ${ref}`);
		}
	});

	test('the page of a folder gives that folder, with permalinks, and its origin opens it again', async () => {
		const { folder, host, url } = await served({ 'web/app/a.ts': '', 'b.ts': '' });
		git(folder, 'tag', 'fix');
		git(folder, 'branch', 'fix/tax');
		const github = {
			...host,
			fetch: (address, init) =>
				host.fetch(address.replace(/^https:\/\/github\.com\/acme\/shop|^http.*?\/shop/, url), {
					...init,
					allowedAddresses: undefined,
				}),
		};
		const open = (page) => openSource(`https://github.com/acme/shop/${page}`, github);
		const origin = { type: 'git', url: 'https://github.com/acme/shop', ref: 'fix/tax', folder: 'web/app' };
		const snapshot = await open('tree/fix/tax/web/app');
		expect(snapshot).toMatchObject({ name: 'acme--shop--app', origin, files: [{ path: 'a.ts' }] });
		expect((await snapshot.revision.permalink('a.ts', { start: 1, end: 2 })).url).toBe(
			`${origin.url}/blob/${git(folder, 'rev-parse', 'HEAD')}/web/app/a.ts#L1-L2`,
		);
		expect(await openSource(origin.url, github, origin)).toMatchObject({ origin, files: snapshot.files });
		expect((await open('blob/fix/tax/web/app/a.ts')).origin).toEqual(origin);
		expect((await open('tree/main')).origin).toEqual({ type: 'git', url: origin.url });
		expect(await failureOf(open('tree/main/nope'))).toContain('has no folder nope');
	});
});

describe('opening again', () => {
	const large = () => ({ 'data.bin': randomBytes(200_000), 'a.ts': 'one' });

	test('fetches only what is new', async () => {
		const { folder, open, downloads } = await served(large());
		await open();
		await open();
		expect(downloads).toHaveLength(1);
		commit(folder, { 'a.ts': 'two' });
		const snapshot = await open();
		expect(await readText(snapshot, 'a.ts')).toBe('two');
		expect((await snapshot.history()).commits).toBe(2);
		expect(downloads[0]).toBeGreaterThan(200_000);
		expect(downloads[1]).toBeLessThan(2000);
	});

	test('follows a force-push, a rewritten history and a new default branch', async () => {
		const { folder, open, downloads } = await served(large());
		commit(folder, { 'a.ts': 'two' });
		await open();
		const amended = commit(folder, { 'a.ts': 'amended' }, 'Amend', '--amend');
		expect((await open()).revision).toMatchObject({ commit: amended, branch: 'main' });
		expect(downloads[1]).toBeLessThan(2000);
		git(folder, 'checkout', '--orphan', 'fresh');
		commit(folder, { 'a.ts': 'fresh' });
		git(folder, 'branch', '-D', 'main');
		git(folder, 'reflog', 'expire', '--expire-unreachable=all', '--all');
		git(folder, 'gc', '--prune=now');
		const snapshot = await open();
		expect([snapshot.revision.branch, await readText(snapshot, 'a.ts')]).toEqual(['fresh', 'fresh']);
		expect(await snapshot.history()).toMatchObject({ truncated: false, commits: 1 });
	});

	test.each(['.pack', '.idx'])('replaces a clone with a damaged %s file', async (ending) => {
		const { folder, open, cached } = await served(large());
		await open();
		const damaged = Object.keys(cached()).find((path) => path.endsWith(ending));
		commit(folder, { 'a.ts': 'two' });
		await open();
		writeFileSync(damaged, 'torn');
		expect(await (await open()).read('data.bin')).toHaveLength(200_000);
	});

	test('two at once', async () => {
		const { open } = await served(large());
		for (const snapshot of [...(await Promise.all([open(), open()])), await open()]) {
			expect(await readText(snapshot, 'a.ts')).toBe('one');
		}
	});
});

test('takes less history when all of it is too large, and goes on from there', async () => {
	const { folder, open, downloads } = await served({ 'a.ts': 'one' });
	const entry = (at) => `commit refs/heads/long\ncommitter T <t@example.com> ${1e9 + at} +0000\ndata 0\n`;
	const crowd = Array.from(
		{ length: 31_000 },
		(_, at) => `M 644 inline old/${at % 200}/${at}\ndata 6\n${1e5 + at}\n`,
	);
	const later = Array.from(
		{ length: 60 },
		(_, at) => `${entry(at + 1)}deleteall\nM 644 inline a.ts\ndata 3\n${100 + at}\n`,
	);
	execFileSync('git', ['fast-import', '--quiet'], {
		cwd: folder,
		input: entry(0) + crowd.join('') + later.join(''),
	});
	git(folder, 'checkout', 'long');
	expect(await (await open()).history()).toMatchObject({ truncated: true, commits: 50 });
	commit(folder, { 'a.ts': 'two' });
	expect(await (await open()).history()).toMatchObject({ truncated: true, commits: 51 });
	expect(downloads.at(-1)).toBeLessThan(2000);
});
