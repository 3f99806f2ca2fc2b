import { unique } from '../base/collections';
import { Failure } from '../base/failure';
import { inside, nameOf } from '../base/vault-path';
import { mayBeWebsite } from '../source/git/address';
import { openSource } from '../source/open';
import type { Origin, Snapshot } from '../source/snapshot';
import type { OpenOptions } from '../source/source-kind';
import { briefIn, type EducatorBrief } from '../vault/library/educator-brief';
import { movedFrom } from '../vault/library/find-wikis';
import { filesUnder } from '../vault/note-index';
import { safeName } from '../vault/note-names';
import { readSettings, type SourceRecord, type WikiSettings } from '../vault/wiki-settings';
import type { Workspace } from '../vault/workspace';
import { SETTINGS_NOTE } from '../wiki/paths';
import type { Library } from './library';
import { sourceIdOf } from './local-sources';
import { isSameRepository, openLocalSource } from './moved-source';
import type { PrepareOptions, RunRequest, SourceTarget, Target, WikiTarget } from './request';
import { commitOfLastRefresh } from './inventories';

/** One target of a request. */
export interface LoadRequest {
	workspace: Workspace;
	request: RunRequest;
	target: Target;
	library: Library;
	/** Those before it in the same run, whose folders may not exist yet. */
	earlier: { folder: string; origin: Origin }[];
}

const LOGIN_OR_QUERY = /(?<=\/\/).*@|^(?!npm:)[^\s/]+@(?=[\w-]+\.[\w.:-]+\/)|\?.*/gi;
const STORED_ADDRESS = /^(?:https?:\/\/|npm:|pypi:|website:)/i;

/** As the user gave it, less any token in an address. */
export function nameOfTarget(target: Target): string {
	return 'source' in target ? target.source.replace(LOGIN_OR_QUERY, '') : target.wiki;
}

export interface Located {
	snapshot: Snapshot;
	/** The wiki's folder. */
	folder: string;
	source: SourceRecord;
	/** Absent for a new wiki. A new dated copy has those of the wiki that it copies. */
	stored?: WikiSettings;
	isNewCopy?: boolean;
	/** What the codebase-educator tool wrote of a project of this name. */
	brief?: EducatorBrief & { isReplaced: boolean };
}

type Open = (input: string, options: OpenOptions) => Promise<Snapshot>;

/** Opens the source, and finds the wiki that is made from it, or a folder for a new one. */
export async function locate(load: LoadRequest, options: PrepareOptions): Promise<Located> {
	const { workspace, request, target, library, earlier } = load;
	const open: Open = (input, own) =>
		openSource(input, workspace.host, {
			...options,
			...workspace.access,
			base: workspace.base,
			leaveOut: library.folders,
			...own,
			exclude: request.choices?.exclude ?? own.exclude,
		});
	const located = await ('source' in target
		? fromSource(target, load, open)
		: fromWiki(target, library.wikis, workspace, open, options));
	const same = JSON.stringify(located.snapshot.origin);
	if (
		earlier.some(
			({ folder, origin }) =>
				folder === located.folder ||
				((!located.stored || located.isNewCopy) && JSON.stringify(origin) === same),
		)
	) {
		throw new Failure(`${located.snapshot.name} is named twice, and is written once.`);
	}
	return located;
}

async function fromWiki(
	target: WikiTarget,
	wikis: string[],
	workspace: Workspace,
	open: Open,
	options: PrepareOptions,
): Promise<Located> {
	const { vault } = workspace;
	const wiki =
		(!wikis.includes(target.wiki) && (await movedFrom(vault, workspace.folder, target.wiki))) || target.wiki;
	const stored = await readSettings(vault, wiki);
	if (!stored)
		throw new Failure(
			wikis.includes(wiki)
				? `${inside(wiki, SETTINGS_NOTE)} is gone, and this device has no copy; restore it from the trash, or generate the wiki from its source again, which keeps its prose.`
				: `There is no wiki in "${wiki}"; generate one first, or check the name.`,
		);
	const {
		source,
		choices: { exclude },
	} = stored;
	if ('url' in source) {
		// Settings are synced and shared, so they must not be able to name a path on this device.
		if (!STORED_ADDRESS.test(source.url))
			throw new Failure(
				`The source of "${wiki}" is not an http(s) address or a package; fix it in its settings note.`,
			);
		return {
			snapshot: await open(source.url, {
				ref: source.ref,
				folder: source.folder,
				exclude,
				isKnown: true,
				cachedAt: options.prefersCache ? await commitOfLastRefresh(vault, wiki) : undefined,
			}),
			folder: wiki,
			source,
			stored,
		};
	}
	const local = { workspace, wiki, id: source.id, open: (path: string) => open(path, { exclude }) };
	return {
		snapshot: await openLocalSource(local, target.sourceFolder, options),
		folder: wiki,
		source,
		stored,
	};
}

