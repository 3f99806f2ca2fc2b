import { readdirSync, rmSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, test } from 'vitest';
import manifest from '../../manifest.json';
import { sectionsToReview } from '../../src/run/review';
import { listWikis } from '../../src/run/status';
import { undoLastRun } from '../../src/run/undo';
import { audit } from '../harness/audit';
import { makeFolder, writeFiles } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';
import { FIXTURES, noteOn, recordVault, WIKI } from './record-vault';

const TRAILER = /<!-- codebase-wiki (.*) -->/;

const linesOf = (notes: Record<string, string>) =>
	Object.values(notes).flatMap((text) => text.replace(TRAILER, '').split('\n'));
const mine = (notes: Record<string, string>) =>
	linesOf(notes)
		.flatMap((line) => /MINE[^.]*/.exec(line) ?? [])
		.sort();
/** The stand-in opens each page with such a sentence. */
const summaries = (notes: Record<string, string>) =>
	linesOf(notes).flatMap(
		(line) => /^(The (file|module|page|symbol|topic)|This idea) [\w ]+/.exec(line)?.[0] ?? [],
	);

const stampsIn = (notes: Record<string, string>) =>
	new Map(Object.values(notes).flatMap((text) => JSON.parse(TRAILER.exec(text)?.[1] ?? '{}').prose ?? []));

test.runIf(process.env.RECORD_VAULT)('records the vault of this version', () =>
	recordVault(join(FIXTURES, manifest.version)),
);

// A vault of a released version is never recorded again or edited: a failure here is a fault in the product.
describe.each(readdirSync(FIXTURES))('the vault that version %s wrote', (version) => {
	const stored = (name: string) => filesIn(join(FIXTURES, version, name));

	test.each(['with', 'without'])(
		'opens whole %s its state, and no current prose is asked for',
		async (state) => {
			const [vault, { model, requests }] = [new TestVault(stored('vault')), await standIn()];
			if (state === 'without') rmSync(vault.path(`${WIKI}/.state`), { recursive: true });
			const before = vault.notes();
			const written = [...stampsIn(before).keys()];
			expect(
				[written.length, summaries(before).length, mine(before).length].map((count) => count > 5),
			).toEqual([true, true, true]);
			expect(await listWikis(vault.workspace)).toMatchObject([{ wiki: WIKI, state: 'complete' }]);

			const report = await vault.run([{ wiki: WIKI, sourceFolder: makeFolder(stored('source'), 'till') }], {
				model,
			});
			const after = vault.notes();
			expect(report.outcome).toBe('done');
			// A later version may have new kinds of page to ask for.
			expect(requests.flatMap(({ pages }) => pages).filter((id) => written.includes(id))).toEqual([]);
			expect(Object.keys(after)).toEqual(expect.arrayContaining(Object.keys(before)));
			expect(summaries(after)).toEqual(expect.arrayContaining(summaries(before)));
			expect(mine(after)).toEqual(mine(before));
			expect(await audit(after, { diagrams: false })).toEqual([]);

			for (const path of [noteOn('report.py', vault), 'Diary.md', 'Wiki/_concepts/_registry.yaml'])
				expect(after[path]).toBe(before[path]);
			expect(after[`${WIKI}/architecture.md`]).not.toContain('## Takeaway');
			expect(report.wikis[0].keptEdits).toEqual([noteOn('price.ts', vault)]);
			expect(await sectionsToReview(vault.workspace, WIKI)).toMatchObject([{ heading: 'How it works' }]);
		},
	);

	// Stamps hash facts that we derive, so a better parser or ranking could make paid prose look stale.
	test('has none of its prose bought again until its code changes', async () => {
		const [vault, { model, requests }] = [new TestVault(stored('vault')), await standIn()];
		const [paid, source] = [stampsIn(vault.notes()), makeFolder(stored('source'), 'till')];
		const boughtAgain = () => requests.flatMap(({ pages }) => pages).filter((id) => paid.has(id));

		await vault.run([{ wiki: WIKI, sourceFolder: source }], { model });
		await vault.refresh(WIKI, { model });
		const gists = (stamps) => [...paid.keys()].map((id) => [id, stamps.get(id)?.gist]);
		expect(paid.size).toBeGreaterThan(20);
		expect(boughtAgain()).toEqual([]);
		expect(gists(stampsIn(vault.notes()))).toEqual(gists(paid));
		expect((await vault.prepare([{ wiki: WIKI }], { model })).estimate.requests).toBe(0);

		writeFiles(source, { 'src/till.ts': stored('source')['src/till.ts'].replace('+=', '-=') });
		await vault.refresh(WIKI, { model });
		expect(boughtAgain()).toContain('src/till.ts');
	});

	test('has its last run undone', async () => {
		const vault = new TestVault(stored('vault'));
		const before = mine(vault.notes());
		await undoLastRun(vault.workspace, WIKI, {});
		expect(vault.read(noteOn('tax.ts', vault))).toContain('type: file');
		expect(mine(vault.notes())).toEqual(before);
	});
});
