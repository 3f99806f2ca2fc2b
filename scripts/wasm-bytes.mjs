// As much of WebAssembly's binary format as split-lexers.mjs needs.

export const OP = {
	block: 0x02,
	loop: 0x03,
	if: 0x04,
	end: 0x0b,
	br: 0x0c,
	brIf: 0x0d,
	brTable: 0x0e,
	return: 0x0f,
	call: 0x10,
	localGet: 0x20,
	load16: 0x2f,
	const: 0x41,
	sub: 0x6b,
	divU: 0x6e,
};

export class Cursor {
	at = 0;

	constructor(bytes) {
		this.bytes = bytes;
	}

	get isDone() {
		return this.at >= this.bytes.length;
	}

	byte() {
		return this.bytes[this.at++];
	}

	number() {
		for (let value = 0, scale = 1; ; scale *= 128) {
			const byte = this.byte();
			value += (byte & 127) * scale;
			if (byte < 128) return value;
		}
	}

	/** Bytes that follow their length. */
	sized() {
		const length = this.number();
		return this.bytes.subarray(this.at, (this.at += length));
	}

	list(read) {
		return Array.from({ length: this.number() }, read);
	}
}

/** Not negative. It reads the same as a signed number, which a constant is. */
export function number(value) {
	return value < 64 ? [value] : [(value & 127) | 128, ...number(value >>> 7)];
}

export const sized = (bytes) => Buffer.concat([Buffer.from(number(bytes.length)), Buffer.from(bytes)]);

/** By id, in the order of the file. Custom sections share the id 0. */
export function sectionsOf(module) {
	const cursor = new Cursor(module.subarray(8));
	const sections = [];
	while (!cursor.isDone) sections.push({ id: cursor.byte(), bytes: cursor.sized() });
	return sections;
}

export function bodiesOf(module) {
	const cursor = new Cursor(sectionsOf(module).find(({ id }) => id === 10).bytes);
	return cursor.list(() => cursor.sized());
}

/** A branch has `labels`, and any other instruction keeps its `bytes`. */
export function instructionsOf(cursor) {
	const instructions = [];
	while (!cursor.isDone) {
		const start = cursor.at;
		const op = cursor.byte();
		if (op === OP.br || op === OP.brIf) instructions.push({ op, labels: [cursor.number()] });
		else if (op === OP.brTable)
			instructions.push({ op, labels: [...cursor.list(() => cursor.number()), cursor.number()] });
		else {
			for (let left = operandsOf(op); left > 0; left--) cursor.number();
			instructions.push({ op, bytes: cursor.bytes.subarray(start, cursor.at) });
		}
	}
	return instructions;
}

function operandsOf(op) {
	if (op === 0x11 || (op >= 0x28 && op <= 0x3e)) return 2;
	if ([OP.block, OP.loop, OP.if, OP.call, OP.const, 0x42].includes(op) || (op >= 0x20 && op <= 0x24))
		return 1;
	if ([0x00, 0x01, 0x05, OP.end, OP.return, 0x1a, 0x1b].includes(op) || (op >= 0x45 && op <= 0xc4)) return 0;
	throw new Error(`A grammar has the instruction 0x${op.toString(16)}, which wasm-bytes.mjs does not know.`);
}

export function encode({ op, labels, bytes }) {
	if (!labels) return [...bytes];
	return [op, ...(op === OP.brTable ? number(labels.length - 1) : []), ...labels.flatMap(number)];
}
