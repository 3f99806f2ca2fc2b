import { shortHash } from '../../base/hash';
import { pacer } from '../../host/pacer';
import { groupBy, unique } from '../../base/collections';
import { AIM } from '../../plan/staleness';
import type { RunRequest, WikiTarget, Workspace } from '../events';
import type { Project } from '../project';
import { type Library, syncLibrary } from '../../vault/library/sync';
import { LinkResolver } from '../../vault/links';
import { filesUnder } from '../../vault/notebook';
import { reinstated } from '../../vault/reinstate';
import { Scribe } from '../../vault/scribe';
import { addressesIn, mendedAddress } from '../../vault/web-addresses';
import { IN_FULL, RESOURCES } from '../../features/check/brief-faults';
import type { Finding } from '../../wiki/finding';
import { mendedText, withAddresses, withParentSetAside } from './fix-text';

const TOO_THIN =
	'Its current text lacks parts, or is too short for the words asked for: write every part in full.';

/** What a build puts right unasked, so that it is held back from those that were not picked. */
const BY_ANY_BUILD: Finding['kind'][] = ['source-gone', 'source-changed', 'no-note', 'missing'];

export interface RepairErrand {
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
): (Pick<RunRequest, 'targets'> & { errand: RepairErrand }) | undefined {
	const wikis = unique(picked.flatMap(({ wiki }) => wiki ?? []));
	const chosen = new Set(picked);
	const errand = { type: 'repair', picked, declined: findings.filter((own) => !chosen.has(own)) } as const;
	const targets = wikis.map((wiki) => known.find((target) => target.wiki === wiki) ?? { wiki });
	return targets.length > 0 ? { targets, errand } : undefined;
}

export function repairLibrary({ host, vault, folder }: Workspace, picked: Finding[]): Promise<void> {
	const library = { vault, folder, scribe: new Scribe(vault), pace: pacer(host.clock) };
	return mendLibrary(library, picked, new Date(host.clock.now()));
}

async function mendLibrary(library: Library, picked: Finding[], at: Date): Promise<void> {
	const shared = picked.filter(({ wiki }) => wiki === null);
	if (shared.length === 0) return;
	const strictly = shared.some(({ kind }) => kind === 'library');
	await syncLibrary(library, { project: null, at, strictly });
	// A line under "Seen In" that no longer links anything names no project.
	if (await mendNotes(library, shared, library.folder))
		await syncLibrary(library, { project: null, at, strictly });
}

/** `near` is the folder in which a moved note is looked for. False if there was nothing of this kind. */
async function mendNotes(
	{ vault, scribe, pace }: Library,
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
		await scribe.edit(path, await scribe.read(path), (text) => text && mendedText(text, path, own, around));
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
		private readonly errand: RepairErrand,
		hasModel: boolean,
	) {
		const { folder, contents, staleness, task } = project;
		const picked = errand.picked.filter(({ wiki }) => wiki === folder);
		this.own = picked.filter(({ repair }) => hasModel || repair !== 'model');
		const wanted = new Set(picked.map(({ remedy }) => remedy.page));
		for (const { wiki, kind, remedy } of errand.declined) {
			const isByBuild = wiki === folder && BY_ANY_BUILD.includes(kind) && !remedy.reinstate;
			if (isByBuild && remedy.page && !wanted.has(remedy.page)) contents.spare(remedy.page);
		}
		for (const { repair, remedy } of this.own) {
			const page = contents.page(remedy.page ?? '');
			if (!page) continue;
			if (remedy.moveTo) contents.relocate(page.id, remedy.moveTo);
			if (repair === 'model' && !task?.pages.includes(page.id)) task?.pages.push(page.id);
			const [passage] = page.passages;
			if (!remedy.rewrite || !passage || passage.remark?.includes(TOO_THIN)) continue;
			passage.remark = `${passage.remark ?? ''}\n${TOO_THIN}`.trim();
			staleness.demand(
				[passage.id],
				AIM,
				IN_FULL + shortHash(JSON.stringify(contents.stamp(passage.id) ?? '')),
			);
		}
	}

	/** Rewritten prose may have brought new ones, which would be the next check's findings. */
	askForConcepts(): void {
		const { contents, task } = this.project;
		task?.pages.unshift(...contents.conceptPages.map(({ id }) => id));
	}

	/** Takes back the user's word on the sections and properties that are to be written again. */
	async before(scribe: Scribe): Promise<void> {
		const { contents } = this.project;
		for (const { page = '', reinstate = [], resetsParent } of this.own.map(({ remedy }) => remedy)) {
			const path = contents.stored(page)?.path;
			if (!path || (reinstate.length === 0 && !resetsParent)) continue;
			await scribe.edit(
				path,
				await scribe.read(path),
				(text) => text && (resetsParent ? withParentSetAside(text, path) : reinstated(text, path, reinstate)),
			);
		}
	}

	async after(scribe: Scribe, pace: () => Promise<void>): Promise<void> {
		const { project, errand } = this;
		const { contents, workspace, folder } = project;
		const library = { vault: workspace.vault, folder: workspace.folder, scribe, pace };
		const moved = new Map(contents.moves.map(({ from, to }) => [from, to]));
		const own = this.own.map((finding) => ({ ...finding, note: moved.get(finding.note) ?? finding.note }));
		await mendNotes(library, own, folder);

		// An address that has just been mended is one more for the list.
		const urls = own.flatMap(({ kind, remedy: { quote = '' } }) => {
			if (kind !== 'malformed-address') return kind === 'unlisted-address' ? quote : [];
			return addressesIn(mendedAddress({ url: quote, start: 0, end: 0 }).text).map(({ url }) => url);
		});
		const resources = contents.pathOf(RESOURCES);
		if (urls.length > 0 && resources && !contents.stored(RESOURCES)?.isLocked)
			await scribe.edit(
				resources,
				await scribe.read(resources),
				(text) => text && withAddresses(text, resources, urls),
			);
		await mendLibrary(library, errand.picked, new Date(workspace.host.clock.now()));
	}
}
