import { groupBy, rankBy, sum } from '../../base/collections';
import { folderOf, inside, isWithin } from '../../base/vault-path';
import type { FileFacts } from '../../facts/facts';
import type { Codebase } from '../codebase';
import { type Affinity, affinityOf, modularityOf } from './affinity';
import { communitiesOf } from './communities';
import { familyLeaders } from './families';
import { sourcesOfHeaders } from './headers';

/** Files that stay together: all that is below a folder, or some of those in it. */
export interface Part {
	paths: string[];
	folder: string;
	isWhole: boolean;
}

const [FEWEST, MOST] = [4, 12];
/** With fewer files, a project may have fewer than `FEWEST` subsystems. */
const TINY = 12;
const MAX_SHARE = 0.5;
/** A folder that is no package is opened above this share. */
const LARGE_SHARE = 0.4;
/** Merging stays below this share while it can. */
const USUAL_SHARE = 0.3;
const MIN_TO_OPEN = 6;
const MIN_SHARE = 0.02;
/** Folders that agree less with the code than this are no evidence. */
const MIN_MODULARITY = 0.05;
const MIN_FILES_TO_JUDGE = 30;

/** Divides a product's files. Folders are followed as far as they agree with the code. */
export class Partition {
	private readonly headers: Map<string, string>;
	private readonly packages: Set<string>;
	private readonly packageSizes: Map<string, number>;
	private readonly folderSizes: Map<string, number>;
	private readonly lines: Map<string, number>;
	private readonly totalLines: number;
	private readonly trustsFolders: boolean;

	private constructor(
		private readonly files: FileFacts[],
		codebase: Codebase,
		private readonly affinity: Affinity,
	) {
		this.headers = sourcesOfHeaders(files);
		this.packages = new Set(codebase.facts.project.manifests.map(({ path }) => folderOf(path)));
		const sizesBy = (keyOf: (folder: string) => string) =>
			new Map(
				[...groupBy(files, ({ path }) => keyOf(folderOf(this.leaderOf(path))))].map(([key, own]) => [
					key,
					own.length,
				]),
			);
		this.folderSizes = sizesBy(String);
		this.packageSizes = sizesBy((folder) => this.packageOf(folder));
		this.lines = new Map(files.map(({ path, lines }) => [path, lines]));
		this.totalLines = sum(this.lines.values(), Number);

		this.trustsFolders =
			files.length < MIN_FILES_TO_JUDGE ||
			modularityOf(affinity, (path) => folderOf(this.leaderOf(path))) >= MIN_MODULARITY;
	}

	static async of(files: FileFacts[], codebase: Codebase, pace: () => Promise<void>): Promise<Partition> {
		return new Partition(files, codebase, await affinityOf(files, codebase, pace));
	}

	/** Each as its parts, the largest first. */
	async subsystems(pace: () => Promise<void>): Promise<Part[][]> {
		const paths = this.files.map(({ path }) => path);
		const fewest = paths.length < TINY ? 1 : FEWEST;
		const whole = this.wholeFolder(paths);
		let parts = this.trustsFolders ? this.subfolders(whole) : [{ ...whole, isWhole: false }];
		for (;;) {
			const isFew = parts.filter((part) => !this.isSmall(part.paths)).length < fewest && parts.length < MOST;
			const next = rankBy(parts, (part) => this.shareOf(part.paths)).find(
				(part) => this.unitsIn(part.paths) > 1 && (isFew || this.isTooLarge(part)),
			);
			if (!next) break;
			parts = parts.flatMap((part) => (part === next ? this.open(part) : part));
			await pace();
		}
		return this.merged(parts, fewest, pace);
	}

	/** Its subfolders and its own files, or else its communities. */
	open(part: Part): Part[] {
		const below = part.isWhole ? this.subfolders(part) : [];
		if (below.length > 1) return below;
		const groups = communitiesOf(part.paths, this.affinity, familyLeaders(part.paths, this.leaderOf));
		return groups.map((paths) => ({ paths, folder: part.folder, isWhole: false }));
	}

	subfolders({ paths, folder }: Part): Part[] {
		const nameIn = (path: string) =>
			folderOf(this.leaderOf(path))
				.slice(folder ? folder.length + 1 : 0)
				.split('/', 1)[0] ?? '';
		const groups = [...groupBy(paths, nameIn)];
		return groups.map(([name, own]) =>
			name || groups.length === 1
				? this.wholeFolder(own, inside(folder, name))
				: { paths: own, folder, isWhole: false },
		);
	}

	/** Files, with a header and its source as one. */
	unitsIn(paths: string[]): number {
		return new Set(paths.map(this.leaderOf)).size;
	}

	/** A chain of folders that hold nothing but the next one is one folder. */
	wholeFolder(paths: string[], outer = ''): Part {
		const leaders = paths.map(this.leaderOf);
		let folder = folderOf(leaders[0] ?? '');
		while (folder.length > outer.length && !leaders.every((path) => isWithin(path, folder)))
			folder = folderOf(folder);
		return { paths, folder, isWhole: true };
	}

