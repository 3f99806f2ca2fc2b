import { Failure } from '../base/failure';
import { nameOf } from '../base/vault-path';
import { CallGraph } from '../codebase/call-graph';
import type { Search } from '../codebase/search/search';
import { pacer } from '../host/pacer';
import { changeStamp } from '../run/change-stamp';
import { CodeCache } from '../run/code-cache';
import { loadWiki, locateWiki } from '../run/load-wiki';
import { noteTextsOf } from '../run/note-texts';
import type { Project } from '../run/project';
import type { PrepareOptions, WikiTarget } from '../run/request';
import { sourceFingerprint } from '../source/fingerprint';
import type { Workspace } from '../vault/workspace';

interface Loaded {
	project: Project;
	fingerprint: string | undefined;
	graph: CallGraph;
	search?: Promise<Search>;
	/** When the code was read. */
	at: number;
	stamp?: string;
}

/** Keeps an open wiki in memory, and reads it again when its source or its notes have changed. */
export class WikiLoader {
	/** As it was last opened or reloaded. */
	prefersCache = false;
	private codeCache: CodeCache | null = new CodeCache();
	private loaded?: Loaded;
	private loading?: Promise<Loaded>;

	constructor(
		private readonly workspace: Workspace,
		private readonly target: WikiTarget,
	) {}

	get cache(): CodeCache {
		if (!this.codeCache)
			throw new Failure(`The wiki of ${nameOf(this.target.wiki)} is closed; open it again.`);
		return this.codeCache;
	}

	async load(options: PrepareOptions = {}): Promise<Loaded> {
		const { cache } = this;
		// A question may have read a newer source since.
		if (this.loaded && this.loaded.fingerprint === cache.fingerprint) return this.loaded;
		return (this.loading ??= this.read(options).finally(() => (this.loading = undefined)));
	}

	/** With the notes in it. */
	async search(): Promise<{ search: Search; project: Project }> {
		const loaded = await this.load();
		return { search: await (loaded.search ??= this.searchOf(loaded.project)), project: loaded.project };
	}

	/** The next `load` reads the notes again, and the code if it has changed. */
	forget(): void {
		[this.loaded, this.loading] = [undefined, undefined];
	}

	async update(): Promise<void> {
		const loaded = await this.load();
		const stamp = await changeStamp(loaded.project, loaded.stamp ? Infinity : loaded.at);
		if (stamp && (loaded.stamp ??= stamp) === stamp) return;
		this.forget();
		const again = await this.load();
		again.stamp = await changeStamp(again.project, again.at);
	}

	/** As `update`, for one file of the source. */
	async updateFile(path: string): Promise<void> {
		const { project, at } = await this.load();
		const { origin, wiki } = project;
		if (origin.type !== 'folder' || !wiki.codebase.file(path)) return;
		if (((await this.workspace.host.disk.modifiedAt(`${origin.path}/${path}`)) ?? Infinity) > at)
			this.forget();
	}

	async hasSourceChanged(options: PrepareOptions): Promise<boolean> {
		const { fingerprint } = this.cache;
		const { snapshot } = await locateWiki(this.workspace, this.target, options);
		return fingerprint !== (await sourceFingerprint(snapshot, this.workspace.host));
	}

	close(): void {
		this.codeCache = null;
		this.forget();
	}

	private async read(options: PrepareOptions): Promise<Loaded> {
		const { cache, prefersCache } = this;
		const at = Date.now();
		const project = await loadWiki(this.workspace, this.target, { ...options, cache, prefersCache });
		// It may have been closed meanwhile.
		const { fingerprint } = this.cache;
		return (this.loaded = { project, fingerprint, at, graph: new CallGraph(project.wiki.codebase) });
	}

	private async searchOf({ wiki, source, contents, prose, noteIndex }: Project): Promise<Search> {
		const [{ cache }, pace] = [this, pacer(this.workspace.host.clock)];
		const search = await cache.searchOf(wiki.codebase, source, pace);
		const notes = noteTextsOf(contents.pages, prose, noteIndex, wiki.choices.requests, cache.userTextOf);
		await search.addNotes(notes, pace);
		return search;
	}
}