async function fromSource(
	{ source: input, ref, copy, replace }: SourceTarget,
	load: LoadRequest,
	open: Open,
): Promise<Located> {
	const { workspace } = load;
	const { wikis } = load.library;
	const snapshot = await open(input, { ref });
	const { origin } = snapshot;
	const source: SourceRecord =
		origin.type !== 'folder'
			? { url: origin.url, ref: origin.ref, folder: origin.folder }
			: { id: sourceIdOf(origin.path) };
	const found = copy ? undefined : await briefIn(workspace.vault, workspace.folder, safeName(snapshot.name));
	const isFree = found && !load.earlier.some(({ folder }) => folder === found.folder);
	const brief = isFree ? { ...found, isReplaced: replace ?? false } : undefined;
	// A guided run has made the folder a wiki before it comes to replace the brief.
	const isBegun = brief !== undefined && wikis.includes(brief.folder);
	if (brief?.isReplaced && !isBegun) return { snapshot, folder: brief.folder, source, brief };
	const dated = copy ? `-${new Date(workspace.host.clock.now()).toLocaleDateString('sv')}` : '';
	const newFolder = () => freeFolder(safeName(snapshot.name) + dated, wikis, load);
	// A second copy on one day carries on with the first. A first one takes every choice of the project's wiki.
	const ofToday = wikis.filter((path) => path.includes(dated));
	const same = await wikiOf(snapshot, unique([...ofToday, ...wikis]), load);
	if (same && !same.stored && !copy) return { snapshot, folder: same.folder, source };
	if (same?.stored) {
		const { folder, stored } = same;
		const keptRef = 'url' in stored.source && 'url' in source && !source.ref ? stored.source.ref : undefined;
		const { exclude } = stored.choices;
		const isNewCopy = !ofToday.includes(folder);
		const again = () =>
			// A website that led to the repository is not asked twice, but a login in the input is needed again.
			origin.type === 'git' && mayBeWebsite(input)
				? open(origin.url, { ref: keptRef ?? origin.ref, folder: origin.folder, exclude, isKnown: true })
				: open(input, { ref: keptRef ?? ref, exclude });
		return {
			snapshot: origin.type !== 'website' && (keptRef || exclude.length > 0) ? await again() : snapshot,
			folder: isNewCopy ? await newFolder() : folder,
			source: 'url' in source && !keptRef ? source : stored.source,
			stored,
			isNewCopy,
			brief: folder === brief?.folder ? brief : undefined,
		};
	}
	return {
		snapshot,
		folder: await newFolder(),
		source,
		brief: isBegun ? undefined : brief,
	};
}

/** The wiki that is made from this source, or else one whose source is lost and whose files these are. */
async function wikiOf(snapshot: Snapshot, wikis: string[], { workspace, library }: LoadRequest) {
	const lost: { folder: string; stored?: WikiSettings }[] = [];
	for (const folder of wikis) {
		const stored = await library.settingsOf(folder).catch((error: unknown) => {
			// Another wiki's broken settings are no reason to stop, but this one's may be.
			if (nameOf(folder).startsWith(safeName(snapshot.name))) throw error;
			return null;
		});
		if (stored === undefined) lost.push({ folder });
		if (!stored) continue;
		if (await isSameSource(stored.source, snapshot.origin, library)) return { folder, stored };
		if (snapshot.origin.type !== 'folder' || !('id' in stored.source)) continue;
		const known = await library.pathOfSource(stored.source.id);
		if (known === undefined || !(await workspace.host.disk.stat(known))) lost.push({ folder, stored });
	}
	for (const wiki of lost) if (await isSameRepository(snapshot, wiki.folder, workspace)) return wiki;
	return undefined;
}

async function isSameSource(record: SourceRecord, origin: Origin, library: Library): Promise<boolean> {
	if (origin.type !== 'folder')
		return 'url' in record && record.url === origin.url && record.folder === origin.folder;
	if (!('id' in record)) return false;
	const known = await library.pathOfSource(record.id);
	return known === undefined ? record.id === sourceIdOf(origin.path) : known === origin.path;
}

/** A folder that holds anything is someone's, whatever the case of its name. */
async function freeFolder(
	name: string,
	wikis: string[],
	{ workspace: { vault, folder }, earlier }: LoadRequest,
): Promise<string> {
	// The registry knows a wiki by its name alone.
	const promised = [...wikis, ...earlier.map((project) => project.folder)];
	const { files, folders } = await vault.list(folder);
	const stem = name.replace(/^_+(?=.)/, '');
	for (let copy = 1; ; copy++) {
		const wanted = copy === 1 ? stem : `${stem}-${copy}`;
		const taken = [...promised, ...files, ...folders].find(
			(path) => nameOf(path).toLowerCase() === wanted.toLowerCase(),
		);
		if (taken === undefined) return inside(folder, wanted);
		if (folders.includes(taken) && !promised.includes(taken) && (await filesUnder(vault, taken)).length === 0)
			return taken;
	}
}
