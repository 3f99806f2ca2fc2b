import { type Mention, openQuote } from './quoted';
import { matchAt, type Secret } from './secret';
import { secrecyOf } from './values';

type Form = (mention: Mention, inCode: () => boolean) => Secret | null;

const FORMS: Form[] = [elementText, expansionDefault, commandSetting, lineSetting, inlineSetting];

/** The value given to a name in a format that needs no quotes: YAML, shell, Dockerfile, .properties, XML. */
export function unquotedValue(mention: Mention, inCode: () => boolean): Secret | null {
	return FORMS.reduce<Secret | null>((found, form) => found ?? form(mention, inCode), null);
}

/** `<password>value</password>` */
function elementText(mention: Mention): Secret | null {
	return mention.before.endsWith('<') ? valueAfter(mention, />([^<\n]{1,500})(?=<\/)/y) : null;
}

/** `${PASSWORD:-value}` in a shell, `${db.password:value}` in Spring. */
function expansionDefault(mention: Mention): Secret | null {
	return mention.before.endsWith('${')
		? valueAfter(mention, /:[-=]?(?![?+])([^\s{}'"`]{1,500})(?=\})/y)
		: null;
}

/** `export PASSWORD=value`, `ENV PASSWORD value`, `docker run -e PASSWORD=value`, `--password=value` */
function commandSetting(mention: Mention): Secret | null {
	const { before, name } = mention;
	if (/^\s*ENV\s+$/.test(before)) return valueAfter(mention, /[= ]([^\s'"`\\]{1,500})/y);
	const inCommand = /^\s*(?:ENV|ARG|RUN)\s|(?:^|\s)(?:export|-e|--env|--build-arg) $/.test(before);
	return inCommand || /^--?[a-z]/i.test(name) ? valueAfter(mention, /=([^\s'"`\\;&|()]{1,500})/y) : null;
}

const LINE_VALUE =
	/(?: {0,40}= {0,40}| {0,40}: {1,40}|\n {1,40}value: )([^\s'"`[{(&*!|>=]\S{0,500})(?=[ \t]{1,40}#|[ \t]{0,40}$)/my;

/** A line that is only `name: value` or `name=value`. In code, such a value is mostly a variable or a type. */
function lineSetting(mention: Mention, inCode: () => boolean): Secret | null {
	const { text, before, name, end } = mention;
	if (!/^\s*(?:# ?)?(?:- +)?(?:name: )?$/.test(before)) return null;
	const found = valueAfter(mention, LINE_VALUE);
	if (!found) return null;
	const [operator, value] = [text.slice(end, found.start), text.slice(found.start, found.end)];
	if (/^[\w.]+[([<]|["'`,;([{]$/.test(value) || isReference(value)) return null;
	if (!inCode()) return { ...found, needsQuotes: operator !== '=' && !before.includes('#') };
	const isShellStyle = operator === '=' && /^[A-Z\d_]+$/.test(name) && !/^[\w]+\.|^[A-Z_]+$/.test(value);
	const isYamlStyle =
		operator.includes(':') && /^(?!u?int|bytes|float|[uif]\d+$)[a-z][\w!@#-]*\d[\w!@#-]*$/.test(value);
	if (isYamlStyle) return secrecyOf(value) ? null : { ...found, needsQuotes: true };
	return isShellStyle ? { ...found, needsQuotes: !before.includes('-') } : null;
}

/** `settings.API_KEY`, `DEFAULT_PASSWORD` */
function isReference(value: string): boolean {
	return /^\w+(?:\.\w+)+$|^[A-Z]+(?:_[A-Z]+)+$/.test(value) && secrecyOf(value) !== null;
}

/** One of several on a line: a connection string, a URL's query, `PASSWORD=value command`. */
function inlineSetting(mention: Mention, inCode: () => boolean): Secret | null {
	const { before, name } = mention;
	const found = valueAfter(mention, /=(?!=)([^\s'"`\\;&,()[\]<>]{1,500})(?=[\s'"`;&]|$)/y);
	if (!found) return null;
	const isVariable = /^[A-Z\d_]+$/.test(name) && /(?:^|[\s"'])$/.test(before);
	const isListed = /[;&?] ?$/.test(before);
	if (!isVariable && !isListed) return null;
	return openQuote(before) !== null || /:\/\/\S*$/.test(before) || !inCode() ? found : null;
}

/** The pattern's group, which must be the last thing that it consumes. */
function valueAfter({ text, end }: Mention, pattern: RegExp): Secret | null {
	const match = matchAt(pattern, text, end);
	if (!match?.[1]) return null;
	const stop = end + match[0].length;
	return { start: stop - match[1].length, end: stop };
}

const CODE_LINE =
	/^(?:def|class|import|from|return|func|function|fn|fun|package|const|let|var|val|interface|module|require|end)(?: |$)|^[)\]}]|[{(;,]$|\w\(.*\):?$/;
const MIN_CODE_SHARE = 0.15;

/** Whether a text is a program, as opposed to settings or a shell script. */
export function isCode(text: string): boolean {
	if (/^#!.{0,40}sh\b/.test(text)) return false;
	// Even if the rest is a table of constants, which looks like settings.
	if (/^(?:(?:\/\/.*)?\n)*package [\w.]+;?\n/.test(text.slice(0, 2000))) return true;
	const lines = text
		.split('\n', 400)
		.map((line) => (line.length > 200 ? ';' : line.trim()))
		.filter((line) => /^[^#*/]/.test(line));
	return lines.filter((line) => CODE_LINE.test(line)).length > lines.length * MIN_CODE_SHARE;
}
