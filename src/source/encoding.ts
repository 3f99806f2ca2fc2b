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
const NOT_ASCII = /[\x80-\xff]+/g;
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
	if (/\0|^(\xff\xfe|\xfe\xff)/.test(raw))
		return guesses(raw.slice(0, 32)).filter((name) => name.startsWith('UTF-16'));
	const name = DECLARED.exec(raw.slice(0, 1024))?.[1]?.toLowerCase() ?? '';
	const declared = [WEB_NAMES[name] ?? name, name.replaceAll('_', '-'), name.replace(/[-_]/g, '')];
	// The code around comments and strings reads as English, and would outvote them.
	const between = (gaps: RegExp) =>
		raw
			.split(gaps)
			.filter((part) => part.match(NOT_ASCII))
			.join(' ');
	const [words, count] = [between(/[\t-\r ]/), lengthOf(raw, NOT_ASCII)];
	const known = SHIFT_JIS.test(words) ? [...declared, 'sjis'] : declared;
	// A few accents tell nothing. A few words of another script do, once repeated to a length that the library ranks.
	if (2 * lengthOf(words, NOT_LATIN) > count)
		return [...known, ...guesses(words.padEnd(256, ` ${words}`)), 'windows-1252'];
	return [...known, ...(count < 6 ? [] : guesses(between(/[\r\n]/), 10)), 'windows-1252'];
}

/** The likeliest first. With `lead`, only those that are this much likelier than Western European text. */
function guesses(raw: string, lead = -Infinity): string[] {
	const all = analyse(Uint8Array.from(raw.slice(0, SAMPLE), (byte) => byte.charCodeAt(0)));
	const western = all.find(({ name }) => /8859-1$|1252/.test(name))?.confidence ?? 0;
	return all.filter(({ confidence }) => confidence > Math.max(western, 10) + lead).map(({ name }) => name);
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
