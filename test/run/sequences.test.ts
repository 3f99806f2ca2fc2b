import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname } from 'pathe';
import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { standIn, TestVault } from '../harness/vault';
import { seededRandom } from '../harness/random';
import { NAMES, ChangingSource } from './changing-source';

const WIKI = 'Wiki/till';
const TRAILER = /<!-- codebase-wiki .* -->/;

/** Does to a vault what people do, and remembers each word that it wrote. */
class User {
	readonly words: string[] = [];
	readonly locked = new Map<string, string>();

	constructor(
		private readonly vault: TestVault,
		private readonly random: ReturnType<typeof seededRandom>,
	) {}

	act(): string {
		const { vault, random } = this;
		const all = Object.entries(vault.notes()).filter(
			([path, text]) => path.startsWith(`${WIKI}/`) && TRAILER.test(text),
		);
		const free = all
			.map(([path]) => path)
			.filter((path) => !path.endsWith('_settings.md') && !this.locked.has(path));
		// Notes on code are the ones that the source's changes reach.
		const pickNote = () =>
			random.pick(
				random.below(4) > 0 ? free.filter((path) => path.includes('/modules/')).concat(free[0]) : free,
			);
		const [note, other] = [pickNote(), pickNote()];
		const text = vault.read(note);
		const say = () => {
			this.words.push(`word${this.words.length}x`);
			return `${this.words.at(-1)}${random.below(2) ? ` [[${other.slice(0, -3)}|see]]` : ''}`;
		};
		const atHeading = (change: (section: string) => string) => {
			const [head, ...sections] = text.split(/^(?=## |<!-- codebase-wiki )/m);
			const open = sections.filter((section) => section.startsWith('## '));
			const chosen = random.pick(open);
			vault.write(
				note,
				head + sections.map((section) => (section === chosen ? change(section) : section)).join(''),
			);
		};
		const move = (from: string, to: string) => {
			// Outside the app, nothing could update a locked note's links.
			if (this.locked.size > 0 || vault.has(to)) return;
			mkdirSync(dirname(vault.path(to)), { recursive: true });
			renameSync(vault.path(from), vault.path(to));
		};
		const acts = {
			append: () => vault.write(note, `${text}\n${say()}\n`),
			editLead: () =>
				vault.write(
					note,
					text.replace(/(?<=Wikis\]\] › .*\n\n)/, () => `${say()} `),
				),
			editSection: () => atHeading((section) => `${section}${say()}\n\n`),
			addSection: () => atHeading((section) => `## Mine\n\n${say()}\n\n${section}`),
			retitle: () => atHeading((section) => section.replace('\n', () => ` ${say()}\n`)),
			deleteSection: () => atHeading((section) => (/word\d+x/.test(section) ? section : '')),
			addProperty: () =>
				vault.write(
					note,
					text.replace('---\n', () => `---\nmine${this.words.length}: "${say()}"\n`),
				),
			saveWithCrLf: () => vault.write(note, text.replace(/\r?\n/g, '\r\n')),
			writeOwnNote: () => vault.write(`Diary/${this.words.length}.md`, say()),
			takeOurPath: () => {
				const path = `${WIKI}/modules/${random.pick(['money/money', 'cash/cash', 'money/index.ts'])}.md`;
				if (!vault.has(path)) vault.write(path, say());
			},
			renameNote: () => move(note, `${dirname(note)}/Renamed ${random.below(99)}.md`),
			moveNote: () => move(note, `${WIKI}/Shelf/${basename(note)}`),
			renameFolder: () => dirname(note) !== WIKI && move(dirname(note), `${dirname(note)} of mine`),
			loseState: () => rmSync(vault.path(`${WIKI}/.state`), { recursive: true, force: true }),
			lock: () => {
				if (!this.isSettled || !text.startsWith('---\n')) return;
				vault.write(note, text.replace('---\n', '---\nlocked: true\n'));
				this.locked.set(note, vault.read(note));
			},
		};
		const name = random.pick(Object.keys(acts));
		acts[name]();
		this.isSettled = false;
		return `${name} ${note} (${other})`;
	}

	/** Nothing has been done since the last refresh. */
	isSettled = true;
}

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
test.each(Array.from({ length: 9 }, (_, seed) => seed))(
	'a refreshed wiki of facts equals a fresh one (seed %i)',
	async (seed) => {
		const [source, vault] = [new ChangingSource(seededRandom(100 + seed)), new TestVault()];
		const choices = { granularity: ['file', 'symbol', 'module'][seed % 3] };
		await vault.generate(source.folder, { choices });
		const story: string[] = [];
		for (let round = 0; round < 4; round++) {
			story.push(source.change(), source.change(), source.change(), 'refresh');
			await vault.refresh(WIKI);
			const fresh = new TestVault();
			await fresh.generate(source.folder, { choices });
			expect(vault.notes(), story.join('\n')).toEqual(fresh.notes());
		}
	},
);
