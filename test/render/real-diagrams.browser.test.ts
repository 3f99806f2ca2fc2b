import { join } from 'pathe';
import { expect, onTestFinished, test } from 'vitest';
import { audit, diagramsIn } from '../harness/audit';
import { startGitServer } from '../harness/git-server';
import { SHOP } from '../harness/shop';
import { makeRepository } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { openApp } from '../obsidian/app';
import { PROJECT } from '../obsidian/obsidian.mjs';

type App = Awaited<ReturnType<typeof openApp>>;

/** Follows every link, draws each diagram that `drawn` does not have yet, and gives how many that was. */
async function drawNew({ vault, readDiagram }: App, drawn: Set<string>): Promise<number> {
	const before = drawn.size;
	const faults = await audit(vault.notes(), { diagrams: false });
	for (const { path, source } of diagramsIn(vault.notes())) {
		if (drawn.has(source)) continue;
		drawn.add(source);
		const { texts, error } = await readDiagram(source);
		if (!texts?.some(Boolean)) faults.push(`${path}: ${error ?? 'shows no text'}`);
	}
	expect(faults).toEqual([]);
	return drawn.size - before;
}

test.each([
	['rxjs', join(PROJECT, 'node_modules/rxjs/src')],
	['Flask', '/usr/lib/python3/dist-packages/flask'],
])('every diagram of %s is drawn, with and without a model', { timeout: 400_000 }, async (_name, source) => {
	const vault = new TestVault();
	const app = await openApp({ vault });
	const drawn = new Set<string>();
	await vault.generate(source);
	expect(await drawNew(app, drawn)).toBeGreaterThan(3);
	await vault.generate(source, { model: (await standIn()).model });
	expect(await drawNew(app, drawn)).toBeGreaterThan(0);
});

test('the plugin clones a repository, and every diagram is drawn, with and without a model', async () => {
	const git = await startGitServer(join(makeRepository(SHOP, 'acme/shop'), '../..'));
	onTestFinished(git.close);
	const app = await openApp({ model: await standIn(), servers: [git.url] });
	const drawn = new Set<string>();
	await app.propose(`${git.url}/acme/shop`);
	await app.press('Go on without prose');
	await app.press('Start');
	await app.press('Close');
	expect(await drawNew(app, drawn)).toBeGreaterThan(3);

	await app.runCommand('Refresh notes');
	await app.press('Start');
	await app.titled('The wiki for acme--shop is ready');
	expect(await drawNew(app, drawn)).toBeGreaterThan(3);
});
