import { rmSync } from 'node:fs';
import { basename, dirname } from 'pathe';
import type { seededRandom } from '../harness/random';
import type { TestVault } from '../harness/vault';

export const TRAILER = /<!-- codebase-wiki .* -->/;

/** Does to a vault what people do, and remembers each word that it wrote. */
export class User {
	wiki = 'Wiki/till';
	readonly words: string[] = [];
	readonly locked = new Map<string, string>();

	constructor(
		private readonly vault: TestVault,
		private readonly random: ReturnType<typeof seededRandom>,
	) {}

	act(except: string[] = []): string {
		const { vault, random } = this;
		const all = Object.entries(vault.notes()).filter(
			([path, text]) => path.startsWith(`${this.wiki}/`) && TRAILER.test(text),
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
			if (this.locked.size === 0 && !vault.has(to)) vault.move(from, to);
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
				const path = `${this.wiki}/modules/${random.pick(['money/money', 'cash/cash', 'money/index.ts'])}.md`;
				if (!vault.has(path)) vault.write(path, say());
			},
			renameNote: () => move(note, `${dirname(note)}/Renamed ${random.below(99)}.md`),
			moveNote: () => move(note, `${this.wiki}/Shelf/${basename(note)}`),
			renameFolder: () => dirname(note) !== this.wiki && move(dirname(note), `${dirname(note)} of mine`),
			loseState: () => rmSync(vault.path(`${this.wiki}/.state`), { recursive: true, force: true }),
			lock: () => {
				if (!this.isSettled || !text.startsWith('---\n')) return;
				vault.write(note, text.replace('---\n', '---\nlocked: true\n'));
				this.locked.set(note, vault.read(note));
			},
		};
		const name = random.pick(Object.keys(acts).filter((own) => !except.includes(own)));
		acts[name]();
		this.isSettled = false;
		return `${name} ${note} (${other})`;
	}

	/** Nothing has been done since the last refresh. */
	isSettled = true;
}
