import type { Chapter } from '../chapter';
import { structureLines, todoLines } from '../parts/background';

export const ifStartingOver: Chapter = {
	name: 'if-starting-over',
	title: 'If starting over',
	about: 'What to keep, change, add and drop.',
	prose: {
		task: 'Say how you would build this project today, for the same purpose. Tie each point to real code, and keep to the design: single defects belong to page:gaps-vulnerabilities. It is opinion, so word it as such, and declare every name that you propose.',
		parts: [
			{ id: 'keep', heading: 'Keep', ask: 'What has earned its place, and why.' },
			{ id: 'change', heading: 'Change', ask: 'What to do differently, and what that would buy.' },
			{ id: 'add', heading: 'Add', ask: 'What is missing.' },
			{ id: 'drop', heading: 'Drop', ask: 'What costs more than it gives.' },
			{
				id: 'sketch',
				heading: 'A sketch',
				ask: 'The result in two sentences, with a flowchart whose nodes have no "ref".',
			},
		],
		material: (wiki) => [...structureLines(wiki), ...todoLines(wiki, 15)],
	},
};
