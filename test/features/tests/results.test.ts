import { existsSync, rmSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { audit } from '../../harness/audit';
import { commit, git, makeFolder, makeRepository, writeFiles } from '../../harness/sources';
import { filesIn, standIn } from '../../harness/vault';
import { junit, SCRIPTED } from './projects';
import { RESULTS, tillWiki, WIKI } from './testing';

const FAILING = junit({ keeps: 'passed', 'goes up': 'failed', 'goes to even': 'skipped' });
const OPEN = ['failed, assertion: goes up', 'skipped, explicit: goes to even'];

async function failingWiki(options = {}) {
	const source = makeRepository(SCRIPTED, 'till');
	const wiki = await tillWiki(source, options);
	return { ...wiki, source, first: await wiki.run(FAILING) };
}

test('opening the test runner runs nothing, and the command is remembered on this device alone', async () => {
	const source = makeFolder({ ...SCRIPTED, 'scripts/run-tests.sh': 'touch ran' }, 'till');
	const { vault, bench, run } = await tillWiki(source);
	await bench();
	await run(`${FAILING} # my-own-words`, { minutes: 3 });
	expect(existsSync(join(source, 'ran'))).toBe(false);
	expect(await bench()).toMatchObject({
		minutes: 3,
		commands: [{ command: `${FAILING} # my-own-words` }, { runner: 'scripts/run-tests.sh' }],
	});
	expect(JSON.stringify(filesIn(vault.root))).not.toContain('my-own-words');
	rmSync(join(vault.workspace.host.folders.data, 'test-commands'), { recursive: true });
	expect((await bench()).commands).toHaveLength(1);
});

test('results and reasons survive a refresh and the loss of .state, byte for byte', async () => {
	const { vault, first, tell, results } = await failingWiki();
	expect(first).toMatchObject({ verdict: 'failed', open: OPEN });
	expect((await vault.refresh(WIKI)).notes.updated).toBe(0);
	const accepted = await tell({
		accept: [{ id: first.idOf('goes up'), reason: 'Rounding --> is [[being]] redone' }],
	});
	expect(accepted).toMatchObject({ verdict: 'accepted', open: OPEN.slice(1) });
	const before = vault.notes();
	rmSync(vault.path(`${WIKI}/.state`), { recursive: true, force: true });
	await vault.refresh(WIKI);
	expect(vault.notes()).toEqual(before);
	expect((await results()).accepted[0].reason).toBe('Rounding --> is [[being]] redone');
	expect(await audit(before, { diagrams: false })).toEqual([]);
});

test("results fill the status column of a module's tests, and only a pass gets a tick", async () => {
	const { vault } = await failingWiki();
	const table = vault.read(`${WIKI}/modules/till/till.md`).split('## Tests\n')[1];
	expect(table).toMatch(
		/\| keeps .*✓ passed at `\w+` \|\n\| goes up .*✗ failed.*\n\| goes to even .*skipped/,
	);
	expect(table).toMatch(/\| is never run .*\| not run \|/);
	expect(table.match(/✓/g)).toHaveLength(1);
});

test('a failure stays open through a run that leaves it out, and closes when it passes', async () => {
	const { vault, run } = await failingWiki();
	expect(await run(junit({ keeps: 'passed' }))).toMatchObject({ verdict: 'failed', open: OPEN });
	expect(vault.read(RESULTS)).toContain('failed earlier, not run since');
	expect((await run('true')).open).toEqual(['error, environment: the test run', ...OPEN]);
	expect((await run('printf "1..1\\nok 1 - goes up\\n"')).open).toEqual(OPEN.slice(1));
});

test('an acceptance lapses when its test changes status or is reopened, and its reason is kept', async () => {
	const { vault, first, run, tell } = await failingWiki();
	const [failure, skip] = [first.idOf('goes up'), first.idOf('goes to even')];
	await expect(tell({ accept: [{ id: failure, reason: ' ' }] })).rejects.toThrow('only with a reason');
	await expect(tell({ accept: [{ id: 'T-1', reason: 'x' }] })).rejects.toThrow(
		'No failure or skip has the id "T-1"',
	);
	await tell({
		accept: [
			{ id: failure, reason: 'Known' },
			{ id: skip, reason: 'Not for this year' },
		],
	});
	expect((await run(FAILING)).open).toEqual([]);
	expect((await run(junit({ 'goes up': 'failed', 'goes to even': 'failed' }))).open).toEqual([
		'failed, assertion: goes to even',
	]);
	expect(vault.read(RESULTS)).toMatch(/Accepted once, and no longer[^]*\| Not for this year \|/);
	expect((await tell({ reopen: [failure] })).open).toHaveLength(2);
});

test.each([
	['says nothing', 'true', 'no-tests', 'No tests were found'],
	['plans no tests', 'echo 1..0', 'no-tests', 'No tests were found'],
	['only skips', junit({ keeps: 'skipped' }), 'no-tests', '1 skip'],
	[
		'fails with every test passed',
		`${junit({ keeps: 'passed' })}; exit 3`,
		'failed',
		'status 3, though no test',
	],
	['is not installed', 'no-such-runner', 'failed', 'missing dependency'],
	[
		'leaves half a report',
		'echo "<testsuite><testcase name=" > "$CODEBASE_WIKI_REPORTS/a.xml"',
		'failed',
		'cut off',
	],
])('a command that %s is no pass', async (_, command, verdict, words) => {
	const { vault, run } = await tillWiki(makeFolder(SCRIPTED, 'till'));
	expect((await run(command)).verdict).toBe(verdict);
	expect(vault.read(RESULTS)).toContain(words);
});

test('a report in the repository counts only if this run wrote it', async () => {
	const { run } = await tillWiki(makeFolder(SCRIPTED, 'till'));
	expect((await run(`mkdir -p out; ${junit({ keeps: 'passed' }, 'out/junit.xml')}`)).verdict).toBe('passed');
	expect((await run('true')).verdict).toBe('no-tests');
});

test('the tests get none of our keys, and what they print of other secrets is masked', async () => {
	const variables = {
		ANTHROPIC_API_KEY: 'first-dummy-of-ours',
		OPENAI_API_KEY: 'second-dummy-of-ours',
		COPY: 'Bearer first-dummy-of-ours',
		FROM_OBSIDIAN: 'third-dummy-of-ours',
		TILL_PASSWORD: 'quite-ordinary-words',
	};
	const source = makeFolder(SCRIPTED, 'till');
	const { vault, run } = await tillWiki(source, { variables });
	const command =
		'env > seen; printf "1..1\\nnot ok 1 - keeps\\n# got $TILL_PASSWORD in $PWD/src/price.js\\n"';
	const { output, problems } = await run(command, { keys: ['third-dummy-of-ours'] });
	expect(filesIn(source).seen).toContain('quite-ordinary-words');
	expect(filesIn(source).seen).not.toContain('dummy-of-ours');
	expect(problems[0].message).toBe('got ***masked*** in src/price.js');
	expect(output + JSON.stringify(filesIn(vault.root))).not.toContain('quite-ordinary-words');
});

test("a test's name and words stay text", async () => {
	const live = '<%+ tp %> ![[x]] `$= dv` <img src=x> | --> %% #tag';
	const source = makeFolder(
		{ ...SCRIPTED, 'said.tap': `1..1\nnot ok 1 - = ${live}\n# \`\`\`dataviewjs\n# ${live}\n` },
		'till',
	);
	const { vault, run } = await tillWiki(source);
	expect((await run('cat said.tap')).open).toEqual([`failed, assertion: = ${live}`]);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
});

test('a model is asked only for the causes, from the test and its code, and once', async () => {
	const server = await standIn();
	const { vault, source, run } = await failingWiki();
	const explain = () => vault.run([{ wiki: WIKI }], { model: server.model, operation: { type: 'test' } });
	await explain();
	expect(server.requests).toHaveLength(1);
	const [{ pages, turns }] = server.requests;
	expect(pages).toHaveLength(2);
	for (const shown of ['expected 15', "test('goes up'", 'Math.floor(steps)'])
		expect(turns[0].text).toContain(shown);
	const note = vault.read(RESULTS);
	expect(note.match(/\*\*Likely cause:\*\*|\*\*Proposed fix:\*\*/g)).toHaveLength(4);
	expect(note).toContain('status: complete');

	rmSync(vault.path(`${WIKI}/.state`), { recursive: true });
	await run(FAILING);
	await explain();
	expect(server.requests).toHaveLength(1);
	expect(vault.read(RESULTS)).toBe(note);

	commit(source, { 'src/price.js': SCRIPTED['src/price.js'].replace('floor', 'round') });
	await run(junit({ 'goes up': 'passed', 'goes to even': 'passed' }));
	expect(vault.read(RESULTS)).not.toContain('Likely cause');
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
});

test('nothing is run for a locked or damaged note of results', async () => {
	const { vault, bench } = await failingWiki();
	vault.edit(RESULTS, 'type:', 'locked: true\ntype:');
	await expect(bench()).rejects.toThrow('is locked');
	vault.edit(RESULTS, '"hadChanges":false', '"hadChanges":0');
	await expect(vault.refresh(WIKI)).rejects.toThrow('is damaged');
});

test('results say whether the code was as committed', async () => {
	const { source, first, run } = await failingWiki();
	expect(first.hadChanges).toBe(false);
	writeFiles(source, { 'src/tax.js': 'export const tax = 1;\n' });
	expect((await run(FAILING)).hadChanges).toBe(true);
	const head = commit(source, {});
	expect(await run(FAILING)).toMatchObject({ commit: head, hadChanges: false });
	rmSync(join(source, 'src/tax.js'));
	expect((await run(FAILING)).hadChanges).toBe(true);
});

test('a submodule is as committed while its files are those of its recorded commit', async () => {
	const { source, run } = await failingWiki();
	const library = makeRepository({ 'round.js': 'export const round = 1;\n' });
	git(source, '-c', 'protocol.file.allow=always', 'submodule', 'add', library, 'lib/money');
	commit(source, {});
	expect((await run(FAILING)).hadChanges).toBe(false);
	writeFiles(source, { 'lib/money/round.js': 'export const round = 2;\n' });
	expect((await run(FAILING)).hadChanges).toBe(true);
});

const reporting = (...cases: string[]) =>
	`echo '<testsuite>${cases.join('')}</testsuite>' > "$CODEBASE_WIKI_REPORTS/junit.xml"`;
const failing = (name: string, text = '') =>
	`<testcase file="test/price.test.js" name="${name}"><failure>${text}</failure></testcase>`;

test('two failures with one name are each their own, and nothing says passed while one is open', async () => {
	const { vault, run, tell } = await tillWiki(makeRepository(SCRIPTED, 'till'));
	const first = await run(reporting(failing('keeps', 'one'), failing('keeps', 'two')));
	expect(first.problems.map(({ names, message }) => [names, message])).toEqual([
		[['keeps'], 'one'],
		[['keeps (2)'], 'two'],
	]);
	expect((await tell({ accept: [{ id: first.idOf('keeps'), reason: 'Known' }] })).verdict).toBe('failed');
	expect((await run(junit({ 'goes up': 'passed' }))).verdict).toBe('failed');
	expect(vault.read(RESULTS)).toContain('**Failures of an earlier run are still open.**');
});

test('a whole run closes what it no longer has, and any run what is gone from the source', async () => {
	const script = (command: string) => ({ 'scripts/run-tests.sh': command });
	const source = makeFolder(
		{ ...SCRIPTED, ...script(junit({ keeps: 'failed', 'goes up': 'failed', 'case 7': 'failed' })) },
		'till',
	);
	const { run } = await tillWiki(source);
	expect((await run()).open).toHaveLength(3);
	writeFiles(source, { 'test/price.test.js': SCRIPTED['test/price.test.js'].replace('keeps', 'holds') });
	expect((await run(junit({ holds: 'passed' }))).problems.map(({ names }) => names.join())).toEqual([
		'case 7',
		'goes up',
	]);
	writeFiles(source, script(junit({ holds: 'passed' })));
	expect(await run('bash scripts/run-tests.sh')).toMatchObject({ verdict: 'passed', open: [] });
});

test("all of a runner's long message is kept, with its end folded", async () => {
	const { vault, run } = await tillWiki(makeRepository(SCRIPTED, 'till'));
	await run(
		reporting(failing('keeps', Array.from({ length: 40 }, (_, line) => `row ${line + 1}`).join('\n'))),
	);
	expect(vault.read(RESULTS)).toMatch(/> `row 8`\n\n> \[!note\]- 32 more lines\n[^]*> `row 40`/);
});
