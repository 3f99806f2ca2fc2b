// A model file that real servers load: GGUF 3, of Llama's architecture, with one layer that does nothing.
// It always prefers to end, so under a schema it gives the shortest reply that fits.

const WIDTH = 32;
const ALIGNMENT = 32;
const TYPES = { u32: 4, i32: 5, f32: 6, string: 8, array: 9 };
const [NORMAL, UNKNOWN, CONTROL, BYTE] = [1, 2, 3, 6];
const PREFERRED = ['</s>', ']', '}', '"', ',', ':', '[', '{'];

const u64 = (value) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer);
const encode = {
	u32: (value) => Buffer.from(Uint32Array.of(value).buffer),
	i32: (value) => Buffer.from(Int32Array.of(value).buffer),
	f32: (value) => Buffer.from(Float32Array.of(value).buffer),
	string: (text) => Buffer.concat([u64(Buffer.byteLength(text)), Buffer.from(text)]),
};

function entry(key, type, value) {
	const body = Array.isArray(value)
		? [encode.u32(TYPES.array), encode.u32(TYPES[type]), u64(value.length), ...value.map(encode[type])]
		: [encode.u32(TYPES[type]), encode[type](value)];
	return Buffer.concat([encode.string(key), ...body]);
}

/** Bytes, signs, and runs of up to three letters, so that a text has about as many tokens as with a real model. */
function vocabulary() {
	const letters = [...'▁abcdefghijklmnopqrstuvwxyz'];
	const longer = (runs) => runs.flatMap((run) => letters.map((letter) => run + letter));
	const signs = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
	const bytes = Array.from(
		{ length: 256 },
		(_, byte) => `<0x${byte.toString(16).toUpperCase().padStart(2, '0')}>`,
	);
	return [
		['<unk>', UNKNOWN],
		['<s>', CONTROL],
		['</s>', CONTROL],
		...bytes.map((text) => [text, BYTE]),
		...[...new Set([...signs, ...letters, ...longer(letters), ...longer(longer(letters))])].map((text) => [
			text,
			NORMAL,
		]),
	];
}

export function tinyModel(window) {
	const tokens = vocabulary();
	const filled = (rows, valueOf) =>
		Float32Array.from({ length: WIDTH * rows }, (_, index) => valueOf(Math.floor(index / WIDTH)));
	const liking = (row) =>
		PREFERRED.includes(tokens[row][0]) ? PREFERRED.length + 1 - PREFERRED.indexOf(tokens[row][0]) : 0;
	const tensors = [
		['token_embd', filled(tokens.length, () => 1)],
		['output', filled(tokens.length, liking)],
		...['output_norm', 'blk.0.attn_norm', 'blk.0.ffn_norm'].map((name) => [name, filled(1, () => 1)]),
		...['attn_q', 'attn_k', 'attn_v', 'attn_output', 'ffn_gate', 'ffn_up', 'ffn_down'].map((name) => [
			`blk.0.${name}`,
			filled(WIDTH, () => 0),
		]),
	];
	const sizes = {
		context_length: window,
		embedding_length: WIDTH,
		feed_forward_length: WIDTH,
		block_count: 1,
		'attention.head_count': 1,
		'attention.head_count_kv': 1,
	};
	const entries = [
		entry('general.architecture', 'string', 'llama'),
		entry('general.file_type', 'u32', 0),
		...Object.entries(sizes).map(([name, size]) => entry(`llama.${name}`, 'u32', size)),
		entry('llama.attention.layer_norm_rms_epsilon', 'f32', 1e-5),
		entry('tokenizer.ggml.model', 'string', 'llama'),
		entry(
			'tokenizer.ggml.tokens',
			'string',
			tokens.map(([text]) => text),
		),
		entry(
			'tokenizer.ggml.scores',
			'f32',
			tokens.map(([text]) => text.length),
		),
		entry(
			'tokenizer.ggml.token_type',
			'i32',
			tokens.map(([, type]) => type),
		),
		entry('tokenizer.ggml.bos_token_id', 'u32', 1),
		entry('tokenizer.ggml.eos_token_id', 'u32', 2),
	];
	let offset = 0;
	const infos = tensors.map(([name, values]) => {
		const shape = values.length === WIDTH ? [WIDTH] : [WIDTH, values.length / WIDTH];
		const info = [
			encode.string(`${name}.weight`),
			encode.u32(shape.length),
			...shape.map(u64),
			encode.u32(0),
			u64(offset),
		];
		offset += values.byteLength;
		return Buffer.concat(info);
	});
	const head = Buffer.concat([
		Buffer.from('GGUF'),
		encode.u32(3),
		u64(tensors.length),
		u64(entries.length),
		...entries,
		...infos,
	]);
	const padding = Buffer.alloc(-head.length & (ALIGNMENT - 1));
	return Buffer.concat([head, padding, ...tensors.map(([, values]) => Buffer.from(values.buffer))]);
}
