import { readdirSync, rmSync } from 'node:fs';
import { dirname, relative } from 'pathe';
import { makeFolder, writeFiles } from '../harness/sources';
import type { seededRandom } from '../harness/random';

const FOLDERS = ['src', 'src/money', 'src/cash', 'src/money/deep', 'lib', 'lib/money', '.'];
export const NAMES = ['index', 'price', 'tax', 'till', 'drawer', 'money', '[id]'];

interface File {
	number: number;
	path: string;
	version: number;
	blankLines: number;
	uses?: File;
}

/** A small project that changes at random, as projects do. */
export class ChangingSource {
	folder = makeFolder({}, 'till');
	private files: File[] = [];
	private made = 0;

	constructor(
		private readonly random: ReturnType<typeof seededRandom>,
		private readonly names = NAMES,
	) {
		for (const path of ['src/money/price.ts', 'src/money/tax.ts', 'src/till.ts', 'src/cash/drawer.ts'])
			this.add(path);
		this.save();
	}

	/** Says what it did. */
	change(): string {
		const { pick } = this.random;
		const file = pick(this.files);
		const [was, folder, name] = [file.path, pick(FOLDERS), `${pick(this.names)}.ts`];
		const at = (own: string, leaf: string) => (own === '.' ? leaf : `${own}/${leaf}`);
		const isFree = (path: string) => this.files.every((other) => other.path !== path);
		const move = (moved: File, path: string) => isFree(path) && (moved.path = path);
		const changes = {
			add: () => isFree(at(folder, name)) && this.add(at(folder, name)),
			edit: () => file.version++,
			shift: () => file.blankLines++,
			rename: () => move(file, at(dirname(was), name)),
			move: () => move(file, at(folder, was.split('/').at(-1))),
			moveAndEdit: () => move(file, at(folder, name)) && file.version++,
			renameFolder: () => {
				for (const own of this.files.filter(({ path }) => path.startsWith(`${dirname(was)}/`)))
					move(own, at(folder, own.path.slice(dirname(was).length + 1)));
			},
			remove: () => this.files.length > 2 && (this.files = this.files.filter((other) => other !== file)),
		};
		const kind = pick(Object.keys(changes));
		changes[kind]();
		this.save();
		return `${kind} ${was}: ${this.files.map(({ path }) => path).join(' ')}`;
	}

	/** The result puts the source back as it is now, as a switch of branch does. */
	commit(): () => void {
		const files = structuredClone(this.files);
		return () => {
			this.files = structuredClone(files);
			this.save();
		};
	}

	private add(path: string) {
		this.files.push({ number: ++this.made, path, version: 0, blankLines: 0, uses: this.files.at(-1) });
	}

	private save() {
		for (const name of readdirSync(this.folder)) rmSync(`${this.folder}/${name}`, { recursive: true });
		writeFiles(this.folder, Object.fromEntries(this.files.map((file) => [file.path, this.textOf(file)])));
	}

	private textOf({ number, path, version, blankLines, uses }: File): string {
		const used = this.files.includes(uses) ? uses : undefined;
		const way = used && relative(`/${dirname(path)}`, `/${used.path.slice(0, -3)}`);
		return `${'\n'.repeat(blankLines)}${used ? `import { work${used.number} } from './${way}';\n` : ''}
/** Does job ${number}. */
export function work${number}(cents: number) {
	return ${used ? `work${used.number}(cents)` : 'cents'} + ${version};
}

export function check${number}() {}
`;
	}
}
