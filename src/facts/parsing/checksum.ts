/** 32 quick bits: enough to spread paths and to notice damage, not to identify content. */
export function checksumOf(text: string): number {
	let sum = 0x811c9dc5;
	for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
	return (sum ^ (sum >>> 16)) >>> 0;
}
