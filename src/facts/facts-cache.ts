import { longHash } from '../base/hash';
import { pacer } from '../host/pacer';
import type { Host } from '../host/ports';
import { ReadLog, type Reads } from '../source/read-log';
import type { Snapshot } from '../source/snapshot';
import { SourceCache } from '../source/source-cache';
import type { OpenOptions } from '../source/source-kind';
import type { Facts, FileFacts } from './facts';
import { hasParserFault } from './gather';
import { readCode } from './read-code';

const NAME = 'linked';
/** A part is parsed in one go, on the UI's thread. */
const FILES_PER_PART = 32;

interface Head extends Pick<Facts, 'skipped' | 'project' | 'warnings'> {
	reads: Reads;
	parts: string[];
}

/** As `readCode`, but neither parsed nor linked again while no file that was read for them has changed. */
export async function cachedFacts(
	snapshot: Snapshot,
	host: Host,
	options: Pick<OpenOptions, 'signal' | 'onStep'>,
): Promise<Facts> {
	const [cache, log] = [new SourceCache(host, snapshot.origin), new ReadLog(snapshot)];
	const pace = pacer(host.clock, options.signal);
	const stored = await load(cache, log, pace);
	if (stored) return stored;
	const facts = await readCode(log.snapshot, host, options);
	if (!hasParserFault(facts)) await save(facts, cache, log, pace);
	return facts;
}

async function load(cache: SourceCache, log: ReadLog, pace: () => Promise<void>): Promise<Facts | undefined> {
	const head = await cache.get<Head>(NAME, log.listing);
	if (!head || !(await log.matches(head.reads, pace))) return undefined;
	const { reads, parts, skipped, project, warnings } = head;
	const key = keyOf(log, reads);
	const files: FileFacts[] = [];
	for (const name of parts) {
		const part = await cache.get<FileFacts[]>(name, key);
		if (!part) return undefined;
		files.push(...part);
		await pace();
	}
	await cache.prune();
	// In the order of `gatherFacts`.
	return { files, skipped, project, history: await log.snapshot.history(), warnings };
}

async function save(
	{ files, skipped, project, warnings }: Facts,
	cache: SourceCache,
	log: ReadLog,
	pace: () => Promise<void>,
): Promise<void> {
	const head: Head = { reads: log.reads, parts: [], skipped, project, warnings };
	const key = keyOf(log, head.reads);
	for (let from = 0; from < files.length; from += FILES_PER_PART) {
		const name = `${NAME}-${head.parts.length}`;
		await cache.set(name, key, files.slice(from, from + FILES_PER_PART));
		head.parts.push(name);
		await pace();
	}
	await cache.set(NAME, log.listing, head);
	await cache.prune((name) => name.startsWith(`${NAME}-`) && !head.parts.includes(name));
}

/** Ties the parts to their head, since two processes may write at once. */
const keyOf = (log: ReadLog, reads: Reads) => log.listing + longHash(JSON.stringify(reads));
