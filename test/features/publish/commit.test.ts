import { renameSync, rmSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { publish } from '../../../src/features/publish/publish';
import { WikiLock } from '../../../src/vault/lock';
import { commit, git, writeFiles } from '../../harness/sources';
import { filesIn } from '../../harness/vault';
import { BRANCH, gitVault, OVERVIEW, WIKI } from './published';

const pathsIn = (vault, ref: string) =>
	vault.git('ls-tree', '-r', '--name-only', '-z', ref).split('\0').filter(Boolean);

test("commits only our files, and leaves the user's branch, index and changes as they were", async () => {
	const vault = await gitVault();
	const ours = Object.keys(vault.notes()).filter((path) => !/^Diary|my blog/.test(path));
	vault.write('Staged.md', 'secret');
	vault.git('add', 'Staged.md');
	vault.write('Diary.md', 'Tuesday\n');
	vault.write(`${WIKI}/Mine.md`, 'secret');
	vault.write(`${WIKI}/Mine.canvas`, '{}');
	vault.write(`${WIKI}/Mine.excalidraw`, '{"type":"excalidraw","elements":[]}');
	vault.write(`${WIKI}/Copy.md`, vault.read(OVERVIEW));
	vault.write('Wiki/_concepts/mine.md', 'secret');
	writeFiles(vault.workspace.host.folders.home, {
		'.gitconfig': '[user]\nname = Test\nemail = test@example.com\n',
	});
	const work = vault.work();

	const publication = await vault.publish();
	expect(vault.work()).toEqual(work);
	expect(publication).toMatchObject({
		branch: BRANCH,
		base: 'main',
		commit: vault.git('rev-parse', BRANCH),
		refusal: null,
	});
	expect(publication.files).toEqual({ added: ours, changed: [], removed: [] });
	expect(ours.join()).toMatch(/(?=.*map\.canvas)(?=.*notes\.base)(?=.*\.excalidraw)/);
	expect(publication.warnings.join(' ')).toMatch(/also mention my blog.*wikilinks/);
	expect(pathsIn(vault, BRANCH).sort()).toEqual(['Diary.md', ...ours]);
	expect(vault.git('show', `${BRANCH}:Diary.md`)).toBe('Monday');
	expect(vault.git('log', '--format=%an %ae %s', `main..${BRANCH}`)).toBe(
		'Test test@example.com Publish the wiki of shop',
	);
	expect(vault.git('fsck', '--strict')).toBe('');
	expect((await vault.publish()).commit).toBe(publication.commit);
});

test('a later commit follows the wiki, and removes only notes of ours', async () => {
	const vault = await gitVault();
	commit(vault.root, { [`${WIKI}/Mine.md`]: 'mine' });
	vault.git('gc', '--quiet');
	expect(await vault.publish()).toMatchObject({ commit: null, refusal: null });

	const gone = `${WIKI}/architecture.md`;
	for (const path of [gone, `${WIKI}/Mine.md`]) rmSync(vault.path(path));
	vault.write('Wiki/_index.md', vault.read('Wiki/_index.md').replaceAll('\n', '\r\n'));
	const first = await vault.publish();
	vault.edit(OVERVIEW, /$/, 'More.\n');
	expect((await vault.publish()).files).toEqual({ added: [], changed: [OVERVIEW], removed: [gone] });
	expect(vault.git('rev-parse', `${BRANCH}^@`)).toBe(first.commit);
	expect(vault.git('diff', '--name-status', 'main', BRANCH)).toBe(`M\t${OVERVIEW}\nD\t${gone}`);
});

test('several wikis share a dated branch, and any name makes a branch that git takes', async () => {
	const vault = await gitVault();
	expect((await vault.publish('commit', [WIKI, 'Wiki/my blog'])).branch).toBe('brief/batch-2027-01-05');
	renameSync(vault.path('Wiki/my blog'), vault.path('Wiki/a b~..c@{.lock'));
	await vault.publish('commit', ['Wiki/a b~..c@{.lock']);
	expect(vault.git('branch', '--format=%(refname:short)')).toBe(
		'brief/a-b--c--lock\nbrief/batch-2027-01-05\nmain',
	);
});

test('a vault may lie deep in a repository that has no commit yet, and its ignore rules hold', async () => {
	const vault = await gitVault();
	rmSync(vault.path('.git'), { recursive: true });
	const top = join(vault.root, '..');
	git(top, 'init');
	writeFiles(top, { '.gitignore': '*.yaml\n', [`vault/${WIKI}/.gitignore`]: '/architecture.md\n' });
	const { warnings } = await vault.publish();
	expect(pathsIn({ git: (...args) => git(top, ...args) }, BRANCH)).toContain(`vault/${OVERVIEW}`);
	expect(git(top, 'ls-tree', '-r', BRANCH)).not.toMatch(/\.yaml|architecture\.md|Diary/);
	expect(warnings.join(' ')).toContain('4 files left out by .gitignore');
});

test('a dry run writes nothing', async () => {
	const vault = await gitVault();
	const before = filesIn(vault.root);
	const publication = await publish(vault.workspace, { wikis: [WIKI], upTo: 'merge', isDryRun: true });
	expect(publication).toMatchObject({ commit: null, files: { added: expect.arrayContaining([OVERVIEW]) } });
	expect(filesIn(vault.root)).toEqual(before);
});

test.each([
	['is in no git repository; run "git init"', (vault) => rmSync(vault.path('.git'), { recursive: true })],
	['brief/shop is checked out; switch', (vault) => vault.git('checkout', '-b', BRANCH)],
	['brief/shop is checked out; switch', (vault) => vault.git('worktree', 'add', '-b', BRANCH, '../other')],
	['beside the branch brief; rename', (vault) => vault.git('branch', 'brief')],
	[
		'beside the branch brief; rename',
		(vault) => [vault.git('branch', 'brief'), vault.git('pack-refs', '--all')],
	],
	['Git ignores Wiki/shop; take it out', (vault) => vault.write('.gitignore', 'Wiki\n')],
	[
		'Git has locked refs/heads/brief/shop; let it',
		(vault) => vault.write(`.git/refs/heads/${BRANCH}.lock`, ''),
	],
	['cannot be read here', (vault) => vault.git('config', 'extensions.objectFormat', 'sha256')],
	['cannot be read here', (vault) => rmSync(vault.path('.git/objects'), { recursive: true })],
	[
		'has a commit that publishing did not make; merge or rename',
		(vault) =>
			vault.git('branch', BRANCH, vault.git('commit-tree', 'main^{tree}', '-p', 'main', '-m', 'Mine')),
	],
	[
		'Wiki has another file type',
		(vault) => {
			vault.git('update-index', '--add', '--cacheinfo', `160000,${vault.git('rev-parse', 'main')},Wiki`);
			vault.git('commit', '-m', 'Add a submodule');
		},
	],
])('moves no branch, and says "%s"', async (message, arrange) => {
	const vault = await gitVault();
	arrange(vault);
	const refs = filesIn(vault.path('.git/refs'));
	await expect(vault.publish()).rejects.toThrow(message);
	expect(filesIn(vault.path('.git/refs'))).toEqual(refs);
});

test('a wiki that is being written is not published', async () => {
	const vault = await gitVault();
	const lock = new WikiLock(vault.workspace, WIKI);
	await lock.hold();
	await expect(vault.publish()).rejects.toThrow('Another run is writing "shop"');
	await lock.release();
	expect((await vault.publish()).commit).toBe(vault.git('rev-parse', BRANCH));
});
