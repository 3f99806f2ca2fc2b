import { isRecord } from '../../../base/json';
import { sanitize } from '../../project/sanitize';
import { at, entriesAt, listAt, textAt } from '../../project/syntax/data';

import type { Job } from '../startup-details';

/** Those of Solid Queue, sidekiq-cron, sidekiq-scheduler and resque-scheduler. */
export const SCHEDULE_FILE = /(^|\/)config\/(recurring|sidekiq|(sidekiq_|resque_)?schedule)\.ya?ml$/;

const MAX_LENGTH = 120;

/** `runs` is a class, or Ruby code. */
export function readScheduleFile(
	path: string,
	{ text, data }: { text: string; data?: unknown },
): (Omit<Job, 'handler'> & { runs: string })[] {
	const inside = (holder: unknown, key: string) => at(holder, key) ?? at(holder, `:${key}`);
	const own = inside(data, 'production') ?? data;
	const schedule = inside(inside(data, 'scheduler') ?? data, 'schedule') ?? own;
	const lines = new Map(
		[...text.split('\n').entries()]
			.reverse()
			.map(([index, line]) => [line.trim().replace(/:$/, ''), index + 1]),
	);
	return entriesAt(schedule).flatMap(([name, entry]) => {
		const [every] = listAt(entry, 'every');
		const time =
			textAt(entry, 'schedule') ??
			textAt(entry, 'cron') ??
			(typeof every === 'string' ? `every ${every}` : undefined);
		if (!time || !isRecord(entry)) return [];
		return {
			name: sanitize(name, MAX_LENGTH),
			schedule: sanitize(time, MAX_LENGTH),
			framework: path.includes('recurring.') ? 'Solid Queue' : path.includes('resque') ? 'Resque' : 'Sidekiq',
			runs: sanitize(textAt(entry, 'class') ?? textAt(entry, 'command') ?? name, MAX_LENGTH),
			line: lines.get(name) ?? 1,
			declaredIn: path,
		};
	});
}
