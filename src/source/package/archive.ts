import { Gunzip, Unzip, UnzipInflate } from 'fflate';
import { createTarDecoder } from 'modern-tar';
import { Failure } from '../../base/failure';
import { iterateStream, joinBytes } from '../bytes';
import { MAX_ENTRIES, MAX_FILE_BYTES, MAX_UNPACKED_BYTES, MEGABYTE } from '../limits';
import type { Skipped } from '../snapshot';

/** An archive's contents, in memory. Nothing of it is written to disk, and no link in it is followed. */
export interface Archive {
	files: Map<string, Uint8Array>;
	skipped: Skipped[];
}

/** A wheel has its files at the top. The others have them in one folder. */
export type Format = 'tar.gz' | 'zip' | 'wheel';

/** It can grow a thousandfold, so this much is unpacked between two looks at the limit. */
const STEP_BYTES = 4096;
const MAX_PATH_LENGTH = 1024;

export async function unpack(
	bytes: Uint8Array,
	format: Format,
	label: string,
	pace: () => Promise<void>,
): Promise<Archive> {
	const contents = new Contents(label, format === 'wheel' ? 0 : 1);
	await (format === 'tar.gz' ? readTar : readZip)(bytes, contents, pace);
	return contents;
}

async function readTar(bytes: Uint8Array, contents: Contents, pace: () => Promise<void>) {
	let at = 0;
	const inflated: Uint8Array[] = [];
	const gunzip = new Gunzip((chunk) => {
		contents.grow(chunk.length);
		if (chunk.length > 0) inflated.push(chunk);
	});
	const tar = new ReadableStream<Uint8Array>({
		async pull(stream) {
			while (inflated.length === 0 && at < bytes.length) {
				await pace();
				gunzip.push(bytes.subarray(at, (at += STEP_BYTES)), at >= bytes.length);
			}
			const next = inflated.shift();
			if (next) stream.enqueue(next);
			else stream.close();
		},
	});
	for await (const { header, body } of iterateStream(tar.pipeThrough(createTarDecoder({ strict: true })))) {
		const path = contents.admit(header.name, header.type ?? 'file', header.size);
		const parts: Uint8Array[] = [];
		for await (const part of iterateStream(body)) if (path) parts.push(part);
		if (path) contents.files.set(path, joinBytes(parts));
	}
}

/** The sizes that a zip file declares may be false or missing, so what comes out is counted. */
async function readZip(bytes: Uint8Array, contents: Contents, pace: () => Promise<void>): Promise<void> {
	let [begun, ended] = [0, 0];
	const unzip = new Unzip((file) => {
		const parts: Uint8Array[] = [];
		let size = 0;
		begun++;
		file.ondata = (error, chunk, isLast) => {
			if (error) throw error;
			contents.grow(chunk.length);
			if ((size += chunk.length) <= MAX_FILE_BYTES) parts.push(chunk);
			if (!isLast) return;
			ended++;
			const path = contents.admit(file.name, file.name.endsWith('/') ? 'directory' : 'file', size);
			if (path) contents.files.set(path, joinBytes(parts));
		};
		file.start();
	});
	unzip.register(UnzipInflate);
	for (let at = 0; at < bytes.length; await pace())
		unzip.push(bytes.subarray(at, (at += STEP_BYTES)), at >= bytes.length);
	if (begun === 0 || ended < begun) throw new Error('This is not a complete zip file');
}

class Contents implements Archive {
	readonly files = new Map<string, Uint8Array>();
	readonly skipped: Skipped[] = [];
	private bytes = 0;
	private entries = 0;

	constructor(
		private readonly label: string,
		private readonly outerFolders: number,
	) {}

	grow(bytes: number): void {
		if ((this.bytes += bytes) > MAX_UNPACKED_BYTES)
			throw this.tooLarge(`unpacks to more than ${MAX_UNPACKED_BYTES / MEGABYTE} MB`);
	}

	/** The path to keep an entry under, or null for one that is not kept. */
	admit(name: string, type: string, size: number): string | null {
		if (++this.entries > MAX_ENTRIES)
			throw this.tooLarge(`has more than ${MAX_ENTRIES.toLocaleString('en-US')} files and folders`);
		if (type === 'directory') return null;
		// Archives made on Windows may have its separators.
		const names = name.split(/[/\\]/).filter((part) => part !== '' && part !== '.');
		const path = names.slice(this.outerFolders).join('/');
		if (/^(?:[/\\]|[a-z]:)/i.test(name) || names.includes('..') || path === '')
			return this.skip(name, 'path out of the package');
		if (path.length > MAX_PATH_LENGTH) return this.skip(path, 'unusable name');
		if (type !== 'file') return this.skip(path, 'not a regular file');
		return size > MAX_FILE_BYTES ? this.skip(path, `larger than ${MAX_FILE_BYTES / MEGABYTE} MB`) : path;
	}

	private skip(path: string, reason: string): null {
		this.skipped.push({ path: path.slice(0, 200).replace(/[\\\p{Cc}]/gu, '?'), reason });
		return null;
	}

	private tooLarge(fault: string): Failure {
		return new Failure(`${this.label} ${fault}; give the package's repository instead.`);
	}
}
