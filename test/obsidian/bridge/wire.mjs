// A message is the length of its JSON, the JSON, then at most one run of bytes.

export function pack(message) {
	let bytes = new Uint8Array();
	const json = JSON.stringify(message, function (key, value) {
		if (!(this[key] instanceof Uint8Array)) return value;
		bytes = this[key];
		return { $bytes: true };
	});
	const head = new TextEncoder().encode(json);
	const packet = new Uint8Array(4 + head.length + bytes.length);
	new DataView(packet.buffer).setUint32(0, head.length);
	packet.set(head, 4);
	packet.set(bytes, 4 + head.length);
	return packet;
}

/** The bytes are a view into `buffer`, as Node's own often are into a pool. */
export function unpack(buffer, Buffer) {
	const length = new DataView(buffer).getUint32(0);
	const json = new TextDecoder().decode(new Uint8Array(buffer, 4, length));
	return JSON.parse(json, (_key, value) => (value?.$bytes ? Buffer.from(buffer, 4 + length) : value));
}
