import { execFileSync } from 'node:child_process';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { undoLastRun } from '../../src/run/undo';
import { check, told } from '../features/check/checked';
import { audit } from '../harness/audit';
import { disagreements } from '../harness/library';
import { standIn, TestVault } from '../harness/vault';

/** From npm, and from Debian's python3-flask and golang-go. */
const SOURCES = [
	join(import.meta.dirname, '../../node_modules/rxjs/src'),
	'/usr/lib/python3/dist-packages/flask',
	join(execFileSync('go', ['env', 'GOROOT'], { encoding: 'utf8' }).trim(), 'src/text/template'),
].map((source) => ({ source }));

test('three real codebases share one vault', { timeout: 900_000 }, async () => {
	const { model, requests } = await standIn();
	const vault = new TestVault();
	const { wikis } = await vault.run(SOURCES, { model, concurrency: 8 });
	expect(wikis).toMatchObject(Array(3).fill({ outcome: 'done', awaitingProse: 0 }));
	const notes = vault.notes();
	expect(await audit(notes)).toEqual([]);
	expect(disagreements(notes)).toEqual([]);

	const registry = parse(notes['Wiki/_concepts/_registry.yaml']);
	expect(Object.values(registry).filter(({ projects }) => projects.length > 1)).not.toEqual([]);
	const written = requests.flatMap(({ pages }) => pages).filter((id) => id.startsWith('concept:'));
	expect(written.sort()).toEqual(
		Object.keys(registry)
			.map((slug) => `concept:${slug}`)
			.sort(),
	);
	expect(told((await check(vault)).findings)).toEqual([]);

	// Replies then arrive in another order.
	const again = new TestVault();
	await again.run(SOURCES, { model, concurrency: 3 });
	expect(again.notes()).toEqual(notes);

	await undoLastRun(vault.workspace, 'Wiki/flask');
	expect(JSON.stringify(vault.notes())).not.toContain('flask');
	expect(told((await check(vault)).findings)).toEqual([]);
});
