import { fingerprintOf } from '../parsing/checksum';
import type { Batch, BatchResult } from '../parsing/messages';
import type { Parsers } from './parsers';
import { readFile } from './read-file';

const NEW_LINE = 10;

export async function readBatch(
	{ files, cached, version, fault }: Batch,
	parsers: Parsers,
): Promise<BatchResult> {
	const known = decodeCache(cached, version);
	const readings = new Map<string, string>();
	let isChanged = known.size !== files.length;
	for (const { path, bytes } of files) {
		const key = `${fingerprintOf(bytes)} ${JSON.stringify(path)}`;
		isChanged ||= !known.has(key);
		readings.set(key, known.get(key) ?? JSON.stringify(await readFile(path, bytes, parsers, fault)));
	}
	return { readings: [...readings.values()], cache: isChanged ? encodeCache(readings, version) : undefined };
}

/** A heading, then a line a file: its key, a tab, and its reading. */
function encodeCache(readings: Map<string, string>, version: string): Uint8Array {
	const encoder = new TextEncoder();
	const body = encoder.encode([...readings].map((entry) => entry.join('\t')).join('\n'));
	const heading = encoder.encode(headingOf(body, version));
	const whole = new Uint8Array(heading.length + body.length);
	whole.set(heading);
	whole.set(body, heading.length);
	return whole;
}

function decodeCache(bytes: Uint8Array | null, version: string): Map<string, string> {
	if (!bytes) return new Map();
	const decoder = new TextDecoder();
	const start = bytes.indexOf(NEW_LINE) + 1;
	const body = bytes.subarray(start);
	if (decoder.decode(bytes.subarray(0, start)) !== headingOf(body, version)) return new Map();
	return new Map(
		decoder
			.decode(body)
			.split('\n')
			.map((line) => line.split('\t', 2) as [string, string]),
	);
}

function headingOf(body: Uint8Array, version: string): string {
	return `${version} ${fingerprintOf(body)}\n`;
}
