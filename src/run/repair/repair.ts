import { groupBy, unique } from '../../base/collections';
import { shortHash } from '../../base/hash';
import { SCOPE_INPUT } from '../../plan/staleness';
import { withLinksRestored } from '../../vault/dead-links';
import { syncLibrary } from '../../vault/library/sync';
import { LinkResolver } from '../../vault/links';
import { filesUnder } from '../../vault/note-index';
import { reinstated } from '../../vault/reinstate';
import { type VaultWriter, writeContext, type WriteContext } from '../../vault/vault-writer';
import { addressesIn, fixedAddress } from '../../vault/web-addresses';
import type { Workspace } from '../../vault/workspace';
import type { Finding } from '../../wiki/finding';
import { RESOURCES } from '../../wiki/ids';
import type { Project } from '../project';
import type { WikiTarget } from '../request';
import { fixedText, withAddresses, withParentSetAside } from './fix-text';

const INCOMPLETE = 'Its current text lacks parts that it had: write them again.';

/** What a build puts right unasked, so that it is held back from those that were not picked. */
const BY_ANY_BUILD: Finding['kind'][] = ['source-gone', 'source-changed', 'no-note', 'missing'];

export interface RepairOperation {
	type: 'repair';
	picked: Finding[];
	/** The other findings of the same check. */
	declined: Finding[];
}

/** The run that repairs these. Undefined if none is in a wiki, which leaves it to `repairLibrary`. */
export function repairRun(
	findings: Finding[],
	picked: Finding[],
	known: WikiTarget[] = [],
): { targets: WikiTarget[]; operation: RepairOperation } | undefined {
	const wikis = unique(picked.flatMap(({ wiki }) => wiki ?? []));
	const chosen = new Set(picked);
	const operation = { type: 'repair', picked, declined: findings.filter((own) => !chosen.has(own)) } as const;
	const targets = wikis.map((wiki) => known.find((target) => target.wiki === wiki) ?? { wiki });
	return targets.length > 0 ? { targets, operation } : undefined;
}

export function repairLibrary(workspace: Workspace, picked: Finding[]): Promise<void> {
	return fixLibrary(writeContext(workspace), picked, new Date(workspace.host.clock.now()));
}

async function fixLibrary(context: WriteContext, picked: Finding[], at: Date): Promise<void> {
	const shared = picked.filter(({ wiki }) => wiki === null);
	if (shared.length === 0) return;
	const strictly = shared.some(({ kind }) => kind === 'library');
	await syncLibrary(context, { at, strictly });
	// A line under "Seen In" that no longer links anything names no project.
	if (await fixNotes(context, shared, context.folder)) await syncLibrary(context, { at, strictly });
}

/** `near` is the folder in which a moved note is looked for. False if there was nothing of this kind. */
async function fixNotes(
	{ vault, writer, pace }: WriteContext,
	findings: Finding[],
	near: string,
): Promise<boolean> {
	const quoting = findings.filter(({ remedy }) => remedy.quote !== undefined);
	if (quoting.length === 0) return false;
	const paths = await filesUnder(vault, '');
	const around = {
		resolver: new LinkResolver(paths),
		near: paths.filter((path) => near === '' || path.startsWith(`${near}/`)),
	};
	for (const [path, own] of groupBy(quoting, ({ note }) => note)) {
		await writer.update(path, (text) => text && fixedText(text, path, own, around));
		await pace();
	}
	return true;
}

/** One wiki's repair: the ordinary build, told what to leave alone, with a step before it and one after. */
export class Repair {
	private readonly own: Finding[];

