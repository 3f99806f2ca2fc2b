import type { App, TFolder, Vault } from 'obsidian';
import pLimit from 'p-limit';
import { diskFailure } from '../host/disk-failure';
import { codeOf } from '../base/failure';
import type { VaultFiles } from '../host/ports';

type Change = Parameters<VaultFiles['update']>[1];

const isFull = (error: unknown) => ['ENOSPC', 'EDQUOT'].includes(codeOf(error) ?? '');

/**
 * Notes go through the Vault API, so that open editors and the link index follow. What that API does not know
 * goes to the disk: dot-folders, which its adapter cannot replace atomically, and files it has not yet noticed.
 */
export class ObsidianFiles implements VaultFiles {
	readonly root: string;
	private readonly vault: Vault;
	/** Creating a note or folder that another call is creating is an error in Obsidian. */
	private readonly inTurn = pLimit(1);

	constructor(
		private readonly app: Pick<App, 'vault' | 'fileManager'>,
		private readonly disk: VaultFiles,
	) {
		this.root = disk.root;
		this.vault = app.vault;
	}

	async read(path: string): Promise<string | null> {
		const file = this.vault.getFileByPath(path);
		// A file deleted outside the app stays in its index for a moment.
		return file ? this.vault.read(file).catch(() => this.disk.read(path)) : this.disk.read(path);
	}

	list(folder: string): ReturnType<VaultFiles['list']> {
		return this.disk.list(folder);
	}

	update(path: string, change: Change): Promise<void> {
		if (/(^|\/)\./.test(path)) return this.disk.update(path, change);
		return this.changing(path, (spelled) => this.updateNote(spelled, change));
	}

	move(from: string, to: string): Promise<void> {
		return this.changing(to, async (spelled) => {
			const file = this.vault.getFileByPath(from);
			if (!file) return this.disk.move(from, to);
			await this.makeFolderFor(spelled);
			// The file manager would ask the user about links, which the engine sees to.
			await this.vault.rename(file, spelled);
		});
	}

	trash(path: string): Promise<void> {
		return this.changing(path, async (spelled) => {
			const file = this.vault.getAbstractFileByPath(spelled);
			await (file ? this.app.fileManager.trashFile(file) : this.disk.trash(path));
		});
	}

	remove(path: string): Promise<void> {
		return this.disk.remove(path);
	}

	private async changing(path: string, work: (spelled: string) => Promise<void>): Promise<void> {
		try {
			await this.inTurn(async () => work(await this.spelling(path)));
		} catch (error) {
			throw diskFailure(error, path);
		}
	}

	private async updateNote(path: string, change: Change): Promise<void> {
		// Asked ahead, because `process` writes even when nothing changes.
		const current = await this.read(path);
		const next = change(current);
		if (next === null || next === current) return;
		if (current === null && (await this.create(path, next))) return;

		const file = this.vault.getFileByPath(path);
		if (!file) return this.disk.update(path, change);
		let before = current;
		try {
			await this.vault.process(file, (text) => ((before = text) === current ? next : (change(text) ?? text)));
		} catch (error) {
			// The app writes in place, so a full disk leaves half a note. What was there before still fits.
			if (isFull(error) && before !== null) await this.vault.adapter.write(path, before);
			throw error;
		}
	}

	/** False if somebody else made the note first. */
	private async create(path: string, text: string): Promise<boolean> {
		await this.makeFolderFor(path);
		try {
			await this.vault.create(path, text);
			return true;
		} catch (error) {
			// Half a note has no trailer, and would pass for the user's.
			if (isFull(error)) await this.disk.remove(path);
			// An error with a code is the disk's.
			if (codeOf(error) || !(await this.vault.adapter.exists(path))) throw error;
			return false;
		}
	}

	private async makeFolderFor(path: string): Promise<void> {
		const folder = path.slice(0, Math.max(0, path.lastIndexOf('/')));
		if (folder && !(await this.vault.adapter.exists(folder))) await this.vault.createFolder(folder);
	}

	/** The path as the vault spells it. The vault tells `a` from `A`, but most disks of Windows and macOS do not. */
	private async spelling(path: string): Promise<string> {
		const spelled: string[] = [];
		let parent: TFolder | null = this.vault.getRoot();
		for (const name of path.split('/')) {
			const asked = [...spelled, name].join('/');
			const twin = this.vault.getAbstractFileByPath(asked)
				? undefined
				: parent?.children.find((child) => child.name.toLowerCase() === name.toLowerCase());
			spelled.push(twin && (await this.vault.adapter.exists(asked)) ? twin.name : name);
			parent = this.vault.getFolderByPath(spelled.join('/'));
		}
		return spelled.join('/');
	}
}
