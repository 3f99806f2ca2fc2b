export function normalizePath(path: string) {
	const parts = path.replace(/[\u00a0\u202f]/g, ' ').split(/[\\/]/);
	return parts.filter(Boolean).join('/').normalize('NFC') || '/';
}

/** A vault's folder on disk. */
export class FileSystemAdapter {
	#fs;
	#root: string;
	#queue: Promise<unknown> = Promise.resolve();

	constructor(fs, root: string) {
		this.#fs = fs;
		this.#root = root;
	}

	getBasePath() {
		return this.#root;
	}

	getFullPath(path: string) {
		if (path.normalize('NFC') !== normalizePath(path)) throw new Error(`Not a normalised path: "${path}"`);
		return path === '/' ? this.#root : `${this.#root}/${path}`;
	}

	async exists(path: string) {
		return (await this.stat(path)) !== null;
	}

	stat(path: string) {
		return this.#on(path, async (full) => {
			const stat = await this.#fs.stat(full).catch((error) => {
				if (error.code !== 'ENOENT') throw error;
			});
			return stat ? { type: stat.isDirectory() ? 'folder' : 'file', size: stat.size } : null;
		});
	}

	list(path: string) {
		return this.#on(path, async (full) => {
			const entries = await this.#fs.readdir(full, { withFileTypes: true });
			const paths = (folders: boolean) =>
				entries
					.filter((entry) => entry.isDirectory() === folders)
					.map((entry) => normalizePath(`${path}/${entry.name}`));
			return { files: paths(false), folders: paths(true) };
		});
	}

	read(path: string) {
		return this.#on(path, (full) => this.#fs.readFile(full, 'utf8'));
	}

	write(path: string, text: string) {
		return this.#on(path, (full) => this.#fs.writeFile(full, text));
	}

	process(path: string, change: (text: string) => string) {
		return this.#on(path, async (full) => {
			const text = change(await this.#fs.readFile(full, 'utf8'));
			if (typeof text !== 'string')
				throw new Error('process() needs a synchronous callback that gives text.');
			await this.#fs.writeFile(full, text);
			return text;
		});
	}

	async mkdir(path: string) {
		await this.#on(path, (full) => this.#fs.mkdir(full, { recursive: true }));
	}

	async rename(path: string, to: string) {
		await this.#on(path, (full) => this.#fs.rename(full, this.getFullPath(to)));
	}

	async trashLocal(path: string) {
		await this.mkdir('.trash');
		const name = path.split('/').at(-1);
		let target = `.trash/${name}`;
		for (let copy = 2; await this.exists(target); copy++) target = `.trash/${copy} ${name}`;
		await this.rename(path, target);
	}

	/** Operations run one after another, which is what makes `process` atomic. */
	#on(path: string, operation: (full: string) => Promise<unknown>) {
		const result = this.#queue.then(() => operation(this.getFullPath(path)));
		this.#queue = result.catch(() => undefined);
		return result;
	}
}