	private readonly leaderOf = (path: string): string => this.headers.get(path) ?? path;

	/** Of the files and of the lines alike, since either alone misleads. */
	private shareOf(paths: string[]): number {
		const lines = sum(paths, (path) => this.lines.get(path) ?? 0);
		return (paths.length / this.files.length + lines / Math.max(1, this.totalLines)) / 2;
	}

	private isSmall(paths: string[]): boolean {
		return (
			this.shareOf(paths) < MIN_SHARE ||
			(this.files.length >= TINY && this.unitsIn(paths) === 1 && this.shareOf(paths) < 0.1)
		);
	}

	private isTooLarge(part: Part): boolean {
		const { paths, folder, isWhole } = part;
		if (this.files.length < FEWEST) return false;
		if (paths.length > this.files.length * MAX_SHARE) return true;
		if (this.files.length < TINY || this.isPackage(part)) return false;
		// A folder such as `packages/` only holds them.
		const holdsPackages =
			isWhole && [...this.packages].filter((own) => folderOf(own) === folder && own !== folder).length > 1;
		return holdsPackages || (this.shareOf(paths) > LARGE_SHARE && this.unitsIn(paths) >= MIN_TO_OPEN);
	}

	/** The nearest folder with a manifest, or else the root. */
	packageOf(folder: string): string {
		return folder === '' || this.packages.has(folder) ? folder : this.packageOf(folderOf(folder));
	}

	/** It is one package of several, or nearly all of one. */
	isPackage({ paths, folder, isWhole }: Part): boolean {
		const own = this.packageOf(folder);
		return isWhole && own !== '' && paths.length >= (this.packageSizes.get(own) ?? 0) * 0.8;
	}

	isMostOfProduct(folder: string, share: number): boolean {
		return (this.packageSizes.get(folder) ?? 0) >= this.files.length * share;
	}

	/** It has every file that lies directly in its folder. */
	isAllIn({ paths, folder }: Part): boolean {
		return paths.length === this.folderSizes.get(folder);
	}

	/** Joins the smallest to the one that it belongs with, until they are few enough and none is small. */
	private async merged(parts: Part[], fewest: number, pace: () => Promise<void>): Promise<Part[][]> {
		const groups = new Set(
			parts.map((part) => ({
				parts: [part],
				paths: part.paths,
				share: this.shareOf(part.paths),
				weight: sum(part.paths, (path) => sum(this.affinity.get(path)?.values() ?? [], Number)),
			})),
		);
		const owners = new Map([...groups].flatMap((group) => group.paths.map((path) => [path, group] as const)));
		const wanted =
			this.files.length < TINY ? MOST : Math.max(FEWEST, Math.round(Math.sqrt(this.files.length) * 0.65));
		while (groups.size > fewest) {
			const bySize = rankBy(groups, ({ share }) => -share);
			const isLoose = ({ parts: own }: { parts: Part[] }) => !own.some((part) => this.isPackage(part));
			const small =
				groups.size > MOST
					? bySize[0]
					: bySize.find(
							(group) =>
								this.isSmall(group.paths) ||
								(groups.size > wanted && isLoose(group) && group.share < 1 / wanted),
						);
			if (!small) break;
			const ties = new Map<typeof small | undefined, number>();
			for (const path of small.paths)
				for (const [other, weight] of this.affinity.get(path) ?? [])
					ties.set(owners.get(other), (ties.get(owners.get(other)) ?? 0) + weight);
			const fits = bySize.filter(
				(group) =>
					group !== small && group.paths.length + small.paths.length <= this.files.length * MAX_SHARE,
			);
			const [best] = rankBy(fits, (group) => {
				// Against its own weight, or the largest would take all.
				const tie =
					((ties.get(group) ?? 0) + small.weight / 100 + Number.EPSILON) /
					Math.sqrt(group.weight + Number.EPSILON + small.weight);
				const isFull = group.share + small.share > USUAL_SHARE;
				return tie * this.nearness(small.parts, group.parts) * (isFull ? 0.25 : 1);
			});
			if (!best) break;
			Object.assign(best, {
				parts: [...best.parts, ...small.parts],
				paths: [...best.paths, ...small.paths],
				share: best.share + small.share,
				weight: best.weight + small.weight,
			});
			for (const path of small.paths) owners.set(path, best);
			groups.delete(small);
			await pace();
		}
		return rankBy(groups, ({ share }) => share).map((group) =>
			rankBy(group.parts, ({ paths }) => this.shareOf(paths)),
		);
	}

	/** Twice as much for each folder that two groups share, and much more within a package. */
	private nearness([one]: Part[], [other]: Part[]): number {
		const [own = [], its = []] = [one, other].map((part) => part?.folder.split('/'));
		const differs = own.findIndex((name, index) => name !== its[index]);
		const isSamePackage = this.packageOf(own.join('/')) === this.packageOf(its.join('/'));
		return 2 ** (differs < 0 ? own.length : differs) * (isSamePackage ? 8 : 1);
	}
}
