import { fileId, placeId } from '../../codebase/ids';
import { keyFiles } from '../../codebase/importance';
import type { Chapter } from '../chapter';
import { structureLines } from '../parts/background';
import { tour, tourLength, tourList } from '../parts/tour-list';
import { listed } from '../prompt/material';
import { section } from '../sections';

const CENTRAL_FILES = 12;

export const learningPath: Chapter = {
	name: 'learning-path',
	title: 'Learning path',
	about: 'A tour of the code, from the way in to the core.',
	facts: {
		opening: (wiki) => [
			`A tour of ${tourLength(wiki)}. It goes from the way in, along the main flow, to the core.`,
		],
		first: ['order'],
		sections: (wiki, view) => [section('order', 'The tour', tourList(wiki, view))],
	},
	prose: {
		task: 'Plan the order in which this reader should read the code, so that each step needs only the ones before it and pays off at once. Start lower for a technology in which the reader is a beginner. The note already has the tour that you are given: the path goes on from there, file by file.',
		parts: [
			{
				id: 'path',
				heading: 'The path',
				ask: 'A table of up to 10 steps: step, what to read (a reference), the lesson to take from it, difficulty, the steps that it needs, minutes.',
			},
			{
				id: 'exercise',
				heading: 'Try it',
				ask: 'One small change that would prove the reader has understood, and where to make it.',
			},
		],
		material(wiki) {
			const files = keyFiles(wiki.codebase).slice(0, CENTRAL_FILES);
			return [
				...structureLines(wiki),
				...listed('The tour', tour(wiki).map(placeId)),
				...listed(
					'Central files, the most central first',
					files.map(({ path, lines }) => `${fileId(path)}: ${lines} lines`),
				),
			];
		},
	},
};
