import type { AgentTask, NextTask, Submission } from '../api/types';
import { counted } from '../base/plural';
import type { ToolAnswer } from './results.mts';

export const writingPrompt = (wiki?: string): string =>
	`Write the prose of ${wiki ? `the wiki "${wiki}"` : 'a wiki (call outline with no wiki to see them, and ask me which if there are several)'}, with the codebase-wiki tools.

1. Call next_task. Read every page of the task before you write. From the second task on, pass skip_instructions: true, as long as you still remember them.
2. Write the reply from the task's material, and pass it to submit_task. Leave out empty fields.
3. If it comes back with findings, mend those parts and submit them with patch: true.
4. Repeat until next_task says that nothing is owed. Change no file yourself.`;

/** What to write comes first, so that the material is read with it in mind. */
function textOf(
	{ task, instructions, schema, assignment, material, isRepeated }: AgentTask,
	pagesLeft: number,
	skipsInstructions: boolean,
): string {
	return [
		`Task ${task}. ${counted(pagesLeft, 'note')} still to write.${isRepeated ? ' You were given this task before, and it is not written yet.' : ''} Give your reply to submit_task as a JSON object. Empty fields may be left out.`,
		...(skipsInstructions ? [] : [instructions, `<schema>\n${JSON.stringify(schema)}\n</schema>`]),
		assignment,
		material,
	].join('\n\n');
}

export function taskAnswer({ task, pagesLeft }: NextTask, skipsInstructions = false): ToolAnswer {
	if (task)
		return {
			text: textOf(task, pagesLeft, skipsInstructions),
			data: { task: task.task, pages: task.pages, pagesLeft },
		};
	return {
		text:
			pagesLeft === 0
				? 'Nothing is owed: the wiki is written.'
				: `The ${counted(pagesLeft, 'note')} left wait for tasks that other agents have. Call next_task again in a minute.`,
		data: { task: null, done: pagesLeft === 0, pagesLeft },
	};
}

export function submissionAnswer(submission: Submission): ToolAnswer {
	switch (submission.outcome) {
		case 'written':
			return {
				text: `Written: ${counted(submission.notes.length, 'note')}. Call next_task.`,
				data: submission,
			};
		case 'material':
			return {
				text: `${submission.material}\n\nNow submit the pages.`,
				data: { outcome: submission.outcome },
			};
		case 'findings':
			return {
				text: [
					'Nothing was written. These faults were found when the reply was held against the source and the other notes.',
					...submission.findings.map(
						({ page, faults }) => `Page ${page}:\n${faults.map((fault) => `- ${fault}`).join('\n')}`,
					),
					"Submit again with patch: true and only the parts that have a fault, each whole. A right name from the language or a dependency belongs in the page's outsideNames. If another finding is mistaken, add drop_faults: true, and the rest is written without those sentences.",
				].join('\n\n'),
				data: submission,
			};
	}
}
