import { lineBefore, matchAt, type Secret } from './secret';
import { isPlaceholder } from './values';

const KEY_FORMATS = [
	/sk-(?:ant|proj|svcacct|admin|or)-[\w-]{16,}/, // Anthropic, OpenAI, OpenRouter
	/sk-[A-Za-z0-9]{32,}/, // OpenAI's older keys
	/A[KS]IA[A-Z0-9]{16}\b/, // AWS
	/gh[pousr]_[A-Za-z0-9]{30,}/, // GitHub
	/github_pat_\w{40,}/,
	/gl(?:pat|ptt|dt|rt|cbt)-[\w-]{20,}(?:\.\w+)*/, // GitLab
	/x(?:ox[abeoprs]|app)-\d[\w-]{9,}/, // Slack
	/T[A-Z0-9]{8,12}\/B[A-Z0-9]{8,12}\/[A-Za-z0-9]{24}\b/, // The path of a Slack webhook
	/[sr]k_(?:live|test)_[A-Za-z0-9]{16,}/, // Stripe
	/whsec_[A-Za-z0-9]{24,}/,
	/AIza[\w-]{35,}/, // Google
	/GOCSPX-[\w-]{24,}/,
	/ya29\.[\w-]{30,}/,
	/npm_[A-Za-z0-9]{36,}/,
	/pypi-AgE[\w-]{50,}/,
	/hf_[A-Za-z0-9]{34,}/, // Hugging Face
	/SG\.[\w-]{22}\.[\w-]{43}/, // SendGrid
	/eyJ(?<!-eyJ)[\w-]{8,}\.eyJ[\w-]{4,}\.[\w-]*/, // JWT
];
const KNOWN_KEY = new RegExp(`\\b(?:${KEY_FORMATS.map((format) => format.source).join('|')})`, 'g');
const AUTHORIZATION = /\b(?:Bearer|Basic) (?=[\w+/-]{0,60}\d)([\w+/.~-]{20,}=*)/g;
const BEFORE_YAML_VALUE = /^\s*(?:- +|(?:- +)?[\w.-]+: +)$/;

export function* knownKeys(text: string): Iterable<Secret> {
	for (const { 0: key, index: start } of text.matchAll(KNOWN_KEY)) {
		const end = start + key.length;
		const alone = matchAt(/ {0,40}(?:#|$)/my, text, end) !== null;
		yield { start, end, needsQuotes: alone && BEFORE_YAML_VALUE.test(lineBefore(text, start)) };
	}
	for (const { 0: header, 1: value = '', index } of text.matchAll(AUTHORIZATION)) {
		yield { start: index + header.length - value.length, end: index + header.length };
	}
}

const PRIVATE_KEY = /-----BEGIN [A-Z0-9 ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:(?!-----)[^]){0,20000}/g;
/** An escape is matched by itself, so that the `n` of `\n` is not taken for part of the key. */
const ESCAPE_OR_BASE64 = /\\[^/]|[A-Za-z0-9](?:[A-Za-z0-9+/=]|\\\/)*/g;

/** Only the base64 goes, so the quotes and plus signs of a key that is spelt out in code stay. */
export function* privateKeyBodies(text: string): Iterable<Secret> {
	for (const { 0: block, index } of text.matchAll(PRIVATE_KEY)) {
		let afterFullLine = false;
		for (const { 0: run, index: offset } of block.matchAll(ESCAPE_OR_BASE64)) {
			const [start, end] = [index + offset, index + offset + run.length];
			const isCall = matchAt(/\.?\(|\.\w/y, text, end) !== null;
			if (run.startsWith('\\') || isCall) continue;
			const isFullLine = run.length >= 32 && /[\d+/]/.test(run);
			const isLastLine =
				afterFullLine &&
				(run.endsWith('=') || matchAt(/(?:\\[nr]|[^\w\\-]){0,80}-----END/y, text, end) !== null);
			if (isFullLine || isLastLine) yield { start, end };
			afterFullLine ||= isFullLine;
		}
	}
}

const URL_PASSWORD = /:\/\/[^\s/:'"`[]{0,100}:([^\s/'"`\\]{1,200})@(?=[\w[${%])/g;

export function* urlPasswords(text: string): Iterable<Secret> {
	for (const { 0: match, 1: password = '', index } of text.matchAll(URL_PASSWORD)) {
		const end = index + match.length - 1;
		if (!isPlaceholder(password)) yield { start: end - password.length, end };
	}
}
