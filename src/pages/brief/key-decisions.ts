import type { Chapter } from '../chapter';
import { structureLines } from '../parts/background';
import { designNotes } from '../parts/other-documents';
import { documents } from '../prompt/material';

export const keyDecisions: Chapter = {
	name: 'key-decisions',
	title: 'Key decisions',
	about: 'The decisions that shaped it, and how hard each is to undo.',
	prose: {
		task: 'Work back from the code to the few decisions that shaped everything else. A decision is a fork where a competent team could have gone the other way.',
		parts: [
			{
				id: 'decisions',
				heading: 'Decisions',
				ask: 'Two to four, each under a subheading: the decision, the evidence for it, the constraints that probably drove it, and its effects, good and bad.',
			},
			{
				id: 'rests',
				heading: 'Which rest on which',
				ask: 'A short paragraph, with a flowchart if there are more than three.',
			},
			{
				id: 'reversible',
				heading: 'How reversible',
				ask: 'A table: decision, how hard it is to undo, what would have to change.',
			},
		],
		material: (wiki) => [...structureLines(wiki), ...documents(designNotes(wiki), 4000)],
	},
};
