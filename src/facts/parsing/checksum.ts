/** Spreads paths evenly. */
export function checksumOf(text: string): number {
	let sum = 0x811c9dc5;
	for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
	return (sum ^ (sum >>> 16)) >>> 0;
}

/** 64 bits and the length, to tell versions of one file apart. SHA-256 would be most of a second run's work. */
export function fingerprintOf(bytes: Uint8Array): string {
	const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
	let high = 0x811c9dc5 | 0;
	let low = 0x2545f491;
	for (let at = 0; at < bytes.length;) {
		const isWord = at + 4 <= bytes.length;
		const word = isWord ? view.getInt32(at, true) : view.getUint8(at);
		at += isWord ? 4 : 1;
		high = Math.imul(high ^ word, 0x85ebca6b);
		high ^= high >>> 15;
		low = Math.imul(low + word, 0xc2b2ae35);
		low = low ^ (low >>> 13) ^ high;
	}
	return `${bytes.length}.${high >>> 0}.${low >>> 0}`;
}
