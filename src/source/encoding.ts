import { analyse } from 'chardet';
import { findMap } from '../base/collections';

/** As much as git looks at to tell text from binary. */
const SAMPLE = 8000;
/** Random bytes have one in ten. Source has a stray one at most. */
const MAX_CONTROL_SHARE = 0.02;
const CONTROLS_IN_TEXT = '\b\t\n\v\f\r\x1a\x1b';
const CONTROLS = new RegExp(`[^${CONTROLS_IN_TEXT} -\uffff]+`, 'g');
const DECLARED =
	/(?:^(?:.*\r?\n)?[ \t]*(?:#|\/\/|\/\*|--|;|<\?xml).*?coding[ \t]*[:=][ \t]*|^@charset |<meta [^>]*charset=)["']?(?!utf)([\w.-]+)/i;
/** Python's and Ruby's names, where no change of punctuation gives the web's. */
const WEB_NAMES: Record<string, string> = { cp932: 'sjis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' };
/** Two characters or more of a script that is not Latin, as bytes. */
const NOT_LATIN = /(?:[\x80-\xff]{2}|[\x81-\xc6][@-~]){2,}/g;
/** Kana, or two kanji, which the library takes for punctuation when they are few. */
const SHIFT_JIS = /[\x81-\x83]|(?<![a-z\x80-\xff])(?:[\x88-\x9f][\x80-\xfc@-~]){2}(?![a-z])/;

/** Text in whichever encoding it was saved, or null for binary. `label` is the encoding that a server names. */
export function decodeBytes(bytes: Uint8Array, label = ''): string | null {
	const text =
		(label ? decode(label, bytes, false) : undefined) ??
		asUtf8(bytes) ??
		findMap(likelyEncodings(bytes), (name) => decode(name, bytes));
	const head = text?.slice(0, SAMPLE) ?? '';
	return lengthOf(head, CONTROLS) > head.length * MAX_CONTROL_SHARE ? null : (text ?? null);
}

/** It stays UTF-8 when somebody has pasted in a byte of something else. */
function asUtf8(bytes: Uint8Array): string | undefined {
	const text = new TextDecoder().decode(bytes);
	if (/\0.\0/s.test(text.slice(0, 32))) return undefined;
	if (!text.includes('\ufffd') || (bytes[0] === 0xef && bytes[1] === 0xbb)) return text;
	return lengthOf(text, /[\x80-\ufffc]+/g) > 2 * lengthOf(text, /\ufffd+/g) ? text : decode('utf-8', bytes);
}

function likelyEncodings(bytes: Uint8Array): string[] {
	const raw = new TextDecoder('utf-16le').decode(new Uint16Array(bytes));
	const name = DECLARED.exec(raw.slice(0, 1024))?.[1]?.toLowerCase() ?? '';
	const declared = [WEB_NAMES[name] ?? name, name.replaceAll('_', '-'), name.replace(/[-_]/g, '')];
	const sample = raw.includes('\0') ? raw : sampleOf(raw);
	const all = analyse(Uint8Array.from(sample.slice(0, SAMPLE), (byte) => byte.charCodeAt(0)));
	const western = all.find(({ name }) => /8859-1$|1252/.test(name))?.confidence ?? 0;
	const likelier = all.filter(({ confidence }) => confidence > western + 10).map(({ name }) => name);
	return [...declared, ...(SHIFT_JIS.test(raw) ? ['sjis'] : []), ...likelier, 'windows-1252'];
}

/** The code around comments reads as English, and would outvote them. Under six accents tell nothing. */
function sampleOf(raw: string): string {
	const count = lengthOf(raw, /[\x80-\xff]+/g);
	const parts = (gap: RegExp) =>
		raw
			.split(gap)
			.filter((part) => /[\x80-\xff]/.test(part))
			.join(' ');
	const words = parts(/[\t-\r ]/);
	if (2 * lengthOf(words, NOT_LATIN) > count) return words.padEnd(256, ` ${words}`);
	return count < 6 ? '' : parts(/[\r\n]/);
}

function lengthOf(text: string, runs: RegExp): number {
	return text.length - text.replace(runs, '').length;
}

/** Undefined for an encoding that is not known and, if `fatal`, for bytes that are not of it. */
function decode(encoding: string, bytes: Uint8Array, fatal = true): string | undefined {
	try {
		const decoder = new TextDecoder(encoding, { fatal });
		// Except when streaming, Node 20 reads Windows-1252 as Latin-1, which has no euro sign or curly quotes.
		return decoder.decode(bytes, { stream: decoder.encoding !== 'utf-8' });
	} catch {
		return undefined;
	}
}
