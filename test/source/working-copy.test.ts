import fc from 'fast-check';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, test } from 'vitest';
import { openSource } from '../../src/source/open';
import { readText } from '../../src/source/text';
import { commit, git, makeFolder, makeRepository, testHost, writeFiles } from '../harness/sources';
import { pathsOf, reasonsOf } from './snapshots';

const host = testHost();
const open = (input) => openSource(input, host);
const listedByGit = (folder) =>
	git(folder, 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
		.split('\0')
		.filter(Boolean)
		.sort();

describe('files', () => {
	test('uncommitted work counts', async () => {
		const folder = makeRepository({ 'changed.ts': 'old', 'deleted.ts': '' });
		writeFiles(folder, { 'changed.ts': 'new', 'added.ts': '' });
		rmSync(join(folder, 'deleted.ts'));
		const snapshot = await open(folder);
		expect(pathsOf(snapshot)).toEqual(['added.ts', 'changed.ts']);
		expect(await readText(snapshot, 'changed.ts')).toBe('new');
	});

	test.each(['2', '4'])(
		'a tracked file counts though it is ignored, with index version %s',
		async (version) => {
			const folder = makeRepository({ 'dist/deep/kept.js': '', 'kept.log': '' });
			git(folder, 'update-index', '--index-version', version);
			writeFiles(folder, {
				'.gitignore': 'dist/\n',
				'.git/info/exclude': '*.log',
				'dist/built.js': '',
				'run.log': '',
			});
			const snapshot = await open(folder);
			expect(pathsOf(snapshot)).toEqual(['.gitignore', 'dist/deep/kept.js', 'kept.log']);
			expect(reasonsOf(snapshot)).toEqual({ 'dist/built.js': 'ignored by git', 'run.log': 'ignored by git' });
		},
	);

	test('nested ignore files choose what git chooses, also from a sub-folder', async () => {
		const folders = ['', 'a/', 'a/b/', 'a/[id]/', 'b/', 'b/a/'];
		const files = Object.fromEntries(
			folders.flatMap((at) => ['x.ts', 'X.log', 'é y'].map((name) => [at + name, ''])),
		);
		const folder = makeRepository({ 'a/tracked.log': '' });
		const names = [
			'*',
			'*.log',
			'*.LOG',
			'a',
			'a/',
			'/b',
			'b/*',
			'*/',
			'**/b',
			'a/**',
			'a/**/x.ts',
			'\\[id\\]',
			'é*',
		];
		const pattern = fc
			.tuple(fc.constantFrom('', '!'), fc.constantFrom(...names))
			.map((parts) => parts.join(''));
		const ignoreFile = fc.array(pattern, { maxLength: 3 }).map((lines) => lines.join('\n'));
		const places = ['.git/info/exclude', '.gitignore', 'a/.gitignore', 'a/b/.gitignore'];
		writeFiles(folder, files);
		await fc.assert(
			fc.asyncProperty(
				fc.record(Object.fromEntries(places.map((path) => [path, ignoreFile]))),
				async (rules) => {
					writeFiles(folder, rules);
					for (const root of [folder, join(folder, 'a')])
						expect(pathsOf(await open(root))).toEqual(listedByGit(root));
				},
			),
			{ seed: 1, numRuns: 60 },
		);
	});

	test('an ignore file counts outside git too, however it was saved', async () => {
		const rules = Buffer.from('\ufeffgröße/\r\n*.log\r\n', 'utf16le');
		const folder = makeFolder({ '.gitignore': rules, 'größe/a.ts': '', 'a.log': '', 'a.ts': '' });
		expect(pathsOf(await open(folder))).toEqual(['.gitignore', 'a.ts']);
	});

	test("the user's own ignore file counts", async () => {
		const personal = testHost();
		const folder = makeRepository({ 'a.ts': '' });
		writeFiles(folder, { 'notes.txt': '', 'todo.txt': '' });
		writeFiles(personal.folders.home, { '.config/git/ignore': 'notes.txt' });
		expect(pathsOf(await openSource(folder, personal))).toEqual(['a.ts', 'todo.txt']);
		writeFiles(personal.folders.home, { '.gitconfig': '[core]\n\texcludesfile = ~/mine', mine: 'todo.txt' });
		expect(pathsOf(await openSource(folder, personal))).toEqual(['a.ts', 'notes.txt']);
	});

	test('a folder that its repository ignores is a plain folder', async () => {
		const folder = makeRepository({ '.gitignore': 'third/\n*.js' });
		writeFiles(folder, { 'third/lib/a.js': '' });
		expect(await open(join(folder, 'third/lib'))).toMatchObject({
			files: [{ path: 'a.js' }],
			revision: null,
		});
	});

	test('checked-out submodules and inner repositories are read by their own rules', async () => {
		const library = makeRepository({ 'lib.c': '', 'kept.log': '' });
		const folder = makeRepository({ 'a.c': '' });
		for (const name of ['present', 'absent'])
			git(folder, '-c', 'protocol.file.allow=always', 'submodule', 'add', library, name);
		commit(folder, {});
		git(folder, 'submodule', 'deinit', 'absent');
		git(folder, 'clone', library, 'stray');
		git(folder, 'worktree', 'add', '-b', 'other', 'second');
		writeFiles(folder, {
			'.git/info/exclude': 'new.c',
			'present/new.c': '',
			'stray/.git/info/exclude': '*.log',
			'stray/run.log': '',
		});
		const snapshot = await open(folder);
		expect(pathsOf(snapshot)).toEqual([
			'.gitmodules',
			'a.c',
			'present/kept.log',
			'present/lib.c',
			'present/new.c',
			'stray/kept.log',
			'stray/lib.c',
		]);
		expect(reasonsOf(snapshot)).toEqual({
			'absent/': 'submodule',
			'second/': 'another checkout of this repository',
			'stray/run.log': 'ignored by git',
		});
		expect((await open(join(folder, 'present'))).revision.commit).toBe(git(library, 'rev-parse', 'HEAD'));
	});
});

describe('revision', () => {
	function pushedRepository(remote: string, files) {
		const folder = makeRepository(files);
		git(folder, 'remote', 'add', 'origin', remote);
		git(folder, 'update-ref', 'refs/remotes/origin/main', 'HEAD');
		return { folder, pushed: git(folder, 'rev-parse', 'HEAD') };
	}

	test('a linked worktree has its own branch, files and history', async () => {
		const folder = makeRepository({ 'a.ts': '' });
		const worktree = join(folder, '../second');
		git(folder, 'worktree', 'add', '-b', 'feature/tax', worktree);
		const id = commit(worktree, { 'tax.log': '' });
		git(folder, 'gc');
		writeFiles(folder, { '.git/info/exclude': '*.log' });
		const snapshot = await open(worktree);
		expect(pathsOf(snapshot)).toEqual(['a.ts', 'tax.log']);
		expect(snapshot.revision).toMatchObject({ commit: id, branch: 'feature/tax', webUrl: null });
		expect((await snapshot.history()).commits).toBe(2);
	});

	test('no commit yet, no branch, or a damaged repository still opens', async () => {
		const folder = makeFolder({ 'a.ts': '' });
		git(folder, 'init');
		expect((await open(folder)).revision).toBeNull();
		git(folder, 'checkout', '--detach', commit(folder, {}));
		expect((await open(folder)).revision.branch).toBeNull();
		for (const name of readdirSync(join(folder, '.git/objects')))
			rmSync(join(folder, '.git/objects', name), { recursive: true });
		writeFiles(folder, { '.git/index': 'torn' });
		const snapshot = await open(folder);
		expect(pathsOf(snapshot)).toEqual(['a.ts']);
		expect(await snapshot.history()).toBeNull();
	});

	test.each([
		['git@github.com:acme/shop.git', 'https://github.com/acme/shop', 'blob', '#L3-L5'],
		[
			'https://me:hunter2@gitlab.com/acme/web/shop.git',
			'https://gitlab.com/acme/web/shop',
			'-/blob',
			'#L3-5',
		],
		['ssh://git@bitbucket.org/acme/shop', 'https://bitbucket.org/acme/shop', 'src', '#lines-3:5'],
		['https://codeberg.org/acme/shop', 'https://codeberg.org/acme/shop', 'src/commit', '#L3-L5'],
	])('permalinks for %s', async (remote, webUrl, files, lines) => {
		const { folder, pushed } = pushedRepository(remote, { 'web/(app)/a #1.ts': '' });
		const { revision } = await open(join(folder, 'web'));
		expect(revision.webUrl).toBe(webUrl);
		expect(await revision.permalink('(app)/a #1.ts', { start: 3, end: 5 })).toEqual({
			url: `${webUrl}/${files}/${pushed}/web/%28app%29/a%20%231.ts${lines}`,
			commit: pushed,
		});
	});

	test('a permalink only where the remote has that very file', async () => {
		const files = { 'same.md': 'a\n', 'crlf.ts': 'a\n', 'unpushed.ts': 'a\n', 'edited.ts': 'a\n' };
		const { folder, pushed } = pushedRepository('git@github.com:acme/shop.git', files);
		git(folder, 'update-ref', 'refs/remotes/origin/main', commit(folder, { 'same.md': 'theirs' }));
		git(folder, 'checkout', '-b', 'mine', pushed);
		commit(folder, { 'unpushed.ts': 'b\n' });
		writeFiles(folder, { 'edited.ts': 'b\n', 'crlf.ts': 'a\r\n', 'new.ts': '' });
		const { revision } = await open(folder);
		const blob = `https://github.com/acme/shop/blob/${pushed}`;
		expect((await revision.permalink('same.md', { start: 1, end: 1 })).url).toBe(
			`${blob}/same.md?plain=1#L1`,
		);
		expect((await revision.permalink('crlf.ts')).url).toBe(`${blob}/crlf.ts`);
		expect((await revision.permalink('')).url).toBe(`https://github.com/acme/shop/tree/${pushed}/`);
		for (const path of ['unpushed.ts', 'edited.ts', 'new.ts', 'new/'])
			expect(await revision.permalink(path)).toBeNull();
	});

	test('no permalink before the first push', async () => {
		const folder = makeRepository({ 'a.ts': '' });
		git(folder, 'remote', 'add', 'origin', 'https://github.com/acme/shop');
		expect(await (await open(folder)).revision.permalink('a.ts')).toBeNull();
	});
});
