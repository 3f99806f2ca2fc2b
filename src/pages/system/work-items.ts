import { counted } from '../../base/plural';
import { reference, table } from '../../render/document';
import { taskPageId } from '../../wiki/task';
import { TASK_KINDS } from '../../wiki/task-kinds';
import type { Chapter } from '../chapter';
import { section } from '../sections';

export const workItems: Chapter = {
	name: 'work-items',
	title: 'Work items',
	about: 'The findings that were turned into tasks.',
	applies: ({ tasks }) => tasks.length > 0,
	facts: {
		opening: ({ tasks }) => [
			`This wiki has ${counted(tasks.length, 'task')}, each made from a finding. Tick a task in its own note; delete the note to drop it.`,
		],
		sections({ tasks }) {
			const rows = tasks.map((task) => [
				[reference(taskPageId(task))],
				[task.title],
				[TASK_KINDS[task.kind]],
				[task.severity ?? ''],
			]);
			return [section('tasks', 'Tasks', table(['Id', 'Task', 'From', 'Severity'], rows))];
		},
	},
};
