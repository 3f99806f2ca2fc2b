import { basename } from 'pathe';
import { groupBy, rankBy, sum, unique } from '../../base/collections';
import { folderOf } from '../../base/vault-path';
import type { Codebase } from '../codebase';
import { centralFiles, mainSymbols } from '../importance';
import type { Part } from './partition';

/** Folders and files that every project has. */
const GENERIC =
	/^(src|sources?|lib|libs|app|pkg|packages|crates|_?internal|include|main|java|kotlin|scala|com|org|index|__init__|mod|v\d+|)$/i;
const PIECE = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu;
/** A part with this share of a subsystem names it alone. */
const DOMINANT = 0.65;
const MAX_NAMED = 3;

/** Names in the project's own words and spelling. */
export class Names {
	constructor(
		private readonly codebase: Codebase,
		private readonly project: string,
	) {}

	/** After its largest parts. `wider` tells it from one of the same name, by the folder that it is in. */
	ofSubsystem(parts: Part[], wider = false): string {
		const sizeOf = ({ paths }: Part) => sum(paths, (path) => Math.sqrt(this.codebase.file(path)?.lines ?? 0));
		const [total, named] = [sum(parts, sizeOf), [] as Part[]];
		for (const part of rankBy(parts, sizeOf))
			if (named.length < MAX_NAMED && sum(named, sizeOf) < total * DOMINANT) named.push(part);
		const words = named.flatMap((part) => this.wordsFor(part, named.length === 1 ? 2 : 1));
		const name = joined(unique(words)) || this.project;
		const [first = parts[0]] = named;
		const outer =
			wider && first
				? this.ofFolder(first.isWhole ? folderOf(this.namedFolder(first.folder)) : first.folder)
				: name;
		return outer === name ? name : `${outer} ${name}`;
	}

	/** One group of the files in a folder. */
	ofGroup(part: Part): string {
		return joined(this.wordsFor(part, 2));
	}

	/** The innermost folder whose name says something. */
	private namedFolder(folder: string): string {
		return folder !== '' && GENERIC.test(basename(folder)) ? this.namedFolder(folderOf(folder)) : folder;
	}

	private ofFolder(folder: string): string {
		return basename(this.namedFolder(folder)) || this.project;
	}

	private wordsFor({ paths, folder, isWhole }: Part, most: number): string[] {
		if (isWhole && (this.namedFolder(folder) !== '' || paths.length === this.codebase.files.length))
			return [this.ofFolder(folder)];
		const files = centralFiles(
			this.codebase,
			paths.flatMap((path) => this.codebase.file(path) ?? []),
		);
		const stems = unique(files.map(({ path }) => basename(path).replace(/(?<=.)\..*$/, '')));
		const shared = this.sharedWord(stems);
		if (shared) return [shared];
		const telling = stems.filter((stem) => !GENERIC.test(stem)).map((stem) => stem.replace(/^_+|_+$/g, ''));
		if (telling.length > 0) return telling.slice(0, most);
		const [file] = files;
		return [
			stems.includes('main')
				? 'main'
				: (file && mainSymbols(file, this.codebase)[0]?.name) || this.ofFolder(folder),
		];
	}

	/** A word that at least half of the files have in their names, and few others do. */
	private sharedWord(stems: string[]): string | undefined {
		const wordsOf = (stem: string) => unique(stem.match(PIECE) ?? []).map((word) => word.toLowerCase());
		const [[word, own] = []] = rankBy(groupBy(stems.flatMap(wordsOf), String), ([, { length }]) => length);
		if (!word || !own || own.length < 3 || own.length * 2 < stems.length || GENERIC.test(word))
			return undefined;
		const everywhere = unique(
			this.codebase.files
				.map(({ path }) => basename(path).replace(/\..*/, ''))
				.filter((stem) => stem.toLowerCase().includes(word)),
		);
		return everywhere.length <= own.length * 2 ? word : undefined;
	}
}

const joined = (words: string[]) =>
	[words.slice(0, -1).join(', '), ...words.slice(-1)].filter(Boolean).join(' and ');
