import type { Ignore } from 'ignore';
import { sortBy } from '../base/collections';
import { Failure } from '../base/failure';
import {
	CREDENTIALS_REASON,
	mayContainCredentials,
	isCredentialsPath,
	containsCredentials,
} from './credentials';
import { type IgnoreRules, patternsOf } from './ignore-rules';
import { isLfsPointer, mayBeLfsPointer } from './lfs';
import { MAX_ENTRIES, MAX_FILE_BYTES, MAX_NESTING, MEGABYTE } from './limits';
import { isToolArtifact, reasonNotToWalk } from './skipped-folders';
import type { Skipped, Snapshot } from './snapshot';
import type { Entry, Tree } from './tree';
import { exclusionPatterns } from './exclusions';

export interface WalkOptions {
	/** What messages call the source. */
	label: string;
	pace: () => Promise<void>;
	exclude?: string[];
	/** Folders, ending in `/`, to pass over in silence. */
	leaveOut?: string[];
	/** Absent where everything is tracked, as in a commit. */
	rules?: IgnoreRules;
	/** Whether git ignores the root itself. */
	ignored?: boolean;
	/** In a working copy: what git tracks, with each folder above it. A folder's path ends in `/`. */
	tracked?: Set<string>;
	/** The state of a repository within the working copy. Null where it is another checkout of the same one. */
	repositoryAt?: (folder: string) => Promise<Pick<WalkOptions, 'rules' | 'tracked'> | null>;
}

type Contents = Pick<Snapshot, 'files' | 'skipped' | 'read'>;

/** A folder being walked. In an ignored one, only what is tracked counts. */
interface WalkState {
	folder: string;
	rules: IgnoreRules | undefined;
	ignored: boolean;
	tracked: Set<string> | undefined;
}

const FILES_AT_ONCE = 16;

/** Chooses which files of a tree make up the source, and says why each of the others does not. */
export async function walkTree(tree: Tree, options: WalkOptions): Promise<Contents> {
	const { kept, skipped } = await new Walk(tree, options).run();
	if (kept.size === 0) throw nothingToRead(options.label, skipped);
	return {
		files: [...kept.keys()].sort().map((path) => ({ path })),
		skipped: sortBy(skipped, ({ path }) => path),
		async read(path) {
			const stored = kept.get(path);
			if (stored === undefined) throw new Failure(`${path} is not a file of this source; check the path.`);
			return tree.read(stored);
		},
	};
}

function nothingToRead(label: string, skipped: Skipped[]): Failure {
	if (skipped.length === 0) return new Failure(`${label} is empty; choose a source that has code in it.`);
	const reasons = [...new Set(skipped.map(({ reason }) => reason))].sort().join(', ');
	return new Failure(
		`Everything in ${label} is left out (${reasons}); choose another source or exclude less.`,
	);
}

class Walk {
	/** Each file, and where its bytes are: a link's are at its target. */
	readonly kept = new Map<string, string>();
	readonly skipped: Skipped[] = [];
	private readonly files: string[] = [];
	private readonly links: string[] = [];
	private readonly excluded: Ignore;
	private entries = 0;

	constructor(
		private readonly tree: Tree,
		private readonly options: WalkOptions,
	) {
		this.excluded = patternsOf(exclusionPatterns(options.exclude ?? []));
	}

	async run(): Promise<this> {
		const { rules, ignored = false, tracked, label, pace } = this.options;
		const entries = await this.tree.list('');
		if (!entries) throw new Failure(`${label} cannot be read; check its permissions.`);
		// Names come first, so that a source past the limit is refused before any file is opened.
		await this.visitAll({ folder: '', rules, ignored, tracked }, entries);
		for (let from = 0; from < this.files.length; from += FILES_AT_ONCE) {
			await pace();
			await Promise.all(this.files.slice(from, from + FILES_AT_ONCE).map((path) => this.inspect(path)));
		}
		const hidden = new Set(
			this.skipped.filter(({ reason }) => reason === CREDENTIALS_REASON).map(({ path }) => path),
		);
		for (const link of this.links) await this.follow(link, hidden);
		return this;
	}

