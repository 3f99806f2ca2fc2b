import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'pathe';
import { beforeAll, expect, test } from 'vitest';
import { MAX_COMMITS } from '../../src/source/limits';
import { openSource } from '../../src/source/open';
import { MASK } from '../../src/source/secrets';
import { commit, git, makeFolder, makeRepository, testHost, writeFiles } from '../harness/sources';

const host = testHost();
const historyOf = async (folder, on = host) => (await openSource(folder, on)).history();
const shop = makeFolder({});

beforeAll(() => {
	const on = (day: string) => `--date=${day}T12:00:00Z`;
	git(shop, 'init');
	commit(
		shop,
		{ 'cart.ts': 'cart', 'api/a.ts': '1', 'gone.ts': 'gone' },
		'Begin',
		'--date=2023-01-31T23:30:00-08:00',
	);
	git(shop, 'checkout', '-b', 'side');
	commit(
		shop,
		{ 'api/a.ts': '2' },
		'Change the API\n\nWith a body.',
		on('2023-03-01'),
		'--author=B <b@example.com>',
	);
	git(shop, 'checkout', 'main');
	git(shop, 'rm', 'gone.ts');
	git(shop, 'mv', 'cart.ts', 'basket.ts');
	commit(shop, {}, 'Rename the cart', on('2023-03-05'));
	git(shop, 'merge', 'side');
	commit(shop, { 'tax.ts': 'tax' }, `Revoke ghp_${'a1'.repeat(18)}`, on('2024-02-01'));
	writeFiles(shop, { 'draft.ts': '' });
});

test('sums up the commits, through a merge and a move', async () => {
	const { recent, ...history } = await historyOf(shop);
	expect(history).toEqual({
		latest: expect.arrayContaining([
			expect.objectContaining({ date: '2024-02-01', paths: ['tax.ts'], size: 1 }),
		]),
		together: [],
		truncated: false,
		commits: 5,
		authors: 2,
		firstDate: '2023-01-31',
		lastDate: '2024-02-01',
		months: [
			{ month: '2023-01', commits: 1 },
			{ month: '2023-03', commits: 2 },
			{ month: '2024-01', commits: 1 },
			{ month: '2024-02', commits: 1 },
		],
		files: [
			{ path: 'api/a.ts', changes: 2, created: '2023-01-31', createdBy: 'Begin', lastChanged: '2023-03-01' },
			{ path: 'basket.ts', changes: 2, created: '2023-01-31', createdBy: 'Begin', lastChanged: '2023-03-05' },
			{
				path: 'tax.ts',
				changes: 1,
				created: '2024-02-01',
				createdBy: `Revoke ${MASK}`,
				lastChanged: '2024-02-01',
			},
		],
	});
	expect(recent[0]).toEqual({
		commit: git(shop, 'rev-parse', 'HEAD'),
		date: '2024-02-01',
		subject: `Revoke ${MASK}`,
	});
	expect(recent.slice(1).map(({ subject }) => subject)).toEqual([
		'Rename the cart',
		'Change the API',
		'Begin',
	]);
});

test('follows a file that is moved and edited at once', async () => {
	const folder = makeRepository({ 'cart.js': 'old' });
	git(folder, 'rm', 'cart.js');
	commit(folder, { 'src/cart.ts': 'new', 'src/tax.ts': '' }, 'Move', '--date=2024-06-01T12:00:00Z');
	expect((await historyOf(folder)).files.map(({ created }) => created)).toEqual(['2024-01-15', '2024-06-01']);
});

test('a sub-folder has the commits that changed it', async () => {
	expect(await historyOf(join(shop, 'api'))).toMatchObject({
		commits: 2,
		lastDate: '2023-03-01',
		files: [{ path: 'a.ts', changes: 2 }],
	});
});

test('knows that a shallow clone is cut short', async () => {
	const shallow = makeFolder({});
	git(shallow, 'clone', '--depth=2', `file://${shop}`, '.');
	expect(await historyOf(shallow)).toMatchObject({
		truncated: true,
		commits: 2,
		files: [{ created: null, changes: 0 }, { created: null }, { path: 'tax.ts', created: '2024-02-01' }],
	});
});

test('stops at its limit of commits', async () => {
	const long = makeFolder({ 'a.ts': '' });
	const entry = (at) => `commit refs/heads/main\ncommitter T <t@example.com> ${1e9 + at} +0000\ndata 0\n`;
	git(long, 'init');
	const input = Array.from({ length: MAX_COMMITS + 1 }, (_, at) => entry(at)).join('\n');
	execFileSync('git', ['fast-import', '--quiet'], { cwd: long, input });

	expect(await historyOf(long)).toMatchObject({ truncated: true, commits: MAX_COMMITS });
});

test('is the same on a slow machine', async () => {
	let time = 0;
	const slow = { ...testHost(), clock: { ...host.clock, now: () => (time += 60_000) } };
	expect(await historyOf(shop, slow)).toEqual(await historyOf(shop, testHost()));
});

test('is read once for each commit', async () => {
	const [folder, own] = [makeRepository({ 'a.ts': '1' }), testHost()];
	const first = git(folder, 'rev-parse', 'HEAD');
	commit(folder, { 'a.ts': '2' });
	expect(await historyOf(folder, own)).toMatchObject({ commits: 2, truncated: false });
	rmSync(`${folder}/.git/objects/${first.slice(0, 2)}/${first.slice(2)}`);
	expect(await historyOf(folder, own)).toMatchObject({ commits: 2, truncated: false });
	commit(folder, { 'a.ts': '3' });
	expect(await historyOf(folder, own)).toMatchObject({ commits: 2, truncated: true });
});

test('can be cancelled', async () => {
	const cancel = new AbortController();
	const snapshot = await openSource(shop, host, { signal: cancel.signal });
	cancel.abort('stop');
	await expect(snapshot.history()).rejects.toBe('stop');
});

test('a file that changes its extension keeps its age, and a new namesake does not take it', async () => {
	const folder = makeFolder({});
	git(folder, 'init');
	commit(folder, { 'test/hooks.js': 'old' }, 'Begin', '--date=2020-01-01T12:00:00Z');
	git(folder, 'rm', 'test/hooks.js');
	const moved = { 'src/hooks.ts': 'types', 'test/hooks.ts': 'new' };
	commit(folder, moved, 'Move to TypeScript', '--date=2022-01-01T12:00:00Z');
	expect((await historyOf(folder)).files).toMatchObject([
		{ path: 'src/hooks.ts', changes: 1, created: '2022-01-01', createdBy: 'Move to TypeScript' },
		{ path: 'test/hooks.ts', changes: 2, created: '2020-01-01', createdBy: 'Begin' },
	]);
});
