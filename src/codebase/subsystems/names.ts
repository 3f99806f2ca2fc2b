import { basename } from 'pathe';
import { groupBy, rankBy, sum, unique } from '../../base/collections';
import { folderOf } from '../../base/vault-path';
import type { Codebase } from '../codebase';
import { isUtility } from '../file-scores';
import { centralFiles, mainSymbols } from '../importance';
import { familyOf, UTILITIES } from './families';
import type { Part, Partition } from './partition';
import { memoizeWeakly } from '../../base/memoize';

/** Folders and files that every project has. */
const GENERIC =
	/^(src|sources?|lib|libs|app|pkg|packages|crates|_?internal|include|main|java|kotlin|scala|com|org|resources|v\d+|)$/i;
const GENERIC_FILE = /^_*(index|init|version|mod|lib|main|app|types?|module-info|package-info)_*$/i;
const PIECE = /\p{Lu}{2,}(?!\p{Ll})|\p{Lu}?\p{Ll}{2,}/gu;
/** A part with this share of a subsystem names it alone. */
const DOMINANT = 0.6;
const MAX_NAMED = 3;
/** Helpers and loggers say little of what a subsystem is for. */
const UTILITY_SIZE = 0.2;

/** Names in the project's own words and spelling. */
export class Names {
	constructor(
		private readonly codebase: Codebase,
		private readonly project: string,
		private readonly partition: Partition,
	) {}

	/** After its largest parts, and where it is a piece of one package of several, after that too. */
	ofSubsystem(parts: Part[]): string {
		const named = this.mainParts(parts);
		const [first] = named;
		const name = joined(unique(named.flatMap((part) => this.wordsFor(part, named.length === 1 ? 2 : 1))));
		if (!first || this.partition.isPackage(first)) return name;
		const outer = this.partition.packageOf(first.folder);
		const isOneOfSeveral = outer !== '' && !this.partition.isMostOfProduct(outer, 0.9);
		return isOneOfSeveral && ![this.project, ...name.split(/,? /)].includes(this.ofFolder(outer))
			? `${this.ofFolder(outer)} ${name}`
			: name;
	}

	/** For one of two with the same name. */
	withFolder(name: string, [first]: Part[]): string {
		const outer = first ? this.ofFolder(folderOf(this.namedFolder(first.folder))) : name;
		return outer === name ? name : `${outer} ${name}`;
	}

	/** The largest, up to most of the code. */
	mainParts(parts: Part[]): Part[] {
		const sizeOf = ({ paths }: Part) =>
			sum(paths, (path) => {
				const file = this.codebase.file(path);
				return file ? Math.sqrt(file.lines) * (isUtility(file, this.codebase) ? UTILITY_SIZE : 1) : 0;
			});
		const [total, main] = [sum(parts, sizeOf), [] as Part[]];
		for (const part of rankBy(parts, sizeOf))
			if (main.length < MAX_NAMED && sum(main, sizeOf) <= total * DOMINANT) main.push(part);
		return main;
	}

	ofModule(part: Part): string {
		return joined(this.wordsFor(part, 2));
	}

	/** The innermost folder whose name says something. */
	private namedFolder(folder: string): string {
		return folder !== '' && GENERIC.test(basename(folder)) ? this.namedFolder(folderOf(folder)) : folder;
	}

	ofFolder(folder: string): string {
		return basename(this.namedFolder(folder)) || this.project;
	}

	private wordsFor(part: Part, most: number): string[] {
		const { paths, folder, isWhole } = part;
		if (this.partition.isPackage(part)) return [this.ofFolder(this.partition.packageOf(folder))];
		const isNamed = isWhole
			? this.namedFolder(folder) !== ''
			: !GENERIC.test(basename(folder)) && this.partition.isAllIn(part);
		if (isNamed) return [this.ofFolder(folder)];
		const [inner] = isWhole ? rankBy(this.partition.subfolders(part), (own) => own.paths.length) : [];
		if (inner?.isWhole && inner.folder !== folder && inner.paths.length * 2 > paths.length)
			return this.wordsFor(inner, most);
		const files = centralFiles(
			this.codebase,
			paths.flatMap((path) => this.codebase.file(path) ?? []),
		);
		const stems = unique(files.map(({ path }) => basename(path).replace(/(?<=.)\..*$/, '')));
		const shared = this.sharedWord(stems);
		if (shared) return [shared];
		if (files.filter(({ path }) => familyOf(path) === UTILITIES).length * 2 >= Math.max(files.length, 3))
			return [UTILITIES];
		const telling = stems
			.filter((stem) => !GENERIC_FILE.test(stem))
			.map((stem) => stem.replace(/^_+|_+$/g, ''));
		if (telling.length > 0) return telling.slice(0, most);
		const [file] = files;
		return [
			stems.find((stem) => stem === 'main' || stem === 'app') ??
				((file && mainSymbols(file, this.codebase)[0]?.name) || this.ofFolder(folder)),
		];
	}

	/** A word that at least half of the files have in their names, and few others do. */
	private sharedWord(stems: string[]): string | undefined {
		const wordsOf = (stem: string) => unique(stem.match(PIECE) ?? []).map((word) => word.toLowerCase());
		const [[word, own] = []] = rankBy(groupBy(stems.flatMap(wordsOf), String), ([, { length }]) => length);
		if (!word || !own || own.length < 3 || own.length * 2 < stems.length || GENERIC.test(word))
			return undefined;
		const everywhere = allStems(this.codebase).filter((stem) => stem.toLowerCase().includes(word));
		return everywhere.length <= own.length * 2 ? word : undefined;
	}
}

const allStems = memoizeWeakly(({ files }: Codebase) =>
	unique(files.map(({ path }) => basename(path).replace(/\..*/, ''))),
);

const joined = (words: string[]) =>
	[words.slice(0, -1).join(', '), ...words.slice(-1)].filter(Boolean).join(' and ');
