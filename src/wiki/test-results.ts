import * as z from 'zod/mini';
import { shortHash } from '../base/hash';
import type { Codebase } from '../codebase/codebase';
import { pageId } from './ids';
import type { TestCase } from '../facts/details/details';

// What the results note keeps in its trailer. It cannot be made again, so its form is fixed.

export const TEST_RESULTS = pageId('test-results');

/** The id of the problem of a run that found no tests. */
export const NO_TESTS = 'T-0000000';

const FAILURE_CATEGORIES = [
	'missing dependency',
	'broken import',
	'assertion',
	'obsolete',
	'environment',
] as const;
const SKIP_CATEGORIES = ['explicit', 'unreachable', 'environment', 'missing data'] as const;

const problemSchema = z.object({
	id: z.string(),
	status: z.enum(['failed', 'error', 'skipped']),
	category: z.enum([...FAILURE_CATEGORIES, ...SKIP_CATEGORIES]),
	/** Its suites and its name. Empty for a whole file, package or run. */
	names: z.array(z.string()),
	path: z.optional(z.string()),
	/** Where it is, in the runner's words, when that is no file of the source. */
	suite: z.optional(z.string()),
	/** Its name in the facts, which a case of a parametrised test shares with the others. */
	test: z.optional(z.string()),
	message: z.string(),
	/** Set once a later run has not reported it: the commit that it was last seen at, or empty. */
	lastSeen: z.optional(z.string()),
});

const runSchema = z.object({
	runner: z.string(),
	commit: z.nullable(z.string()),
	hadChanges: z.boolean(),
	counts: z.object({ passed: z.number(), failed: z.number(), skipped: z.number(), errors: z.number() }),
	/** For each file with a test that passed: its fingerprint then, and the keys of those tests. */
	passed: z.array(z.tuple([z.string(), z.string(), z.string()])),
	problems: z.array(problemSchema),
});

const acceptanceSchema = z.object({
	id: z.string(),
	title: z.string(),
	isSkip: z.boolean(),
	reason: z.string(),
	/** It holds no longer, and is kept for its reason: the test passed, changed its status or was reopened. */
	lapsed: z.optional(z.boolean()),
});

export const recordSchema = z.extend(runSchema, { accepted: z.array(acceptanceSchema) });

/** A failure or a skip. */
export type Problem = z.infer<typeof problemSchema>;
export type Category = Problem['category'];
export type Acceptance = z.infer<typeof acceptanceSchema>;
export type TestRun = z.infer<typeof runSchema>;
/** The last run, with what earlier ones left open and what the user has accepted. */
export type TestRecord = z.infer<typeof recordSchema>;

export const testKey = (name: string): string => shortHash(name).slice(0, 8);

/** Of a file and of the files that it imports, so that a pass is not claimed for code that has changed since. */
export function fingerprintOf(path: string, codebase: Codebase): string {
	const file = codebase.file(path);
	const imported = file?.imports.flatMap((entry) => [entry.path ?? [], entry.declaredIn ?? []].flat()) ?? [];
	const called = file?.calls.filter(({ certain }) => certain).map((call) => call.path) ?? [];
	const paths = [...new Set([path, ...imported, ...called])].sort();
	return shortHash(paths.map((own) => codebase.file(own)?.hash).join());
}

export const isSkip = ({ status }: Problem): boolean => status === 'skipped';

export function problemTitle({ names, path, suite }: Problem): string {
	return names.join(' > ') || (path ?? suite ?? 'the test run');
}

export function acceptanceOf({ accepted }: TestRecord, id: string): Acceptance | undefined {
	return accepted.find((acceptance) => acceptance.id === id && !acceptance.lapsed);
}

export function openProblems(record: TestRecord): Problem[] {
	return record.problems.filter(({ id }) => !acceptanceOf(record, id));
}

export function testOf({ path = '', test }: Problem, codebase: Codebase): TestCase | undefined {
	return codebase.file(path)?.details.tests?.find(({ name }) => name === test);
}

/** Its test or its file was renamed or deleted. */
export const isGone = (problem: Problem, codebase: Codebase): boolean =>
	problem.path !== undefined && (problem.test ? !testOf(problem, codebase) : !codebase.file(problem.path));
