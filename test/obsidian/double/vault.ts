import type { FileSystemAdapter } from './adapter';
import { Events } from './events';

export class TAbstractFile {
	vault: Vault;
	path = '/';
	name = '';
	parent: TFolder | null = null;
}

export class TFile extends TAbstractFile {
	get extension() {
		return this.name.split('.').at(-1);
	}

	get basename() {
		return this.name.replace(/\.[^.]*$/, '');
	}
}

export class TFolder extends TAbstractFile {
	children: TAbstractFile[] = [];

	isRoot() {
		return this.parent === null;
	}
}

const isHidden = (path: string) => path.split('/').some((part) => part.startsWith('.'));

/** What the app refuses in a name on any system. */
function checkName(path: string) {
	if (/[\\:*"<>|?]/.test(path)) throw new Error('File name cannot contain any of: * " \\ / < > : | ?');
}

/** Looks paths up by exact case, and knows no dot-file and nothing that was written behind its back. */
export class Vault extends Events {
	readonly configDir = '.obsidian';
	readonly adapter: FileSystemAdapter;
	#index = new Map<string, TAbstractFile>([['/', Object.assign(new TFolder(), { vault: this })]]);

	constructor(adapter: FileSystemAdapter) {
		super();
		this.adapter = adapter;
	}

	getRoot() {
		return this.getFolderByPath('/');
	}

	getAbstractFileByPath(path: string) {
		return this.#index.get(path) ?? null;
	}

	getFileByPath(path: string) {
		const file = this.#index.get(path);
		return file instanceof TFile ? file : null;
	}

	getFolderByPath(path: string) {
		const folder = this.#index.get(path);
		return folder instanceof TFolder ? folder : null;
	}

	getAllFolders() {
		return [...this.#index.values()].filter((folder) => folder instanceof TFolder && !folder.isRoot());
	}

	getFiles() {
		return [...this.#index.values()].filter((file) => file instanceof TFile);
	}

	async read(file: TFile) {
		return this.adapter.read(this.#pathOf(file));
	}

	async process(file: TFile, change: (text: string) => string) {
		const text = await this.adapter.process(this.#pathOf(file), change);
		this.trigger('modify', file);
		return text;
	}

	async create(path: string, text: string) {
		checkName(path);
		if (await this.adapter.exists(path)) throw new Error('File already exists.');
		await this.adapter.write(path, text);
		return this.#add(path, TFile);
	}

	async createFolder(path: string) {
		checkName(path);
		if (await this.adapter.exists(path)) throw new Error('Folder already exists.');
		await this.adapter.mkdir(path);
		return this.#add(path, TFolder);
	}

	/** Leaves links alone. */
	async rename(file: TAbstractFile, path: string) {
		checkName(path);
		if (await this.adapter.exists(path)) throw new Error('Destination file already exists!');
		await this.adapter.rename(this.#pathOf(file), path);
		const parts = path.split('/');
		const name = parts.pop();
		file.parent.children.splice(file.parent.children.indexOf(file), 1);
		Object.assign(file, { name, parent: this.#add(parts.join('/') || '/', TFolder) });
		file.parent.children.push(file);
		this.#reindex(file, path);
	}

	#reindex(file: TAbstractFile, path: string) {
		const from = file.path;
		this.#index.delete(from);
		this.#index.set((file.path = path), file);
		this.trigger('rename', file, from);
		for (const child of file.children ?? []) this.#reindex(child, `${path}/${child.name}`);
	}

	/** Not in Obsidian's API: reads what is on disk, as the app does when it starts. */
	async scan(folder = '/') {
		const { files, folders } = await this.adapter.list(folder);
		for (const path of files) this.#add(path, TFile);
		for (const path of folders) if (this.#add(path, TFolder)) await this.scan(path);
	}

	/** Not in Obsidian's API. */
	forget(file: TAbstractFile) {
		if (file instanceof TFolder) for (const child of [...file.children]) this.forget(child);
		this.#index.delete(this.#pathOf(file));
		file.parent.children.splice(file.parent.children.indexOf(file), 1);
		this.trigger('delete', file);
	}

	#pathOf(file: TAbstractFile) {
		if (this.#index.get(file.path) !== file) throw new Error(`Not a file of this vault: ${file.path}`);
		return file.path;
	}

	#add(path: string, Kind) {
		if (this.#index.has(path)) return this.#index.get(path);
		if (isHidden(path)) return null;
		const parts = path.split('/');
		const name = parts.pop();
		const parent = this.#add(parts.join('/') || '/', TFolder);
		const file = Object.assign(new Kind(), { vault: this, path, name, parent });
		parent.children.push(file);
		this.#index.set(path, file);
		this.trigger('create', file);
		return file;
	}
}

export class FileManager {
	#vault: Vault;

	constructor(vault: Vault) {
		this.#vault = vault;
	}

	/** Mends the links that carry a full path, which are the only ones that a wiki has. */
	async renameFile(file: TAbstractFile, path: string) {
		const [from, to] = [file.path, path].map((each) => `[[${each.replace(/\.md$/, '')}`);
		await this.#vault.rename(file, path);
		const ends = file instanceof TFolder ? ['/'] : ['|', '\\|', '#', ']]'];
		const mend = (text: string) => ends.reduce((now, end) => now.replaceAll(from + end, to + end), text);
		for (const note of this.#vault.getFiles().filter(({ extension }) => extension === 'md')) {
			const text = await this.#vault.read(note);
			if (mend(text) !== text) await this.#vault.process(note, mend);
		}
	}

	async trashFile(file: TAbstractFile) {
		await this.#vault.adapter.trashLocal(file.path);
		this.#vault.forget(file);
	}
}
