/** A name that is no secret unless its value looks like one: a parser's `token`, a map's `key`. */
const AMBIGUOUS_WORDS = ['token', 'key', 'pass', 'pwd', 'auth', 'credential', 'credentials'];
const PLAIN_WORDS = /(?:password|passwd|passphrase|secret)$/;
const PLAIN_PAIRS =
	/(?:^| )(?:(?:api|secret|private|access|signing|encryption|master|license|account|client|app) ?key|(?:api|auth|access|refresh|bearer|secret|bot|admin|github|gitlab|slack|npm) ?token|(?:db|database|smtp|mail|admin|user|root|mysql|redis|pg) ?(?:pass|pwd))$/;
const NEVER_SECRET =
	/(?:^| )(?:public|pub|publishable|primary|foreign|cache|sort|storage|idempotency|page) (?:key|token)$|^(?:is|has|use|show|hide|existing) /;

/** What may follow the telling word: `SECRET_KEY_BASE`, `password2`. */
export const NAME_SUFFIX = /[_-]?(?:base|value|prod|production|staging|dev|test|live|\d{1,2})/;
const ENDING_SUFFIX = new RegExp(` ?${NAME_SUFFIX.source}$`);

const NO_VALUE =
	/^(?:true|false|yes|no|on|off|null|nil|none|undefined|required|optional|str|string|text|bytes?|bool|boolean|int|integer|number|any|unknown|object|hidden|hashed|encrypted|inherit|[01]|0x[\da-f]{1,8}|~)$|^(?:required|nullable)\|/i;
const PLACEHOLDER =
	/[$#]\{|\{\{|\$\(|\\\(|<%|\{[\w.[\]]*\}|%\(\w+\)s|^\$(?:[A-Za-z_]+|[A-Z_\d]+|\d)$|^%\w+%?$|^<.*>$|^[\W_]*$|^x+$/;
/** Of a dependency such as `registry-auth-token`. */
const VERSION =
	/^[\^~<>= v]{0,4}\d+\.[\dx*]+(?:\.[\dx*]+|$)|^[\^~]\d+$|^(?:latest$|workspace:|catalog:|npm:)/;
const LOCATION = /^(?:\.{0,2}\/[a-z\d/._:-]*$|~\/|\.[a-z-]+$|[a-z]+:\/\/)|\.(?:pem|key|json|txt|html)$/;

/** Says where a secret goes, and is none: `${DB_PASSWORD}`, `<password>`, `%s`. */
export function isPlaceholder(value: string): boolean {
	return PLACEHOLDER.test(value);
}

/** How far a name alone says that its value is secret. */
export function secrecyOf(name: string): 'plain' | 'ambiguous' | null {
	const words = wordsOf(name).replace(ENDING_SUFFIX, '');
	if (NEVER_SECRET.test(words)) return null;
	if (PLAIN_WORDS.test(words) || PLAIN_PAIRS.test(words)) return 'plain';
	return AMBIGUOUS_WORDS.includes(lastOf(words)) ? 'ambiguous' : null;
}

export function isSecretValue(name: string, value: string): boolean {
	if ([PLACEHOLDER, NO_VALUE, VERSION, LOCATION].some((harmless) => harmless.test(value))) return false;
	if (secrecyOf(name) === 'ambiguous') return looksRandom(value);
	return !repeatsName(name, value) && !isWording(name, value);
}

function looksRandom(value: string): boolean {
	const changesToDigit = value.match(/[a-z]\d/gi)?.length ?? 0;
	return /^[\w+/=.:-]{16,}$/.test(value) && changesToDigit >= 2;
}

/** `RESET_PASSWORD = 'auth/reset-password'` and `apiKey: 'OPENAI_API_KEY'` name a thing. */
function repeatsName(name: string, value: string): boolean {
	const [named, given] = [wordsOf(name), wordsOf(value)];
	if (given === named || (named.includes(' ') && given.endsWith(named))) return true;
	return /^[A-Z]+(?:_[A-Z]+)+$/.test(value) && secrecyOf(value) !== null;
}

/** A label or a message, such as `Password is too short`. */
function isWording(name: string, value: string): boolean {
	if (!value.includes(' ')) return /^[^ -~]+$/.test(value);
	return /^[^a-z\d]|[.:!?]$/.test(value) || value.toLowerCase().includes(lastOf(wordsOf(name)));
}

function wordsOf(name: string): string {
	const parted = name.replace(/([a-z\d])([A-Z])/g, '$1 $2').toLowerCase();
	return parted.replace(/[^a-z\d]+/g, ' ').trim();
}

function lastOf(words: string): string {
	return words.slice(words.lastIndexOf(' ') + 1);
}
