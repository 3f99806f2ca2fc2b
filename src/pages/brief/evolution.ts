import { groupBy, rankBy, sortBy, sum } from '../../base/collections';
import { counted } from '../../base/plural';
import { fileId } from '../../codebase/ids';
import { code, reference, table } from '../../render/document';
import { foldedTable } from '../../render/folding';
import type { Wiki } from '../../wiki/wiki';
import type { Chapter } from '../chapter';
import { filesAbout, historyLines, todoLines } from '../parts/background';
import { listed, sketch } from '../prompt/material';
import { section } from '../sections';

const MIN_COMMITS = 50;
const HALF_A_YEAR = 182 * 24 * 60 * 60 * 1000;
const MAX_MONTHS = 24;
/** The note has four tables. */
const SHOWN = 6;

function sourceHistory({ facts, codebase }: Wiki) {
	return (facts.history?.files ?? []).filter(({ path }) => codebase.file(path)?.isTest === false);
}

function timeline(wiki: Wiki): [period: string, commits: number, created: number][] {
	const months = wiki.facts.history?.months ?? [];
	const length = months.length > MAX_MONTHS ? 'YYYY'.length : 'YYYY-MM'.length;
	const created = groupBy(sourceHistory(wiki), (file) => file.created?.slice(0, length));
	return [...groupBy(months, ({ month }) => month.slice(0, length))].map(([period, entries]) => [
		period,
		sum(entries, ({ commits }) => commits),
		created.get(period)?.length ?? 0,
	]);
}

const mostChanged = (wiki: Wiki) => rankBy(sourceHistory(wiki), ({ changes }) => changes).slice(0, 12);
const byCreation = (wiki: Wiki) =>
	sortBy(
		sourceHistory(wiki).filter(({ created }) => created),
		({ created }) => created ?? '',
	);

/** The first, the last and the largest, oldest first. */
function arrivals(dated: ReturnType<typeof byCreation>): string[] {
	const all = [...groupBy(dated, ({ created, createdBy = '' }) => `${created} "${createdBy}"`)];
	const shown = new Set([
		...all.slice(0, 8),
		...all.slice(-8),
		...rankBy(all, ([, files]) => files.length).slice(0, 14),
	]);
	return all
		.filter((commit) => shown.has(commit))
		.map(([commit, files]) => {
			const examples = files.slice(0, 4).map(({ path }) => fileId(path));
			return `${commit}: ${files.length} added, such as ${examples.join(', ')}`;
		});
}

export const evolution: Chapter = {
	name: 'evolution',
	title: 'Evolution',
	about: 'How it grew, from its git history.',
	skip({ facts: { history } }) {
		if (!history) return 'this copy of the source has no git history';
		const isYoung = Date.parse(history.lastDate) - Date.parse(history.firstDate) < HALF_A_YEAR;
		return !history.truncated && isYoung && history.commits < MIN_COMMITS
			? `the history has only ${counted(history.commits, 'commit')}, in under six months`
			: undefined;
	},
	facts: {
		opening({ facts: { history } }) {
			if (!history) return [];
			const size = `${counted(history.commits, 'commit')} by ${counted(history.authors, 'author')}`;
			return history.truncated
				? [`The history has at least ${size}, from ${history.firstDate} or before to ${history.lastDate}.`]
				: [`The history has ${size}, from ${history.firstDate} to ${history.lastDate}.`];
		},
		sections: (wiki) => [
			section(
				'timeline',
				'Commits over time',
				foldedTable(
					['Period', 'Commits', "Today's files created"],
					timeline(wiki)
						.reverse()
						.map((row) => row.map((cell) => [String(cell)])),
					SHOWN,
				),
			),
			section(
				'changed',
				'Most changed files',
				foldedTable(
					['File', 'Changes', 'Last changed'],
					mostChanged(wiki).map(({ path, changes, lastChanged }) => [
						[reference(fileId(path))],
						[String(changes)],
						[lastChanged ?? ''],
					]),
					SHOWN,
				),
			),
			section(
				'oldest',
				'First files',
				table(
					['File', 'Created'],
					byCreation(wiki)
						.slice(0, 8)
						.map(({ path, created }) => [[reference(fileId(path))], [created ?? '']]),
				),
			),
			section(
				'recent',
				'Recent work',
				foldedTable(
					['Date', 'Commit', 'Subject'],
					(wiki.facts.history?.recent ?? []).map(({ date, commit, subject }) => [
						[date],
						[code(commit.slice(0, 7))],
						[subject],
					]),
					SHOWN,
				),
			),
		],
	},
	prose: {
		group: 'tooling',
		task: 'Tell how this project grew, from the history below and nothing else. The note already has tables of commits over time, the most changed files and recent work. Where the history is "at least", its beginning is unknown.',
		parts: [
			{
				id: 'story',
				heading: 'Timeline and growth',
				ask: 'The phases that the dates show, and what was built in each.',
			},
			{ id: 'strata', heading: 'Old and new layers', ask: 'How the oldest code differs from the newest.' },
			{
				id: 'migrations',
				heading: 'Unfinished migrations',
				ask: 'Places where an old and a new way stand side by side.',
			},
		],
		// The story is told again once the history has grown by a quarter, not at every commit.
		subject: ({ facts }) => Math.floor(Math.log(facts.history?.commits ?? 1) / Math.log(1.25)),
		material(wiki) {
			const dated = byCreation(wiki);
			const samples = [dated[0], dated.at(-1)].flatMap(
				(entry) => wiki.codebase.file(entry?.path ?? '') ?? [],
			);
			return [
				...historyLines(wiki),
				...listed(
					'Period, commits, files created',
					timeline(wiki).map((row) => row.join(', ')),
				),
				...listed('Commits that added files', arrivals(dated)),
				...listed(
					'Most changed',
					mostChanged(wiki).map(({ path, changes }) => `${fileId(path)}: ${changes}`),
				),
				...listed(
					'Recent commits',
					(wiki.facts.history?.recent ?? []).map(({ date, subject }) => `${date} ${subject}`),
					15,
				),
				...todoLines(wiki, 10),
				...[...samples, ...filesAbout(/legacy|deprecat|compat/i, wiki).slice(0, 2)].map(sketch),
			];
		},
	},
};
