import { once } from 'node:events';
import { expect, test } from 'vitest';
import { Run } from '../../src/run/run';
import { withLock } from '../../src/vault/lock';
import { commandLine } from '../harness/cli';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, testHost, writeFiles } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';
import { until } from '../model/trials';

const claims = (vault: TestVault) =>
	Object.keys(filesIn(vault.root)).filter((path) => path.includes('/lock-'));

test('a run of the command line keeps others out while it lives, and not once it is killed', async () => {
	const { model, requests, behaviour } = await standIn({ holdAfter: 0 });
	const vault = new TestVault({}, 'Wiki', testHost());
	const source = makeFolder(SHOP);
	const child = commandLine({ ANTHROPIC_API_KEY: model.apiKey }).start(
		...['generate', source, '--vault', vault.root, '--folder', 'Wiki', '--yes'],
		...['--provider', 'anthropic', '--model', model.model, '--base-url', model.baseUrl],
	);
	try {
		await until(() => requests.length > 0);
		const before = vault.stamps();
		await expect(vault.generate(source)).rejects.toThrow(/^Another run is writing "shop".*; let it finish/);
		expect(vault.stamps()).toEqual(before);
	} finally {
		child.kill('SIGKILL');
		await once(child, 'close');
	}
	expect(claims(vault)).toHaveLength(1);
	behaviour.holdAfter = undefined;
	expect(await vault.generate(source, { model })).toMatchObject({ outcome: 'done', awaitingProse: 0 });
	expect(claims(vault)).toEqual([]);
});

test('of two runs that start at once, one writes, and nothing is bought twice', async () => {
	const { model, requests } = await standIn();
	const vault = new TestVault();
	const targets = [{ source: makeFolder(SHOP) }];
	const runs = [await vault.prepare(targets, { model }), await vault.prepare(targets, { model })];
	const endings = await Promise.allSettled(runs.map((prepared) => new Run(prepared).start()));
	expect(endings.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
	const paid = requests.flatMap(({ pages }) => pages);
	expect(paid).toEqual([...new Set(paid)]);
	expect(claims(vault)).toEqual([]);
});

test('a plan that another run has overtaken is refused, and the prose stays', async () => {
	const { model } = await standIn();
	const vault = new TestVault();
	const source = makeFolder(SHOP);
	await vault.generate(source);
	writeFiles(source, { 'src/cart/price.ts': `\n${SHOP['src/cart/price.ts']}` });
	const waiting = await vault.prepare([{ source }]);
	await vault.generate(source, { model });
	const before = vault.notes();
	await expect(new Run(waiting).start()).rejects.toThrow(/Another run has changed "shop"/);
	expect(vault.notes()).toEqual(before);
});

test.each([
	['whose process id went to another program', JSON.stringify({ process: process.ppid, at: 0 })],
	['from before the app was reloaded', JSON.stringify({ process: process.pid, at: 1e15 })],
	['that is cut short', '{"proc'],
])('a claim %s does not block', async (_, claim) => {
	const vault = new TestVault({ [`${NOTES.wiki}/.state/lock-old.json`]: claim });
	await withLock(vault.workspace, NOTES.wiki, (files) => files.update(NOTES.cart, () => 'Written'));
	expect(filesIn(vault.root)).toEqual({ [NOTES.cart]: 'Written' });
});

test('a run that passed for dead stops writing', async () => {
	const vault = new TestVault();
	const work = withLock(vault.workspace, NOTES.wiki, async (files) => {
		await files.update(NOTES.cart, () => 'First');
		await vault.workspace.vault.remove(claims(vault)[0]);
		await vault.workspace.host.clock.sleep(150);
		await files.update(NOTES.cart, () => 'Second');
	});
	await expect(work).rejects.toThrow(/Another run has taken over "shop"/);
	expect(vault.read(NOTES.cart)).toBe('First');
});
