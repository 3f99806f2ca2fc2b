/** Takes a list, since a download has more parts than a call can have arguments. */
export function joinBytes(parts: Uint8Array[]): Uint8Array {
	const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
	let at = 0;
	for (const part of parts) {
		whole.set(part, at);
		at += part.length;
	}
	return whole;
}

export const toHex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');

/** Older installers of Obsidian cannot iterate a stream. Leaving the loop early cancels it. */
export async function* iterateStream<Item>(stream: ReadableStream<Item>): AsyncIterable<Item> {
	const reader = stream.getReader();
	try {
		for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
	} finally {
		reader.cancel().catch(() => undefined);
	}
}
