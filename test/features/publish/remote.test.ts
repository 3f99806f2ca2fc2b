import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { pullsApiOf } from '../../../src/features/publish/github';
import { publish } from '../../../src/features/publish/publish';
import { commandLine } from '../../harness/cli';
import { git } from '../../harness/sources';
import { TOKEN } from '../../stand-in/github';
import { BRANCH, gitVault, hubVault, OVERVIEW, pushFromElsewhere, WIKI } from './published';

test('pushes, opens one pull request and squashes it, again and again, without any unpushed work', async () => {
	const { vault, hub } = await hubVault();
	vault.write('Private.md', 'secret');
	vault.git('add', 'Private.md');
	vault.git('commit', '-m', 'Private');
	const head = vault.git('rev-parse', 'HEAD');

	const pushed = await vault.publish('push');
	expect(pushed).toMatchObject({ base: 'origin/main', isPushed: true, pullRequest: null, refusal: null });
	expect([hub.tip(BRANCH), vault.git('rev-parse', `origin/${BRANCH}`)]).toEqual([
		pushed.commit,
		pushed.commit,
	]);
	expect(hub.steps).not.toContain('list');
	expect(await vault.publish('pull-request')).toMatchObject({ pullRequest: { number: 1 }, isMerged: false });
	expect(await vault.publish('merge')).toMatchObject({
		commit: pushed.commit,
		pullRequest: { number: 1 },
		isMerged: true,
	});
	expect(vault.git('rev-parse', 'origin/main')).toBe(hub.tip('main'));
	expect(await vault.publish('merge')).toMatchObject({ commit: null, refusal: null });

	pushFromElsewhere(hub.bare, { 'Theirs.md': 'theirs' });
	vault.edit(OVERVIEW, /$/, 'More.\n');
	vault.edit('Wiki/_index.md', /$/, 'More.\n');
	expect(await vault.publish('merge')).toMatchObject({ pullRequest: { number: 2 }, isMerged: true });
	vault.edit('Wiki/_index.md', /$/, 'Yet more.\n');
	expect(await vault.publish('merge', ['Wiki/my blog'])).toMatchObject({ isMerged: true });

	expect(git(hub.bare, 'log', '--format=%s', 'main').split('\n')).toEqual([
		'Publish the wiki of my blog (#3)',
		'Publish the wiki of shop (#2)',
		'Change',
		'Publish the wiki of shop (#1)',
		'Begin',
	]);
	expect(git(hub.bare, 'show', `main:${OVERVIEW}`)).toBe(vault.read(OVERVIEW).trim());
	expect(git(hub.bare, 'show', 'main:Theirs.md')).toBe('theirs');
	expect(git(hub.bare, 'rev-list', '--all', '--objects')).not.toContain('Private.md');
	expect([vault.git('rev-parse', 'HEAD'), vault.git('fsck', '--strict')]).toEqual([head, '']);
});

test("somebody else's edit is never undone, and can be pulled as the manual says", async () => {
	const { vault, hub } = await hubVault();
	await vault.publish('merge');
	pushFromElsewhere(hub.bare, { [OVERVIEW]: `${vault.read(OVERVIEW)}\nTheir words.\n` });
	// That another wiki's commit holds their edit does not make it ours.
	await vault.publish('push', ['Wiki/my blog']);
	const refused = await vault.publish('merge');
	expect(refused).toMatchObject({
		refusal: `${OVERVIEW} changed on origin/main, and this would undo that; pull, and publish again.`,
		commit: vault.git('rev-parse', BRANCH),
		isPushed: false,
	});
	expect((await vault.publish('merge')).refusal).toBe(refused.refusal);

	vault.git('add', '--', 'Wiki', ':!*/.state/*');
	vault.git('commit', '-m', 'Add the wikis');
	vault.git('merge', '-X', 'theirs', 'origin/main');
	vault.edit(OVERVIEW, /$/, 'My words.\n');
	expect(await vault.publish('merge')).toMatchObject({ isMerged: true });
	expect(git(hub.bare, 'show', `main:${OVERVIEW}`)).toMatch(/Their words.\nMy words.$/);
});

const answering =
	(step: string, ...answer) =>
	({ hub }) => {
		hub.before = (reached) => (reached === step ? answer : undefined);
	};
const withToken =
	(token: string | null) =>
	({ vault, hub }) => {
		hub.isPublic = true;
		vault.workspace.access.tokenFor = () => token;
	};

