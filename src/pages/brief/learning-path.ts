import { counted } from '../../base/plural';
import { fileId } from '../../codebase/ids';
import { keyFiles } from '../../codebase/importance';
import type { FileFacts } from '../../facts/facts';
import { reference, table } from '../../render/document';
import { overallLevel } from '../../wiki/levels';
import type { Wiki } from '../../wiki/wiki';
import type { Chapter } from '../chapter';
import { structureLines } from '../parts/background';
import { fileSentence } from '../parts/file-facts';
import { listed, summary } from '../prompt/material';
import { fileReferences, section } from '../sections';

const STEPS = { beginner: 14, intermediate: 10, advanced: 6 };
const stepsFor = (wiki: Wiki) => STEPS[overallLevel(wiki)];

/** The key files, each after those that it uses. */
export function readingOrder(wiki: Wiki, most = stepsFor(wiki)): FileFacts[] {
	const chosen = new Map(
		keyFiles(wiki.codebase)
			.slice(0, most)
			.map((file) => [file.path, file]),
	);
	return wiki.codebase.order.flat().flatMap((path) => chosen.get(path) ?? []);
}

export const learningPath: Chapter = {
	name: 'learning-path',
	title: 'Learning path',
	about: 'Which files to read, in what order.',
	facts: {
		opening: (wiki) => [
			`These ${counted(readingOrder(wiki).length, 'file')} are the most central. Each comes after those that it uses.`,
		],
		sections(wiki, view) {
			if (view.part('page:learning-path', 'path').length > 0) return [];
			const order = readingOrder(wiki);
			const rows = order.map((file, index) => [
				[String(index + 1)],
				[reference(fileId(file.path))],
				view.sentence(fileId(file.path)) ?? fileSentence(file, wiki.codebase),
				fileReferences(
					order.slice(0, index).filter(({ path }) => wiki.codebase.uses(file.path).includes(path)),
				),
				[String(file.lines)],
			]);
			return [
				section(
					'order',
					'Reading order',
					table(['Step', 'File', 'What it does', 'Builds on', 'Lines'], rows),
				),
			];
		},
	},
	prose: {
		task: 'Plan the order in which this reader should read the code, so that each step needs only the ones before it and pays off at once. Start lower for a technology in which the reader is a beginner.',
		parts: [
			{
				id: 'path',
				heading: 'The path',
				ask: 'A table of 5 to 12 steps: step, what to read (a reference), the lesson to take from it, difficulty, the steps that it needs, minutes.',
			},
			{
				id: 'exercise',
				heading: 'Try it',
				ask: 'One small change that would prove the reader has understood, and where to make it.',
			},
		],
		material(wiki) {
			const files = readingOrder(wiki, stepsFor(wiki) * 2);
			return [
				...structureLines(wiki),
				...listed(
					'Central files, each after those that it uses',
					files.map(({ path, lines }) => `${fileId(path)}: ${lines} lines`),
				),
				...files.map(({ path }) => summary(fileId(path))),
			];
		},
	},
};
