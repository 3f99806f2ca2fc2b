import { longHash } from '../../host/hash';
import { checksumOf } from '../parsing/checksum';
import type { Batch, BatchResult } from '../parsing/messages';
import type { Parsers } from './parsers';
import { readFile } from './read-file';

export async function readBatch(
	{ files, cached, version, fault }: Batch,
	parsers: Parsers,
): Promise<BatchResult> {
	const known = decodeCache(cached, version);
	const readings = new Map<string, string>();
	let isChanged = known.size !== files.length;
	for (const { path, bytes } of files) {
		const key = `${longHash(bytes)} ${JSON.stringify(path)}`;
		isChanged ||= !known.has(key);
		readings.set(key, known.get(key) ?? JSON.stringify(await readFile(path, bytes, parsers, fault)));
	}
	return { readings: [...readings.values()], cache: isChanged ? encodeCache(readings, version) : undefined };
}

/** A heading, then a line a file: its key, a tab, and its reading. */
function encodeCache(readings: Map<string, string>, version: string): Uint8Array {
	const body = [...readings].map((entry) => entry.join('\t')).join('\n');
	return new TextEncoder().encode(`${headingOf(body, version)}\n${body}`);
}

function decodeCache(bytes: Uint8Array | null, version: string): Map<string, string> {
	const text = bytes ? new TextDecoder().decode(bytes) : '';
	const body = text.slice(text.indexOf('\n') + 1);
	if (!text.startsWith(`${headingOf(body, version)}\n`)) return new Map();
	return new Map(body.split('\n').map((line) => line.split('\t', 2) as [string, string]));
}

function headingOf(body: string, version: string): string {
	return `${version} ${checksumOf(body)}`;
}