	private async visitAll(state: WalkState, entries: Entry[]): Promise<void> {
		const { folder } = state;
		let { rules } = state;
		if (rules && entries.some(({ name, kind }) => name === '.gitignore' && kind === 'file')) {
			rules = rules.with(folder, await this.tree.read(`${folder}.gitignore`).catch(() => null));
		}
		for (const entry of entries) {
			await this.options.pace();
			await this.visit({ ...state, rules }, entry);
		}
	}

	private async visit(state: WalkState, { name, kind }: Entry): Promise<void> {
		const { leaveOut } = this.options;
		const { tracked } = state;
		const isFolder = kind === 'folder' || kind === 'submodule';
		const path = state.folder + name + (isFolder ? '/' : '');
		if (isToolArtifact(name) || leaveOut?.includes(path)) return;
		if (/[\\\p{Cc}]/u.test(name)) return this.skip(path.replace(/[\\\p{Cc}]/gu, '?'), 'unusable name');
		if (!isFolder && isCredentialsPath(path)) return this.skip(path, CREDENTIALS_REASON);
		if (this.excluded.ignores(path)) return this.skip(path, 'excluded');
		if (kind === 'submodule') return this.skip(path, 'submodule');
		const reason = isFolder || kind === 'link' ? reasonNotToWalk(name) : null;
		if (reason) return this.skip(path, reason);
		const ignored = state.ignored || (state.rules?.ignores(path) ?? false);
		if (ignored && !tracked?.has(path)) return this.skip(path, 'ignored by git');
		this.count();
		if (isFolder)
			await this.enter({ folder: path, rules: state.rules?.inside(path), ignored, tracked }, name);
		else if (kind === 'file') this.files.push(path);
		else if (kind === 'link') this.links.push(path);
		else this.skip(path, 'not a regular file');
	}

	private async enter(state: WalkState, name: string): Promise<void> {
		const { folder } = state;
		if (folder.split('/').length - 1 > MAX_NESTING)
			return this.skip(folder, `nested over ${MAX_NESTING} deep`);
		const entries = await this.tree.list(folder);
		if (!entries) return this.skip(folder, 'unreadable');
		const names = entries.map((entry) => entry.name);
		const reason = reasonNotToWalk(name, names);
		if (reason) return this.skip(folder, reason);
		// The index lists a submodule as it does a file.
		if (names.length === 0 && state.tracked?.has(folder.slice(0, -1))) return this.skip(folder, 'submodule');
		const { repositoryAt } = this.options;
		if (!repositoryAt || !names.includes('.git') || state.tracked?.has(folder))
			return this.visitAll(state, entries);
		const own = await repositoryAt(folder);
		if (!own) return this.skip(folder, 'another checkout of this repository');
		await this.visitAll({ folder, ignored: false, rules: own.rules, tracked: own.tracked }, entries);
	}

	private async inspect(path: string): Promise<void> {
		const size = await this.tree.size(path);
		if (size === null) return this.skip(path, 'unreadable');
		if (size > MAX_FILE_BYTES) return this.skip(path, `larger than ${MAX_FILE_BYTES / MEGABYTE} MB`);
		if (mayContainCredentials(path, size) || mayBeLfsPointer(size)) {
			const bytes = await this.tree.read(path).catch(() => null);
			if (!bytes) return this.skip(path, 'unreadable');
			if (isLfsPointer(bytes)) return this.skip(path, 'stored in git lfs');
			if (containsCredentials(bytes)) return this.skip(path, CREDENTIALS_REASON);
		}
		this.kept.set(path, path);
	}

	/** A link counts only as another name for a file that is kept anyway, so it opens no door and no loop. */
	private async follow(link: string, credentials: Set<string>): Promise<void> {
		await this.options.pace();
		const target = await this.tree.linkTarget(link);
		if (target === null) this.skip(link, 'broken link');
		else if (this.kept.get(target) === target) this.kept.set(link, target);
		else if (credentials.has(target)) this.skip(link, CREDENTIALS_REASON);
		else this.skip(link, target.startsWith('../') ? 'link out of the source' : 'link to no source file');
	}

	private count(): void {
		if (++this.entries <= MAX_ENTRIES) return;
		const limit = MAX_ENTRIES.toLocaleString('en-US');
		throw new Failure(
			`${this.options.label} has more than ${limit} files and folders; choose a part of it or exclude some.`,
		);
	}

	private skip(path: string, reason: string): void {
		this.skipped.push({ path, reason });
	}
}
