import { addTo, groupBy } from '../../../base/collections';
import { linkHandler, type Handler } from '../code/handler';
import type { ParsedFile } from '../code/parsed-file';
import type { LinkedCode, Place } from '../linked-code';
import type { OtherFiles } from '../other-files';
import type { Job } from '../startup-details';
import { nestSchedule, springScheduled } from './annotated-jobs';
import { GO_SCHEDULERS } from './go-schedulers';
import { hangfire } from './hangfire';
import { laravel } from './laravel';
import { NODE_SCHEDULERS } from './node-schedulers';
import { PYTHON_SCHEDULERS } from './python-schedulers';
import { whenever } from './ruby-schedulers';
import { readScheduleFile, SCHEDULE_FILE } from './schedule-files';
import type { JobDraft, Scheduler } from './scheduler';

const SCHEDULERS: (Scheduler | Scheduler[])[] = [
	NODE_SCHEDULERS,
	nestSchedule,
	PYTHON_SCHEDULERS,
	GO_SCHEDULERS,
	springScheduled,
	whenever,
	hangfire,
	laravel,
];
/** The method that a framework calls on a job's class. */
const RUNS = ['perform', 'handle', 'run'];

export type ScheduledJob = JobDraft & { framework: string };

export function readJobs(file: ParsedFile): ScheduledJob[] {
	return SCHEDULERS.flat()
		.filter((one) => one.languages.includes(file.language) && one.mayBeIn(file))
		.flatMap((one) => one.read(file).map((job) => ({ ...job, framework: one.name })))
		.sort((one, other) => one.line - other.line);
}

export async function linkJobs(
	drafts: ReadonlyMap<string, ScheduledJob[]>,
	code: LinkedCode,
	others: OtherFiles | undefined,
	pace: () => Promise<void>,
): Promise<Map<string, Job[]>> {
	const jobs = new Map<string, Job[]>();
	const named = new NamedHandlers(code);
	for (const [path, all] of drafts) {
		for (const { name, schedule, framework, line, handler, dotted } of all) {
			const known = schedule.term === undefined ? undefined : code.constants.text(path, schedule.term);
			const time = known ?? schedule.text;
			// `every (ms) 500` reads better as `every 500 ms`.
			const [, start = '', unit] = /^([^(]*)(?:\((\w+)\) )?$/.exec(schedule.prefix ?? '') ?? [];
			const runs = dotted === undefined ? linkHandler(handler, path, code) : named.find(dotted);
			// Code that schedules whatever it is given is no job itself.
			if (known === undefined && /^(this\.|self\.)?[a-z]\w*$/.test(time) && !name && !runs?.path) continue;
			addTo(jobs, path, {
				name,
				schedule: `${start}${time}${unit ? ` ${unit}` : ''}`,
				framework,
				handler: runs,
				line,
			});
		}
		await pace();
	}
	for (const path of others?.paths ?? []) {
		if (!others || !SCHEDULE_FILE.test(path)) continue;
		const application = path.replace(/[^/]*$/, 'application.rb');
		for (const { runs, ...job } of readScheduleFile(path, await others.yaml(path))) {
			const handler = named.find(runs);
			addTo(jobs, handler.path ?? application, { ...job, handler });
		}
	}
	return jobs;
}

/** Finds the code that a string names, where only one symbol fits. */
class NamedHandlers {
	private byName: Map<string, Place[]> | undefined;

	constructor(private readonly code: LinkedCode) {}

	find(written: string): Handler {
		const parts = /^[\w.:!?]*/.exec(written)?.[0].split(/[.:]+/).filter(Boolean) ?? [];
		this.byName ??= groupBy(
			[...this.code.files.values()].flatMap(({ path, symbols, isTest }) =>
				isTest ? [] : symbols.map(({ name }) => ({ path, name })),
			),
			({ name }) => name.slice(name.lastIndexOf('.') + 1),
		);
		const own = /^(perform_(later|now|async)|new|call)$/.test(parts.at(-1) ?? '')
			? parts.slice(0, -1)
			: parts;
		const whole = `.${own.join('.')}`;
		// Python names the module too.
		const [found, other] = (this.byName.get(own.at(-1) ?? '') ?? []).filter(({ path, name }) =>
			`.${path.endsWith('.py') ? `${path.replace(/(\/__init__)?\.py$/, '').replaceAll('/', '.')}.` : ''}${name}`.endsWith(
				whole,
			),
		);
		if (!found || other) return { name: written };
		return RUNS.map((method) => this.code.member(found, method)).find(Boolean) ?? found;
	}
}
