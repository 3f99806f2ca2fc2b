import { groupBy, rankBy, sortBy } from '../../base/collections';
import { counted } from '../../base/plural';
import { code, list, paragraph, reference, table } from '../../render/document';
import { folded, foldedList, foldedNames, foldedTable } from '../../render/folding';
import type { Skipped } from '../../source/snapshot';
import type { View } from '../../wiki/page';
import { totalChecks } from '../../wiki/prose';
import type { Wiki } from '../../wiki/wiki';
import type { Chapter } from '../chapter';
import { codes } from '../parts/detail-tables';
import { labelled, QUESTIONS, references, section } from '../sections';

/** Every file that is in no module, with the reason. */
export function leftOut({ facts, codebase }: Wiki): Skipped[] {
	const tests = codebase.tests.map(({ path }) => ({
		path,
		reason: 'test, shown with the code that it tests',
	}));
	return sortBy([...facts.skipped, ...tests], ({ path }) => path);
}

function stampsIn(view: View) {
	return view.pages.flatMap((page) =>
		page.passages.flatMap(({ id }) => {
			const stamp = view.stamp(id);
			return stamp ? { page: page.id, stamp } : [];
		}),
	);
}

/** Over all the prose that the wiki now holds. */
export function referenceCounts(view: View): { checked: number; corrected: number; dropped: number } {
	const [checked, corrected, dropped] = totalChecks(stampsIn(view).map(({ stamp }) => stamp));
	return { checked, corrected, dropped };
}

export const verification: Chapter = {
	name: 'verification',
	title: 'Verification',
	about: 'What was checked, and what was left out.',
	facts: {
		opening: (wiki, view) => [
			`This wiki covers ${counted(wiki.codebase.files.length, 'source file')}, and leaves out `,
			leftOut(wiki).length > 0
				? `${counted(leftOut(wiki).length, 'other file or folder', 'other files and folders')}. `
				: 'nothing. ',
			stampsIn(view).length > 0
				? 'Its prose is written by a model. The checks prove that what it names exists, not that an explanation is right.'
				: 'It holds only what parsers read from the code, and no prose from a model.',
		],
		sections(wiki, view) {
			const stamps = stampsIn(view);
			const counts = Object.values(referenceCounts(view)).map((count) => [String(count)]);
			const findings = stamps.flatMap(({ page, stamp }) =>
				(stamp.findings ?? []).map((finding) => [[reference(page)], [code(finding)]]),
			);
			const asking = view.pages
				.filter(({ id }) => view.part(id, QUESTIONS.id).length > 0)
				.map(({ id }) => id);
			const unparsed = wiki.codebase.files.filter((file) => !file.parsed).map(({ path }) => path);
			const skips = rankBy(
				groupBy(leftOut(wiki), ({ reason }) => reason),
				([, entries]) => entries.length,
			);
			const reasons = skips.map(([reason, entries]) => [[reason], [String(entries.length)]]);
			const paths = skips.flatMap(([reason, entries]) =>
				labelled(
					reason,
					codes(
						entries.map(({ path }) => path),
						300,
					),
				),
			);
			return [
				section(
					'references',
					'References',
					stamps.length > 0 ? table(['Checked', 'Corrected', 'Dropped'], [counts]) : [],
				),
				section('findings', 'Taken out of the prose', foldedTable(['Note', 'What'], findings)),
				section('questions', 'Notes with open questions', paragraph(...references(asking))),
				section('leftovers', 'Notes whose source is gone', paragraph(...references(view.leftovers))),
				section('warnings', 'Warnings', foldedList(wiki.facts.warnings.map((warning) => [warning]))),
				section('unparsed', 'Listed without their symbols', foldedNames(unparsed.map(code))),
				section('skipped', 'Left out', [
					...table(['Reason', 'Count'], reasons),
					...folded('Their paths', list(paths)),
				]),
			];
		},
	},
};
