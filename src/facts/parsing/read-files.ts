import { readerVersion } from 'virtual:parser-assets';
import { Failure, messageOf } from '../../base/failure';
import type { Host } from '../../host/ports';
import { isNotebook } from '../../source/notebook';
import type { Snapshot } from '../../source/snapshot';
import { MAX_SOURCE_BYTES, TOO_LARGE, UNREADABLE } from '../files/skip-reasons';
import { checksumOf } from './checksum';
import type { Batch, Reading } from './messages';
import { binaryStore, ParserWorker } from './parser-worker';
import { SourceCache } from '../../source/source-cache';

const FILES_PER_BATCH = 48;
/** A worker takes about as long to start as to read this many files. */
const FILES_PER_WORKER = 40;

export interface ReadOptions {
	signal?: AbortSignal;
	onProgress?: (done: number, total: number) => void;
}

/** Has the workers read these files, or take them from the cache. */
export async function readFiles(
	paths: string[],
	snapshot: Snapshot,
	host: Host,
	pace: () => Promise<void>,
	{ signal, onProgress }: ReadOptions,
): Promise<Map<string, Reading>> {
	const readings = new Map<string, Reading>();
	const cache = new SourceCache(host, snapshot.origin);
	const batches = intoBatches(paths);
	const queue = [...batches.entries()].filter(([, batch]) => batch.length > 0);

	const load = async ([number, batch]: [number, string[]]) => {
		const name = String(number);
		const cached = cache.read(name);
		const loaded = batch.map(async (path) => {
			const bytes = await snapshot.read(path).catch(() => null);
			// Most of a large notebook is its outputs, which are never read.
			if (bytes && (bytes.length <= MAX_SOURCE_BYTES || isNotebook(path)))
				return { path, bytes: ownCopy(bytes) };
			readings.set(path, { skipped: bytes ? TOO_LARGE : UNREADABLE });
			return [];
		});
		return {
			name,
			files: (await Promise.all(loaded)).flat(),
			cached: await cached,
			version: readerVersion,
		};
	};

	const work = async (worker: ParserWorker) => {
		const start = () => {
			const next = queue.pop();
			return (
				next && load(next).then(async (batch) => ({ batch, result: await readSafely(worker, batch, signal) }))
			);
		};
		let running = start();
		while (running) {
			const { batch, result } = await running;
			// The worker goes on while this thread takes in its answer.
			running = start();
			running?.catch(() => undefined);
			for (const [index, { path }] of batch.files.entries()) {
				readings.set(path, JSON.parse(result.readings[index] ?? '') as Reading);
				await pace();
			}
			if (result.cache) await cache.write(batch.name, result.cache);
			onProgress?.(readings.size, paths.length);
		}
	};

	const binary = binaryStore(host);
	const count = Math.min(host.workers.count, Math.ceil(paths.length / FILES_PER_WORKER));
	const workers = Array.from({ length: count }, () => new ParserWorker(host, binary));
	const stop = () => {
		queue.length = 0;
		for (const worker of workers) worker.stop(signal?.reason);
	};
	signal?.addEventListener('abort', stop);
	try {
		await Promise.all(workers.map(work));
	} finally {
		signal?.removeEventListener('abort', stop);
		stop();
	}
	await cache.prune((name) => /^\d+$/.test(name) && !batches[Number(name)]?.length);
	return readings;
}

/** A batch is also a file of the cache, so a path must stay in its batch as others come and go. */
function intoBatches(paths: string[]): string[][] {
	const count = 2 ** Math.ceil(Math.log2(Math.max(1, paths.length / FILES_PER_BATCH)));
	const batches = Array.from({ length: count }, (): string[] => []);
	for (const path of paths) batches[checksumOf(path) % count]?.push(path);
	return batches;
}

/** After a crash, reads the files one by one, so that only the one at fault goes without symbols. */
async function readSafely(
	worker: ParserWorker,
	batch: Batch,
	signal?: AbortSignal,
): ReturnType<ParserWorker['read']> {
	signal?.throwIfAborted();
	try {
		return await worker.read(batch);
	} catch (error) {
		signal?.throwIfAborted();
		if (batch.fault !== undefined) {
			throw new Failure(`The parsers could not be started (${messageOf(error)}): restart and try again.`);
		}
		const fault = batch.files.length === 1 ? messageOf(error) : undefined;
		const readings: string[] = [];
		for (const file of batch.files) {
			readings.push(...(await readSafely(worker, { ...batch, files: [file], fault }, signal)).readings);
		}
		return { readings };
	}
}

/** Sending a view would send the whole buffer behind it. */
function ownCopy(bytes: Uint8Array): Uint8Array {
	return bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
}
