import { parse } from 'yaml';

/** Only a full path resolves, as in the workspace. It reads a note once that is opened, where Obsidian reads them all. */
export class MetadataCache {
	resolvedLinks = {};
	#properties = new Map();
	#vault;

	constructor(vault, workspace) {
		this.#vault = vault;
		workspace.on('file-open', (file) => void this.#read(file));
	}

	getFirstLinkpathDest(link: string) {
		return this.#vault.getFileByPath(`${link}.md`) ?? this.#vault.getFileByPath(link);
	}

	getCache(path: string) {
		return { frontmatter: this.#properties.get(path) };
	}

	async #read(file) {
		const text = await this.#vault.read(file).catch(() => '');
		const targets = [...text.matchAll(/\[\[([^\]|\\]+)/g)].flatMap(
			([, link]) => this.getFirstLinkpathDest(link)?.path ?? [],
		);
		this.#properties.set(file.path, parse(/^---\n([^]*?)\n---/.exec(text)?.[1] ?? ''));
		this.resolvedLinks[file.path] = Object.fromEntries(targets.map((path) => [path, 1]));
	}
}