test.each([
	['none', /has no remote; add one/, ({ vault }) => vault.git('remote', 'remove', 'origin')],
	[
		'none',
		/no web address; push the branch with git/,
		({ vault, hub }) => vault.git('remote', 'set-url', 'origin', hub.bare),
	],
	['none', /cannot be reached; check/, ({ hub }) => hub.close()],
	['none', /is private or does not exist.*add an access token/, ({ vault }) => (vault.workspace.access = {})],
	['none', /needs a login to push; add an access token for 127.* here/, withToken(null)],
	['none', /refused the login.*may write to that repository/, withToken('expired')],
	['none', /failed with HTTP 503; try again later/, answering('push', 503, '')],
	['none', /refused brief\/shop \(HTTP 413\)/, answering('push', 413, '')],
	['none', /refused brief\/shop \(.+\); fix/, answering('push', 200, '<html>')],
	[
		'none',
		/refused brief\/shop \(Sign your commits, … .*hook declined\); fix/,
		({ hub }) =>
			writeFileSync(
				join(hub.bare, 'hooks/pre-receive'),
				`#!/bin/sh\necho Sign your commits, ${TOKEN}\nexit 1\n`,
				{ mode: 0o755 },
			),
	],
	[
		'none',
		/brief\/shop on origin has commits that this vault lacks; merge/,
		({ hub }) => {
			git(hub.bare, 'branch', BRANCH, 'main');
			pushFromElsewhere(hub.bare, { 'Theirs.md': 'theirs' }, BRANCH);
		},
	],
	[
		'none',
		/commits of yours that origin lacks.*push those first/,
		({ hub }) => git(hub.bare, 'update-ref', '-d', 'refs/heads/main'),
	],
	['pushed', /is not on GitHub; open the pull request/, answering('list', 404, 'Not found')],
	[
		'pushed',
		/\(Bad credentials\); check that the token/,
		answering('list', 401, { message: 'Bad credentials' }),
	],
	['pushed', /\(Not Found\); check that the token/, answering('list', 404, { message: 'Not Found' })],
	[
		'pushed',
		/may write pull requests/,
		answering('create', 403, { message: 'Resource not accessible by personal access token' }),
	],
	[
		'pushed',
		/is limiting requests; wait/,
		answering('create', 403, { message: 'No' }, { 'x-ratelimit-remaining': '0' }),
	],
	[
		'pushed',
		/is limiting requests; wait/,
		answering('create', 403, { message: 'You have exceeded a secondary rate limit' }),
	],
	['pushed', /failed with HTTP 502; try again/, answering('create', 502, '')],
	[
		'pushed',
		/open a pull request \(Validation Failed: base invalid\); open it at http/,
		({ hub }) =>
			(hub.before = (step) => void (step === 'create' && git(hub.bare, 'branch', '-m', 'main', 'trunk'))),
	],
	[
		'opened',
		/\(1 approving review is required\); merge it at http.*pull\/1/,
		answering('merge', 405, { message: '1 approving review is required.' }),
	],
	['opened', /may write contents/, answering('merge', 403, { message: 'Resource not accessible' })],
	[
		'opened',
		/\(Head branch was modified.*merge it at/,
		({ hub }) =>
			(hub.before = (step) =>
				void (step === 'merge' && pushFromElsewhere(hub.bare, { 'Late.md': '' }, BRANCH))),
	],
	[
		'opened',
		/\(Pull Request is not mergeable\)/,
		({ hub }) =>
			(hub.before = (step) => void (step === 'merge' && pushFromElsewhere(hub.bare, { [OVERVIEW]: 'x' }))),
	],
])('keeps the commit, with %s sent, and says %s', async (reached, message, arrange) => {
	const { vault, hub } = await hubVault();
	await arrange({ vault, hub });
	const work = vault.work();
	const { refusal, commit, isPushed, pullRequest, isMerged } = await vault.publish('merge');
	expect(refusal).toMatch(message);
	expect(refusal).not.toContain(TOKEN);
	expect([isPushed, pullRequest !== null, isMerged]).toEqual([
		reached !== 'none',
		reached === 'opened',
		false,
	]);
	expect(vault.git('rev-parse', BRANCH)).toBe(commit);
	expect(vault.git('show', `${BRANCH}:${OVERVIEW}`)).toBe(vault.read(OVERVIEW).trim());
	expect(vault.work()).toEqual(work);
});

test('an empty remote takes the first commit of all, and has nothing to merge it into', async () => {
	const { vault, hub } = await hubVault();
	git(hub.bare, 'update-ref', '-d', 'refs/heads/main');
	for (const ref of ['refs/heads/main', 'refs/remotes/origin/main']) vault.git('update-ref', '-d', ref);
	const { refusal, commit } = await vault.publish('merge');
	expect([refusal, commit]).toEqual([
		expect.stringContaining('no branch to merge into; push'),
		hub.tip(BRANCH),
	]);
});

test('a pull request needs a token, even where the push needed none', async () => {
	const { vault, hub } = await hubVault();
	await vault.publish('push');
	Object.assign(hub, { isPublic: true, isWritable: true });
	vault.workspace.access = {};
	const { refusal, commit } = await vault.publish('pull-request');
	expect([refusal, commit]).toEqual([
		expect.stringContaining('needs a login; add an access token'),
		hub.tip(BRANCH),
	]);
});

test.each([
	['https://github.com/acme/notes', 'https://api.github.com/repos/acme/notes/pulls'],
	['https://acme.ghe.com/acme/notes', 'https://api.acme.ghe.com/repos/acme/notes/pulls'],
	['https://git.example.com/acme/notes', 'https://git.example.com/api/v3/repos/acme/notes/pulls'],
	['https://gitlab.com/acme/notes', null],
	['https://git.example.com/group/team/notes', null],
])('the pull requests of %s are at %s', (repository, api) => {
	expect(pullsApiOf(repository)).toBe(api);
});

test('the command line only commits unless told, and exits with 3 on a refusal', async () => {
	const { vault, hub } = await hubVault();
	const call = ['publish', 'shop', '--vault', vault.root, '--folder', 'Wiki'];
	const cli = commandLine();
	expect((await cli(...call, '--dry-run')).stdout).toContain(`added ${OVERVIEW}`);
	expect(await cli(...call)).toMatchObject({
		code: 0,
		stdout: expect.stringContaining('Committed to brief/shop.'),
	});
	expect(hub.steps).toEqual([]);
	expect(await cli(...call, '--push')).toMatchObject({
		code: 3,
		stderr: expect.stringContaining('CODEBASE_WIKI_TOKENS'),
	});

	const { code, stdout } = await commandLine({ CODEBASE_WIKI_TOKENS: `${hub.host}=${TOKEN}` })(
		...call,
		'--merge',
		'--json',
	);
	expect([code, JSON.parse(stdout)]).toMatchObject([0, { branch: BRANCH, isMerged: true }]);
	expect(git(hub.bare, 'ls-tree', '--name-only', 'main', `${WIKI}/`)).toContain(OVERVIEW);
});

test('a merge is tried again while GitHub does not yet know whether it can be done', async () => {
	const { vault, hub } = await hubVault();
	const merges = () => hub.steps.filter((step) => step === 'merge').length;
	hub.mergeability = { mergeable: null, mergeable_state: 'unknown' };
	hub.before = (step) =>
		step === 'merge' && merges() < 2 ? [405, { message: 'Pull Request is not mergeable' }] : undefined;
	expect(await vault.publish('merge')).toMatchObject({ isMerged: true, refusal: null });
	expect(merges()).toBe(2);
});

test.each([
	[
		'create',
		{ isMerged: false, refusal: expect.stringContaining('The pull request is open, and was not merged') },
	],
	[
		'list',
		{ pullRequest: null, refusal: expect.stringContaining('The branch was pushed, and no pull request') },
	],
	['merge', { isMerged: true, refusal: null }],
])('cancelled at "%s", it says how far it got', async (at, outcome) => {
	const { vault, hub } = await hubVault();
	const stop = new AbortController();
	hub.before = (step) => void (step === at && stop.abort());
	expect(
		await publish(vault.workspace, { wikis: [WIKI], upTo: 'merge' }, { signal: stop.signal }),
	).toMatchObject(outcome);
	expect(hub.pulls.some(({ state }) => state === 'closed')).toBe(at === 'merge');
});

test("the preview says that the user's words go too, and that there is no remote", async () => {
	const vault = await gitVault();
	const preview = async () =>
		(await publish(vault.workspace, { wikis: [WIKI], upTo: 'push', isDryRun: true })).warnings.join();
	expect(await preview()).not.toContain('Your own words');
	vault.write(OVERVIEW, `${vault.read(OVERVIEW)}\nMy boss is wrong.\n`);
	expect(await preview()).toMatch(
		/has no remote.*Your own words in 1 generated note go too, such as in Wiki\/shop\/_shop_overview/,
	);
});
