import { expect, test } from 'vitest';
import { readSettings } from '../../src/vault/wiki-settings';
import { audit } from '../harness/audit';
import { standIn, TestVault } from '../harness/vault';
import { seededRandom } from '../harness/random';
import { NAMES, ChangingSource } from './changing-source';
import { TRAILER, User } from './user';

const WIKI = 'Wiki/till';

test.each(Array.from({ length: 16 }, (_, seed) => seed))(
	'random edits, source changes and refreshes lose no word and leave no dead link (seed %i)',
	async (seed) => {
		const random = seededRandom(seed);
		const [source, vault] = [new ChangingSource(random, [...NAMES, 'Price']), new TestVault()];
		const { model } = await standIn({ summaryChanged: seed % 8 === 0 });
		const options = () => (seed % 4 === 0 && random.below(4) > 0 ? { model } : {});
		await vault.generate(source.folder, {
			...options(),
			choices: { granularity: random.pick(['file', 'file', 'symbol', 'module']) },
		});
		const user = new User(vault, random);
		const story: string[] = [];
		for (let round = 0; round < 5; round++) {
			for (let step = 0; step < 5; step++) story.push(random.below(5) < 3 ? user.act() : source.change());
			const asked = options();
			story.push(`refresh ${Object.keys(asked)}`);
			await vault.refresh(WIKI, asked);
			user.isSettled = true;

			const notes = vault.notes();
			const seen = Object.values(notes).join('\n').replace(new RegExp(TRAILER, 'g'), '');
			expect(
				user.words.filter((word) => !seen.includes(word)),
				story.join('\n'),
			).toEqual([]);
			const faults = await audit(notes, { diagrams: false });
			expect(
				faults.filter((fault) => fault.includes('dead link')),
				story.join('\n'),
			).toEqual([]);
			for (const [path, text] of user.locked) expect(notes[path], story.join('\n')).toBe(text);
			if (round % 2 > 0) continue;
			const before = vault.stamps();
			await vault.refresh(WIKI, asked);
			expect(vault.notes(), story.join('\n')).toEqual(notes);
			expect(vault.stamps(), story.join('\n')).toEqual(before);
		}
	},
);

// No two names here differ only in case: which of those has the number 2 is kept, as a grouping is.
test.each(Array.from({ length: 12 }, (_, seed) => seed))(
	'a refreshed wiki of facts equals a fresh one with its grouping (seed %i)',
	async (seed) => {
		const [source, vault] = [new ChangingSource(seededRandom(100 + seed)), new TestVault()];
		const grouping = seed % 2 ? 'folders' : 'subsystems';
		const choices = { granularity: ['file', 'symbol', 'module'][seed % 3], grouping };
		await vault.generate(source.folder, { choices });
		const story: string[] = [];
		for (let round = 0; round < 4; round++) {
			story.push(source.change(), source.change(), source.change(), 'refresh');
			await vault.refresh(WIKI);
			const fresh = new TestVault();
			const { outline } = (await readSettings(vault.workspace.vault, WIKI)).choices;
			await fresh.generate(source.folder, { choices: { ...choices, outline } });
			expect(vault.notes(), story.join('\n')).toEqual(fresh.notes());
		}
	},
);
