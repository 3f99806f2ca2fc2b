import { type Command, Option } from 'commander';
import type { Engine } from '../../api/engine';
import type { TaskCandidate } from '../../api/open-wiki';
import { TASK_KINDS, TRACKERS } from '../../api/options';
import type { Tracker, WikiTarget } from '../../api/types';
import { NO_FINDINGS } from '../../api/wording/tasks';
import { Failure } from '../../base/failure';
import { counted } from '../../base/plural';
import { collect } from '../source-options.mts';
import { ask, canAsk, print, printJson, printStatus, showStep } from '../terminal.mts';
import { engineOf, SOURCE_OPTION, targetOf, type VaultOptions, withVaultOptions } from '../vault-options.mts';

interface TasksOptions extends VaultOptions {
	pick?: string[];
	csv?: Tracker;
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
		.option(...SOURCE_OPTION)
		.action(async (name: string, options: TasksOptions) => {
			const engine = engineOf(options);
			const target = await targetOf(engine, name, options);
			if (options.pick || !options.csv) await pickTasks(engine, target, options);
			if (options.csv) process.stdout.write((await engine.exportTasks(target, options.csv)).csv);
		});
}

async function pickTasks(engine: Engine, target: WikiTarget, options: TasksOptions): Promise<void> {
	const wiki = await engine.open(target, { onStep: showStep });
	const findings = await wiki.taskCandidates();
	const say = options.json || options.csv ? printStatus : print;
	if (!options.pick && !options.json) say(...findings.map(findingLine));
	if (findings.length === 0) say(NO_FINDINGS);

	const hasNew = findings.some(({ isTask }) => !isTask);
	const canPick = !options.json && canAsk() && hasNew;
	const words = options.pick ?? (canPick ? [await ask(`Which become tasks? Type ${CHOICES}: `)] : []);
	const picked = picksOf(words, findings, await engine.tasks(target));
	const created = await wiki.makeTasks(picked, { onStep: showStep });
	if (options.json) {
		const items = await engine.tasks(target);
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
		return printStatus(...(hasNew ? [`Add --pick with ${CHOICES} to make tasks of them.`] : []));
	const already = picked.length - created.length;
	say(
		`${counted(created.length, 'task')} made${already > 0 ? `; ${already} had a note already` : ''}.`,
		...created.map(({ path }) => `  ${path}`),
	);
}

function findingLine({ id, kind, severity, title, isTask }: TaskCandidate): string {
	return `${id}  ${TASK_KINDS[kind]}${severity ? `, ${severity}` : ''}: ${title}${isTask ? '  (is a task)' : ''}`;
}

/** A task whose finding is gone may be named too, so that a script can be run twice. */
function picksOf(words: string[], findings: TaskCandidate[], tasks: { id: string }[]): string[] {
	const wanted = words.flatMap((text) => text.toLowerCase().split(/[\s,]+/)).filter(Boolean);
	const names = new Set([...findings, ...tasks].map(({ id }) => id.toLowerCase()));
	const unknown = wanted.find((word) => !names.has(word) && !/^(all|tests|gaps|questions)$/.test(word));
	if (unknown) throw new Failure(`No finding has the id "${unknown}"; give ${CHOICES}.`);
	return findings
		.filter(({ id, kind }) => [id.toLowerCase(), `${kind}s`, 'all'].some((word) => wanted.includes(word)))
		.map(({ id }) => id);
}
