import { basename, extname } from 'pathe';
import { groupBy, rankBy } from '../../base/collections';
import { getOrInsert } from '../../base/memoize';
import { maskSecrets } from '../secrets';
import type { History } from '../snapshot';
import type { Change } from './changes';
import type { Commit } from './repository';

const RECENT_COMMITS = 30;
const RECENT_OF_A_FILE = 30;
const MAX_SUBJECT = 200;
/** A larger commit reformats or renames, and says nothing of which files belong together. */
const MAX_CHANGED_TOGETHER = 8;
const MAX_PAIRS = 3000;

type FileHistory = History['files'][number];

/** Sums up commits, which it must be given newest first. */
export class HistoryTally {
	private readonly dates: string[] = [];
	private readonly authors = new Set<string>();
	private readonly recent: History['recent'] = [];
	private readonly latest: NonNullable<History['latest']> = [];
	private readonly files: FileHistory[];
	/** Today's files, by the paths that they had at the commit being counted. */
	private readonly byPath: Map<string, FileHistory>;
	private readonly pairs = new Map<string, NonNullable<History['together']>[number]>();

	constructor(paths: string[]) {
		this.files = paths.map((path) => ({ path, changes: 0, created: null, lastChanged: null }));
		this.byPath = new Map(this.files.map((file) => [file.path, file]));
	}

	add(commit: Commit, changes: Change[]): void {
		const date = dateOf(commit);
		this.dates.push(date);
		this.authors.add((commit.author.email || commit.author.name).toLowerCase());
		if (this.recent.length < RECENT_COMMITS && commit.parent.length < 2)
			this.recent.push({ commit: commit.id, date, subject: subjectOf(commit) });
		let subject: string | undefined;
		const paths: string[] = [];
		const moves = movesAmong(changes);
		if (changes.length <= MAX_CHANGED_TOGETHER && commit.parent.length === 1) this.addPairs(changes);
		for (const { path, before, after } of changes) {
			const file = this.byPath.get(path);
			if (!file || after === null) continue;
			if (++file.changes <= RECENT_OF_A_FILE) paths.push(file.path);
			if (date > (file.lastChanged ?? '')) file.lastChanged = date;
			const formerPath = moves.get(path);
			if (formerPath !== undefined) this.byPath.set(formerPath, file);
			else if (before === null) {
				file.created = date;
				file.createdBy = subject ??= subjectOf(commit);
			}
		}
		if (paths.length > 0)
			this.latest.push({
				commit: commit.id,
				date,
				subject: subject ?? subjectOf(commit),
				paths,
				size: changes.length,
			});
	}

	private addPairs(changes: Change[]): void {
		const paths = changes.flatMap(({ path }) => this.byPath.get(path)?.path ?? []).sort();
		for (const [index, one] of paths.entries())
			for (const other of paths.slice(index + 1))
				getOrInsert(this.pairs, `${one}\n${other}`, () => ({
					paths: [one, other] satisfies [string, string],
					commits: 0,
				})).commits++;
	}

	result(truncated: boolean): History | null {
		const dates = this.dates.sort();
		const [firstDate, lastDate] = [dates[0], dates.at(-1)];
		if (!firstDate || !lastDate) return null;
		const months = groupBy(dates, (date) => date.slice(0, 7));
		return {
			truncated,
			commits: dates.length,
			authors: this.authors.size,
			firstDate,
			lastDate,
			months: [...months].map(([month, { length }]) => ({ month, commits: length })),
			recent: this.recent,
			files: this.files,
			latest: this.latest,
			together: rankBy(
				[...this.pairs.values()].filter(({ commits }) => commits > 1),
				({ commits }) => commits,
			).slice(0, MAX_PAIRS),
		};
	}
}

/** The day on the author's own calendar, as `git log` shows it. */
function dateOf({ author }: Commit): string {
	return new Date((author.timestamp - author.timezoneOffset * 60) * 1000).toISOString().slice(0, 10);
}

/**
 * The former path of each moved file: one that went in the same commit, with its content, its path but for
 * the extension, or else a name that no other new file has.
 */
function movesAmong(changes: Change[]): Map<string, string> {
	const moves = new Map<string, string>();
	const removed = new Set(changes.filter(({ after }) => after === null));
	for (const markOf of [contentOf, stemOf, nameOf]) {
		const gone = groupBy(removed, markOf);
		const arrived = changes.filter(({ path, before }) => before === null && !moves.has(path));
		for (const [mark, namesakes] of groupBy(arrived, markOf)) {
			for (const { path } of markOf === nameOf && namesakes.length > 1 ? [] : namesakes) {
				const former = gone.get(mark)?.shift();
				if (former && removed.delete(former)) moves.set(path, former.path);
			}
		}
	}
	return moves;
}

function contentOf({ before, after }: Change): string | null {
	return before ?? after;
}

/** Without the extension, so that `cart.js` is followed to `cart.ts`. */
function stemOf({ path }: Change): string {
	return path.slice(0, path.length - extname(path).length);
}

function nameOf(change: Change): string {
	return basename(stemOf(change));
}

function subjectOf({ message }: Commit): string {
	const [subject = ''] = maskSecrets(message).trim().split(/\r?\n/, 1);
	return subject.slice(0, MAX_SUBJECT);
}
