import { longHash, shortHash } from '../base/hash';
import { hasParserFault } from '../facts/gather';
import { NO_USAGE } from '../model/usage';
import { hasExcalidraw } from '../pictures/drawings/drawings';
import { ReadLog, type Reads } from '../source/read-log';
import { SourceCache } from '../source/source-cache';
import type { FileHashes } from '../vault/file-hashes';
import { isSameJson } from '../vault/properties';
import type { VaultWriter } from '../vault/vault-writer';
import { readSettings } from '../vault/wiki-settings';
import { changed } from '../wiki/choices';
import { SETTINGS } from '../wiki/ids';
import type { LoadRequest, Located } from './locate';
import type { PreparedWiki } from './prepare';
import type { WikiProposal } from './proposal';
import { ownNotes, type Report } from './report';
import type { Models } from './request-planner';

/** What a refresh says when it has nothing to do. */
export interface NoWork {
	proposal: WikiProposal;
	report: Report;
}

/**
 * Remembers that a wiki is up to date, by the hash of all that its run read: the source, the wiki's folder, the concepts
 * and the settings. Until one of these changes, a refresh plans nothing.
 */
export class RefreshCache {
	/** The run reads the source through this. */
	readonly log: ReadLog;
	private readonly cache: SourceCache;
	private readonly name: string;
	/** The settings were edited while the source was opened, so the run has others than those that were hashed. */
	private isOutdated = false;

	constructor(
		private readonly load: LoadRequest,
		private readonly located: Located,
		private readonly hashes: FileHashes,
		private readonly models: Models | undefined,
	) {
		const { host, vault } = load.workspace;
		this.log = new ReadLog(located.snapshot);
		this.cache = new SourceCache(host, located.snapshot.origin);
		this.name = `refresh-${shortHash(`${vault.root}/${located.folder}`)}`;
	}

	/** Call it before the wiki is read, and before `save`. */
	async find(pace: () => Promise<void>): Promise<NoWork | undefined> {
		const { folder, stored: settings } = this.located;
		await this.hashes.add(folder, pace);
		this.isOutdated = !isSameJson(settings, await readSettings(this.load.workspace.vault, folder));
		if (this.isOutdated || !(await this.asksForNothingNew())) return undefined;
		const stored = await this.cache.get<NoWork & { reads: Reads }>(this.name, await this.key());
		if (!stored || !(await this.log.matches(stored.reads, pace))) return undefined;
		await this.cache.prune();
		return { proposal: stored.proposal, report: stored.report };
	}

	/** After the run has released its lock. */
	async save(prepared: PreparedWiki, report: Report, writer: VaultWriter): Promise<void> {
		if (this.isOutdated || !tellsOfNextRun(prepared, report, writer)) return;
		const { proposal, project } = prepared;
		const unchanged = ownNotes(project, writer).filter(([, change]) => change !== 'removed').length;
		const changes = project.wiki.site ? null : { added: [], changed: [], removed: [], renamed: [] };
		const next: NoWork = {
			proposal: writer.hasChanged
				? { ...proposal, isNew: false, changes, follows: [], regroup: undefined }
				: proposal,
			report: {
				...report,
				notes: { created: 0, updated: 0, unchanged, removed: 0 },
				rewritten: [],
				usage: NO_USAGE,
				hasChanges: undefined,
				offersRegroup: undefined,
			},
		};
		await this.cache.set(this.name, await this.key(), { ...next, reads: this.log.reads });
	}

	/** The settings note has all that the request says. */
	private async asksForNothingNew(): Promise<boolean> {
		const { request, library } = this.load;
		const { stored, source, snapshot, brief, isNewCopy } = this.located;
		if (!stored || brief || isNewCopy) return false;
		const { origin } = snapshot;
		const isRemembered =
			origin.type !== 'folder' || ('id' in source && (await library.pathOfSource(source.id)) === origin.path);
		return (
			isRemembered &&
			isSameJson(
				[source, changed(stored.choices, request.choices), request.defaultLevels ?? stored.usualLevels],
				[stored.source, changed(stored.choices), stored.usualLevels],
			)
		);
	}

	private async key(): Promise<string> {
		const { workspace, request, library } = this.load;
		const [{ snapshot }, { folder }] = [this.log, this.located];
		const { models } = this;
		const inputs = [
			[this.log.listing, snapshot.revision, await snapshot.history()],
			[this.hashes.hashOf(folder), library.indexPath, library.links, library.concepts.hash],
			await hasExcalidraw(workspace),
			models && [request.cap, models.rates],
			[models?.main, models?.files].map(
				(model) => model && { ...model, provider: null, settings: { ...model.settings, apiKey: null } },
			),
		];
		return longHash(JSON.stringify(inputs));
	}
}

/** Whether the next refresh, if nothing changes, would say the same as this one less what it did. */
function tellsOfNextRun(
	{ project, proposal, planner }: PreparedWiki,
	report: Report,
	writer: VaultWriter,
): boolean {
	const { contents, wiki, noteIndex, removal, brief } = project;
	const isRoutine =
		report.outcome === 'done' &&
		proposal.estimate.requests === 0 &&
		!removal &&
		!brief &&
		!hasParserFault(wiki.facts) &&
		// Any note of the vault may be what keeps a leftover.
		contents.leftovers.length === 0 &&
		// It does not record the request's choices.
		!contents.stored(SETTINGS)?.isLocked &&
		isSameJson(report.warnings, project.warnings);
	if (!isRoutine || !writer.hasChanged) return isRoutine;
	// These would be listed as still behind, and a planner's estimates were made from the notes as they were.
	const isBehind =
		report.needsReview.length > 0 || [...noteIndex.notes.values()].some(({ isLocked }) => isLocked);
	return !isBehind && !planner && !project.settings.asRead?.warnings?.length;
}
