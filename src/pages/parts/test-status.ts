import type { TestCase } from '../../facts/details/details';
import { groupBy } from '../../base/collections';
import type { Wiki } from '../../wiki/wiki';
import { code, type Inline, reference } from '../../render/document';
import {
	acceptanceOf,
	fingerprintOf,
	isSkip,
	type Problem,
	TEST_RESULTS,
	testKey,
	type TestRecord,
} from '../../wiki/test-results';
import { shortCommit } from './test-wording';

interface FileResults {
	passed: Set<string>;
	hasChanged: boolean;
	problems: Problem[];
}

/** What the last run says of each test of the facts. */
export class TestStatuses {
	private readonly files = new Map<string | undefined, FileResults>();

	constructor(
		private readonly record: TestRecord,
		codebase: Wiki['codebase'],
	) {
		for (const [path, fingerprint, keys] of record.passed)
			this.files.set(path, {
				passed: new Set(keys.split(' ')),
				hasChanged: fingerprint !== fingerprintOf(path, codebase),
				problems: [],
			});
		for (const [path, problems] of groupBy(record.problems, ({ path }) => path))
			this.files.set(path, { passed: new Set(), hasChanged: false, ...this.files.get(path), problems });
	}

	/** Only a test that ran and passed, in every case of it, and is still as it was then, has a tick. */
	of(path: string, { name }: TestCase): Inline[] {
		const { passed, hasChanged, problems = [] } = this.files.get(path) ?? {};
		const hasPassed = passed?.has(testKey(name)) ?? false;
		const isAround = ({ names, lastSeen }: Problem) =>
			!hasPassed &&
			lastSeen === undefined &&
			(names.length === 0 || name.startsWith(`${names.join(' > ')} > `));
		const problem = problems.find(({ test }) => test === name) ?? problems.find(isAround);
		if (!problem)
			return hasPassed ? [hasChanged ? 'changed since it passed' : '✓ passed', ...this.at()] : ['not run'];
		const said = isSkip(problem)
			? hasPassed
				? 'partly skipped'
				: 'skipped'
			: problem.test === name
				? '✗ failed'
				: '✗ could not run';
		const accepted = acceptanceOf(this.record, problem.id) ? ', accepted' : '';
		return [reference(TEST_RESULTS, said + accepted), ...this.at(problem.lastSeen)];
	}

	private at(earlier?: string): Inline[] {
		const commit = earlier ?? this.record.commit;
		const changes = earlier === undefined && this.record.hadChanges ? ' with changes' : '';
		return commit ? [' at ', code(shortCommit(commit)), changes] : [];
	}
}
