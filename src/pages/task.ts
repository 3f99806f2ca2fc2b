import { fileId } from '../codebase/ids';
import { type Block, type Inline, list, paragraph, reference, series } from '../render/document';
import { OVERVIEW, pathsIn } from '../wiki/ids';
import type { Page } from '../wiki/page';
import { type Task, taskPageId } from '../wiki/task';
import { acceptanceOf, isSkip } from '../wiki/test-results';
import type { Wiki } from '../wiki/wiki';
import { labelled, references, section } from './sections';
import { runnerMessage } from './system/test-results';

/** The checkbox has a section to itself, since ticking it makes that section the user's. */
export const CHECKBOX = 'done';
export const LATEST_RUN = 'latest';

const MAX_NAME_LENGTH = 48;

export function taskPage(task: Task, wiki: Wiki): Page {
	const { id, kind, title, severity, source, text, evidence, said = '', advice = [] } = task;
	const files = pathsIn(evidence);
	const name = title.length > MAX_NAME_LENGTH ? title.slice(0, MAX_NAME_LENGTH).replace(/\s\S*$/, '') : title;
	return {
		id: taskPageId(task),
		type: 'task',
		title: id,
		parent: OVERVIEW,
		place: ['tasks', `${id} ${name.replace(/[^\p{L}\p{N}._-]+/gu, ' ')}`],
		passages: [],
		record: task,
		properties: () => ({ 'task-id': id, finding: kind, severity, files, aliases: [id] }),
		layout: () => [
			section('lead', '', paragraph(...text)),
			section(CHECKBOX, 'Task', [{ type: 'checkbox', children: [`${id}: ${title}`] }]),
			section('evidence', 'Evidence', [
				...list([
					...labelled('Found in', [reference(source)]),
					...labelled('Severity', severity ? [severity] : []),
					...labelled('Code', references(evidence.filter((named) => !files.map(fileId).includes(named)))),
					...labelled('Files', series(files.map((path) => reference(fileId(path), path)))),
				]),
				...runnerMessage(said, 'failure'),
			]),
			section(
				'advice',
				'What the model made of it',
				advice.flatMap((words) => paragraph(...words)),
			),
			section('criteria', 'Acceptance criteria', list(criteria(task), true)),
			section(LATEST_RUN, 'Latest run', kind === 'test' ? latest(task, wiki) : []),
		],
	};
}

function criteria({ id, kind, source, evidence }: Task): Inline[][] {
	const about = evidence.length > 0 ? references(evidence, 3) : ['the code'];
	if (kind === 'question')
		return [
			['Someone who knows what was intended has answered the question.'],
			['The answer is written down with ', ...about, ', or the code is changed to match it.'],
		];
	if (kind === 'gap')
		return [
			['What this finding describes no longer holds for ', ...about, '.'],
			['A test or a check fails without the change, and passes with it.'],
			['After a refresh, ', reference(source), ' no longer reports it.'],
		];
	return [
		['After a rerun, ', reference(source), ` lists ${id} neither as open nor as accepted.`],
		['No test was skipped, deleted or weakened to get there, unless what it tests is gone.'],
		['Every test that passed before still passes.'],
	];
}

function latest({ id, source }: Task, { testRecord }: Wiki): Block[] {
	if (!testRecord) return [];
	const problem = testRecord.problems.find((candidate) => candidate.id === id);
	const state = !problem
		? 'no longer open'
		: acceptanceOf(testRecord, id)
			? 'accepted'
			: isSkip(problem)
				? 'skipped, and still open'
				: 'still open';
	return paragraph('In ', reference(source), `, this is ${state}.`);
}
