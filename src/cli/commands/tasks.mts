import { loadWiki } from '../../run/load-wiki';
import { type Command, Option } from 'commander';
import { Failure } from '../../base/failure';
import { counted } from '../../base/plural';
import { type Tracker, TRACKERS } from '../../features/tasks/csv';
import { tasksAsCsv } from '../../features/tasks/export';
import { NO_FINDINGS, type TaskCandidate, taskCandidates } from '../../features/tasks/findings';
import { workItemsOf } from '../../features/tasks/work-items';
import { KIND_NAMES } from '../../pages/task';
import { writeDown } from '../../run/write-down';
import type { Workspace } from '../../vault/workspace';
import { collect } from '../run-options.mts';
import { ask, canAsk, print, printJson, printStatus, showStep } from '../terminal.mts';
import { type VaultOptions, wikisNamed, withVaultOptions, workspaceOf } from '../vault-options.mts';

interface TasksOptions extends VaultOptions {
	pick?: string[];
	csv?: Tracker;
	source?: string;
}

const CHOICES = 'ids, or tests, gaps, questions or all';

export function addTasks(program: Command): void {
	withVaultOptions(program.command('tasks'))
		.description("list a wiki's failing tests, gaps and open questions, and turn those picked into tasks")
		.argument('<wiki>', "a wiki's name")
		.option('--pick <which>', `${CHOICES}; may be repeated`, collect)
		.addOption(
			new Option('--csv <tracker>', 'print the tasks that are not done, for its importer')
				.choices(TRACKERS)
				.conflicts('json'),
		)
		.option('--source <dir>', "where the wiki's local source is on this device")
		.action(async (name: string, options: TasksOptions) => {
			const workspace = workspaceOf(options);
			const [wiki = ''] = await wikisNamed([name], workspace);
			if (options.pick || !options.csv) await pickTasks(workspace, wiki, options);
			if (options.csv) process.stdout.write((await tasksAsCsv(workspace, wiki, options.csv)).csv);
		});
}

async function pickTasks(workspace: Workspace, wiki: string, options: TasksOptions): Promise<void> {
	const target = { wiki, sourceFolder: options.source };
	const findings = taskCandidates(await loadWiki(workspace, target, { onStep: showStep }));
	const say = options.json || options.csv ? printStatus : print;
	if (!options.pick && !options.json) say(...findings.map(findingLine));
	if (findings.length === 0) say(NO_FINDINGS);

	const canPick = !options.json && canAsk() && findings.some(({ isTask }) => !isTask);
	const words = options.pick ?? (canPick ? [await ask(`Which become tasks? Type ${CHOICES}: `)] : []);
	const known = await workItemsOf(workspace, wiki);
	const picked = picksOf(words, findings, known);
	const tasks = picked.filter(({ isTask }) => !isTask);
	if (tasks.length > 0)
		await writeDown(workspace, target, { type: 'tasks', picked: tasks }, { onStep: showStep });
	const items = await workItemsOf(workspace, wiki);
	const created = items.filter(({ id }) => tasks.some((task) => task.id === id));
	if (options.json) {
		return printJson({
			findings: findings.map(({ id, kind, title, severity = null }) => ({
				id,
				kind,
				title,
				severity,
				isTask: items.some((item) => item.id === id),
			})),
			created: created.map(({ id }) => id),
			tasks: items.map(({ id, kind, title, path, isDone }) => ({ id, kind, title, note: path, isDone })),
		});
	}
	if (words.length === 0)
		return printStatus(
			...(findings.some(({ isTask }) => !isTask)
				? [`Add --pick with ${CHOICES} to make tasks of them.`]
				: []),
		);
	const already = picked.length - tasks.length;
	say(
		`${counted(created.length, 'task')} made${already > 0 ? `; ${already} had a note already` : ''}.`,
		...created.map(({ path }) => `  ${path}`),
	);
}

function findingLine({ id, kind, severity, title, isTask }: TaskCandidate): string {
	return `${id}  ${KIND_NAMES[kind]}${severity ? `, ${severity}` : ''}: ${title}${isTask ? '  (is a task)' : ''}`;
}

/** A task whose finding is gone may be named too, so that a script can be run twice. */
function picksOf(words: string[], findings: TaskCandidate[], tasks: { id: string }[]): TaskCandidate[] {
	const wanted = words.flatMap((text) => text.toLowerCase().split(/[\s,]+/)).filter(Boolean);
	const names = new Set([...findings, ...tasks].map(({ id }) => id.toLowerCase()));
	const unknown = wanted.find((word) => !names.has(word) && !/^(all|tests|gaps|questions)$/.test(word));
	if (unknown) throw new Failure(`No finding has the id "${unknown}"; give ${CHOICES}.`);
	return findings.filter(({ id, kind }) =>
		[id.toLowerCase(), `${kind}s`, 'all'].some((word) => wanted.includes(word)),
	);
}
