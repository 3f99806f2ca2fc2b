import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { commandLine } from '../harness/cli';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn } from '../harness/vault';
import { junit, SCRIPTED } from '../features/tests/projects';
import { dockerDouble, isAlive } from '../features/tests/testing';

const FAILING = junit({ keeps: 'passed', 'goes up': 'failed' });
const PATIENT = { timeout: 30_000 };

async function till(files = {}, env = {}) {
	const source = makeFolder({ ...SCRIPTED, ...files }, 'till');
	const cli = commandLine(env);
	const vault = join(cli.home, 'vault');
	await cli('generate', source, '--vault', vault);
	const call = (verb: string, ...args: string[]) => cli(verb, 'till', '--vault', vault, ...args);
	const note = join(vault, 'Codebase Wiki/till/system/test-results.md');
	return {
		source,
		note,
		call,
		start: (...args: string[]) => cli.start('test', 'till', '--vault', vault, ...args),
	};
}

test('in a script only --command runs anything, also once a command is remembered', async () => {
	const { source, call } = await till({ 'scripts/run-tests.sh': 'touch ran' });
	const refused = await call('test', '--yes');
	expect(refused).toMatchObject({
		code: 2,
		stderr: expect.stringContaining("--command 'bash scripts/run-tests.sh'"),
	});
	expect((await call('test', '--command', 'touch ran', '--dry-run')).code).toBe(0);
	expect(existsSync(join(source, 'ran'))).toBe(false);

	const ran = await call('test', '--command', `echo hello; ${junit({ keeps: 'passed' })}`);
	expect(ran).toMatchObject({ code: 0, stdout: expect.stringContaining('1 passed, 0 failed') });
	for (const told of ["the repository's own code", source, '\nhello\n']) expect(ran.stderr).toContain(told);
	expect((await call('test', '--yes')).code).toBe(2);
});

test('a failure is exit 1 until it is accepted, and becomes a task', async () => {
	const { call } = await till();
	const failed = await call('test', '--command', FAILING, '--json');
	const report = JSON.parse(failed.stdout);
	expect([failed.code, report]).toMatchObject([
		1,
		{ verdict: 'failed', passed: 1, failed: 1, open: [{ name: 'goes up', category: 'assertion' }] },
	]);
	const [{ id }] = report.open;

	expect((await call('tasks')).stdout).toBe(`${id}  Failing test: Fix the failing test goes up\n`);
	expect((await call('tasks', '--pick', 'T-1')).code).toBe(1);
	expect(JSON.parse((await call('tasks', '--pick', 'all', '--json')).stdout).created).toEqual([id]);
	expect((await call('tasks', '--pick', id)).stdout).toBe('0 tasks made; 1 had a note already.\n');
	expect((await call('tasks', '--csv', 'azure')).stdout).toMatch(
		new RegExp(`^Work Item Type,.*\r\n"Task","${id}: `),
	);

	expect((await call('test', '--accept', id)).code).toBe(2);
	expect((await call('test', '--accept', id, '--reason', 'Known')).code).toBe(0);
	expect((await call('test', '--command', FAILING)).code).toBe(0);
});

test('results are kept before an estimate is agreed to, and nothing is spent until it is', async () => {
	const server = await standIn();
	const { note, call } = await till({}, { ANTHROPIC_API_KEY: server.apiKey });
	const args = ['--command', FAILING, '--provider', 'anthropic', '--base-url', server.url];
	expect(await call('test', ...args)).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('add --yes'),
	});
	expect(readFileSync(note, 'utf8')).toContain('goes up');
	expect(server.requests).toHaveLength(0);
	expect((await call('test', ...args, '--yes')).code).toBe(1);
	expect(server.requests).toHaveLength(1);
	expect(readFileSync(note, 'utf8')).toContain('Proposed fix');
});

test.each(['SIGINT', 'SIGKILL'] as const)('%s leaves no test running, and no results', async (signal) => {
	const docker = dockerDouble();
	const { source, note, start } = await till({ 'docker-compose.test.yml': '' }, { PATH: docker.PATH });
	writeFiles(source, { 'up.sh': 'sleep 60 & echo "child $!"; wait' });
	const child = start(
		'--command',
		'docker compose -f docker-compose.test.yml -p mine up --build --no-log-prefix --abort-on-container-exit',
	);
	let told = '';
	child.stderr.on('data', (text) => (told += text));
	await expect.poll(() => told, PATIENT).toMatch(/child \d+/);
	const [, id] = /child (\d+)/.exec(told);
	child.kill(signal);
	const [code] = await once(child, 'close');
	await expect.poll(() => isAlive(id), PATIENT).toBe(false);
	expect(existsSync(note)).toBe(false);
	if (signal === 'SIGINT')
		expect([code, docker.calls()[1]]).toEqual([3, 'compose -f docker-compose.test.yml -p mine down']);
});
