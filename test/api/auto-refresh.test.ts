import { execFile } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { promisify } from 'node:util';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { createEngine } from '../../src/api/engine';
import { NOTES, SHOP } from '../harness/shop';
import { commit, git, makeFolder, makeRepository, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { served } from '../source/served';

const PRICE = 'src/cart/price.ts';
const priced = (steps: number) => ({ [PRICE]: SHOP[PRICE].replace('whole * 5', `whole * ${steps}`) });

test('a new commit refreshes the facts, and prose only within the allowance of the day', async () => {
	const [vault, source, { model, requests }] = [new TestVault(), makeRepository(SHOP), await standIn()];
	await vault.generate(source, { model });
	requests.length = 0;
	const refresh = (allowance = 0) =>
		createEngine(vault.workspace).refreshIfMoved('shop', { model, allowance });
	writeFiles(source, priced(6));
	expect(await refresh(5)).toBeUndefined();
	commit(source, priced(7));
	expect([(await refresh()).needsReview, requests]).toEqual([expect.arrayContaining([NOTES.price]), []]);

	commit(source, priced(8));
	const { usage, needsReview } = await refresh(5);
	expect([requests.length, needsReview]).toEqual([1, []]);
	commit(source, priced(9));
	await refresh(usage.cost + 0.011);
	expect(requests).toHaveLength(1);
	const { clock } = vault.workspace.host;
	vault.workspace.host = {
		...vault.workspace.host,
		clock: { ...clock, now: () => clock.now() + 86_400_000 },
	};
	commit(source, priced(10));
	expect((await refresh(0.5)).needsReview).toEqual([]);
});

test('an allowance buys no wiki that has no prose, and a git URL follows its branch', async () => {
	const [vault, { url, folder }, { model, requests }] = [
		new TestVault(),
		await served(SHOP),
		await standIn(),
	];
	const { project } = await vault.generate(url);
	const refresh = () => createEngine(vault.workspace).refreshIfMoved(project, { model, allowance: 5 });
	expect(await refresh()).toBeUndefined();
	commit(folder, priced(7));
	expect([(await refresh()).hasChanges, requests]).toEqual([true, []]);
});

test("the workflow's commands refresh a wiki in the repository, and comment on a pull request", async () => {
	const { jobs } = parse(
		readFileSync(join(import.meta.dirname, '../../docs/how-to/wiki-workflow.yml'), 'utf8'),
	);
	const [origin, { url, requests }] = [makeRepository(SHOP), await standIn()];
	git(origin, 'config', 'receive.denyCurrentBranch', 'updateInstead');
	const cli = `"${process.execPath}" "${join(import.meta.dirname, '../../dist/cli.js')}" "$@"`;
	const tools = makeFolder({
		npm: '#!/bin/sh\n',
		gh: '#!/bin/sh\ncat > "$(dirname "$0")/comment"\n',
		'codebase-wiki': `#!/bin/sh\ncase "$*" in *--provider*) ${cli} --base-url ${url};; *) ${cli};; esac\n`,
	});
	for (const name of ['npm', 'gh', 'codebase-wiki']) chmodSync(join(tools, name), 0o755);
	const checkout = makeFolder({}, 'shop');
	async function runJob(name: string, branch: string) {
		rmSync(checkout, { recursive: true });
		git(origin, 'clone', '--branch', branch, origin, checkout);
		const home = makeFolder({}, 'runner');
		const env = {
			PATH: `${tools}:${process.env.PATH}`,
			HOME: home,
			RUNNER_TEMP: home,
			GITHUB_BASE_REF: 'main',
			ANTHROPIC_API_KEY: 'dummy',
		};
		for (const { run } of jobs[name].steps.filter((step) => step.run))
			await promisify(execFile)('bash', ['-e', '-c', run], { cwd: checkout, env });
	}
	await runJob('refresh', 'main');
	expect(git(origin, 'show', 'main:wiki/Codebase Wiki/shop/modules/cart/price.ts.md')).toContain(
		'status: complete',
	);
	const paid = requests.length;
	git(origin, 'checkout', '-b', 'dimes');
	commit(origin, priced(10));
	git(origin, 'checkout', 'main');
	await runJob('changes', 'dimes');
	expect(readFileSync(join(tools, 'comment'), 'utf8')).toContain(
		'- Changed `round` at `src/cart/price.ts:2`',
	);
	git(origin, 'merge', 'dimes');
	await runJob('refresh', 'main');
	expect(requests.length - paid).toBeLessThanOrEqual(3);
});
