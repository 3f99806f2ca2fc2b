/** As much as git looks at to tell text from binary. */
const SAMPLE = 8000;
/** Random bytes have one in ten. Source has a stray one at most. */
const MAX_CONTROL_SHARE = 0.02;
const CONTROLS_IN_TEXT = '\b\t\n\v\f\r\x1a\x1b';

const DECLARATIONS = [
	/^(?:.*\r?\n)?[ \t]*(?:#|\/\/|\/\*|--|;|<\?xml).*?coding[ \t]*[:=][ \t]*["']?([\w.-]+)/,
	/(?:^@charset |<meta [^>]*charset=)["']?([\w.-]+)/i,
];

/** Python's and Ruby's names, where no change of punctuation gives the web's. */
const WEB_NAMES = new Map([
	['cp932', 'shift_jis'],
	['cp936', 'gbk'],
	['cp949', 'euc-kr'],
	['cp950', 'big5'],
]);

/** Text in whichever encoding it was saved, or null for binary. */
export function decodeBytes(bytes: Uint8Array): string | null {
	const text = asUtf16(bytes) ?? decodeStrictly('utf-8', bytes) ?? asLegacy(bytes);
	return text === null || controlShare(text) > MAX_CONTROL_SHARE ? null : text;
}

function asUtf16(bytes: Uint8Array): string | null {
	if (bytes[0] === 0xff && bytes[1] === 0xfe) return decodeLeniently('utf-16le', bytes);
	if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeLeniently('utf-16be', bytes);
	const sample = bytes.subarray(0, SAMPLE);
	if (!sample.includes(0)) return null;
	// With no mark, it shows in the zero that stands beside each ASCII character.
	const zerosAt = (parity: number) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
	const [even, odd] = [zerosAt(0), zerosAt(1)];
	if (Math.abs(even - odd) < Math.max(2, sample.length / 20)) return null;
	const text = decodeStrictly(odd > even ? 'utf-16le' : 'utf-16be', bytes);
	return text !== null && controlShare(text) === 0 ? text : null;
}

function asLegacy(bytes: Uint8Array): string | null {
	if (bytes.includes(0)) return null;
	return (
		asDeclared(bytes) ?? asDamagedUtf8(bytes) ?? asShiftJis(bytes) ?? decodeLeniently('windows-1252', bytes)
	);
}

function asDeclared(bytes: Uint8Array): string | null {
	const head = decodeLeniently('windows-1252', bytes.subarray(0, 1024));
	const name = DECLARATIONS.map((form) => form.exec(head)?.[1]?.toLowerCase()).find(Boolean);
	// A file that got this far is no UTF, whatever it says.
	if (!name || name.startsWith('utf')) return null;
	const labels = [WEB_NAMES.get(name) ?? name, name.replaceAll('_', '-'), name.replace(/[-_]/g, '')];
	return labels.reduce<string | null>((text, label) => text ?? decodeStrictly(label, bytes), null);
}

/** UTF-8 into which somebody pasted a byte of something else. */
function asDamagedUtf8(bytes: Uint8Array): string | null {
	const text = decodeLeniently('utf-8', bytes);
	const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
	return marked || lengthOf(text, /[\u0080-\ufffc]+/g) > 2 * lengthOf(text, /\ufffd+/g) ? text : null;
}

/** Western text is often valid Shift-JIS too, but then gives no kana, and its kanji stick to Latin letters. */
function asShiftJis(bytes: Uint8Array): string | null {
	const text = decodeStrictly('shift_jis', bytes);
	if (text === null || /[\u3000-\u30ff\uff01-\uff5e]/.test(text)) return text;
	const inWords = lengthOf(text, /(?<![a-z\u4e00-\u9fff])[\u4e00-\u9fff]{2,}(?![a-z\u4e00-\u9fff])/gi);
	return 2 * inWords > lengthOf(text, /[\u0080-\uffff]+/g) ? text : null;
}

function lengthOf(text: string, runs: RegExp): number {
	return text.length - text.replace(runs, '').length;
}

function controlShare(text: string): number {
	const length = Math.min(text.length, SAMPLE);
	let controls = 0;
	for (let at = 0; at < length; at++) {
		if (text.charCodeAt(at) < 32 && !CONTROLS_IN_TEXT.includes(text.charAt(at))) controls++;
	}
	return controls && controls / length;
}

/** Null for bytes that are not of this encoding, and for an encoding that is not known. */
function decodeStrictly(encoding: string, bytes: Uint8Array): string | null {
	try {
		return decodeWith(new TextDecoder(encoding, { fatal: true }), bytes);
	} catch {
		return null;
	}
}

function decodeLeniently(encoding: string, bytes: Uint8Array): string {
	return decodeWith(new TextDecoder(encoding), bytes);
}

function decodeWith(decoder: TextDecoder, bytes: Uint8Array): string {
	// Except when streaming, Node 20 reads Windows-1252 as Latin-1, which has no euro sign or curly quotes.
	return decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
}