	/** Sets the project's plan to the findings. */
	constructor(
		private readonly project: Project,
		private readonly operation: RepairOperation,
		hasModel: boolean,
	) {
		const { folder, contents, staleness } = project;
		const pages = project.operation?.pages ?? [];
		const picked = operation.picked.filter(({ wiki }) => wiki === folder);
		this.own = picked.filter(({ repair }) => hasModel || repair !== 'model');
		const wanted = new Set(picked.map(({ remedy }) => remedy.page));
		for (const { wiki, kind, remedy } of operation.declined) {
			const isByBuild = wiki === folder && BY_ANY_BUILD.includes(kind) && !remedy.reinstate;
			if (isByBuild && remedy.page && !wanted.has(remedy.page)) contents.exclude(remedy.page);
		}
		for (const { repair, remedy } of this.own) {
			const page = contents.page(remedy.page ?? '');
			if (!page) continue;
			if (remedy.moveTo) contents.relocate(page.id, remedy.moveTo);
			if (repair === 'model' && !pages.includes(page.id)) pages.push(page.id);
			const [passage] = page.passages;
			if (!remedy.rewrite || !passage || passage.remark?.includes(INCOMPLETE)) continue;
			passage.remark = `${passage.remark ?? ''}\n${INCOMPLETE}`.trim();
			staleness.demand(
				[passage.id],
				SCOPE_INPUT,
				IN_FULL + shortHash(JSON.stringify(contents.stamp(passage.id) ?? '')),
			);
		}
	}

	/** Rewritten prose may have brought new ones, which would be the next check's findings. */
	askForConcepts(): void {
		const { contents, operation } = this.project;
		operation?.pages.unshift(...contents.conceptPages.map(({ id }) => id));
	}

	/** Takes back the user's word on the sections and properties that are to be written again. */
	async before(writer: VaultWriter): Promise<void> {
		const { contents } = this.project;
		await this.restoreLinks(writer);
		for (const { page = '', reinstate = [], resetsParent } of this.own.map(({ remedy }) => remedy)) {
			const path = contents.stored(page)?.path;
			if (!path || (reinstate.length === 0 && !resetsParent)) continue;
			await writer.update(
				path,
				(text) => text && (resetsParent ? withParentSetAside(text, path) : reinstated(text, path, reinstate)),
			);
		}
	}

	/** Before the build, to which a section with a broken link may look edited. */
	private async restoreLinks(writer: VaultWriter): Promise<void> {
		const dead = this.own.filter(({ kind }) => kind === 'dead-link');
		if (dead.length === 0) return;
		const resolver = new LinkResolver(await filesUnder(this.project.workspace.vault, ''));
		for (const [path, own] of groupBy(dead, ({ note }) => note)) {
			// A note is trashed only if it is still as it was read.
			if (this.project.contents.unplanned.some((note) => note.path === path)) continue;
			const quotes = own.map(({ remedy }) => remedy.quote);
			await writer.update(path, (text) => text && withLinksRestored(text, path, resolver, quotes));
		}
	}

	async after(writer: VaultWriter, pace: () => Promise<void>): Promise<void> {
		const { project, operation } = this;
		const { contents, workspace, folder } = project;
		const context = writeContext(workspace, writer, pace);
		const moved = new Map(contents.moves.map(({ from, to }) => [from, to]));
		const own = this.own.map((finding) => ({ ...finding, note: moved.get(finding.note) ?? finding.note }));
		await fixNotes(context, own, folder);

		// An address that has just been fixed is one more for the list.
		const urls = own.flatMap(({ kind, remedy: { quote = '' } }) => {
			if (kind !== 'malformed-address') return kind === 'unlisted-address' ? quote : [];
			return addressesIn(fixedAddress({ url: quote, start: 0, end: 0 }).text).map(({ url }) => url);
		});
		const resources = contents.pathOf(RESOURCES);
		if (urls.length > 0 && resources && !contents.stored(RESOURCES)?.isLocked)
			await writer.update(resources, (text) => text && withAddresses(text, resources, urls));
		await fixLibrary(context, operation.picked, new Date(workspace.host.clock.now()));
	}
}

/** Starts the scope input of prose that a repair asked for. What the writer kept short even then is not thin. */
const IN_FULL = 'full';

/** The findings of the first check that the second no longer has. A note's other faults may be worded anew. */
export function repaired(picked: Finding[], findings: Finding[]): Finding[] {
	const keyOf = ({ kind, note, text }: Finding) =>
		JSON.stringify([kind, note, ['source-changed', 'thin', 'library'].includes(kind) ? '' : text]);
	const left = new Set(findings.map(keyOf));
	return picked.filter((finding) => !left.has(keyOf(finding)));
}
