import {
	type Constant,
	entryOf,
	gapOf,
	type Given,
	itemsIn,
	piecesOf,
	textFrom,
	textWithGaps,
	wholeText,
} from './constant';

const PERCENT = /%(?:\((\w+)\)|(\d+)\$)?[-+#0]?\d*(?:\.\d+)?[a-zA-Z%]/g;
const BRACES = /\{\{|\}\}|\{(?:([A-Za-z_]\w*)|(\d+))?(?:[!:][^{}]*)?\}/g;

/** Methods that leave a text or an address as it is, for all that matters here. */
const KEEPS_RECEIVER =
	/^(freeze|toString|ToString|to_s|to_string|to_owned|into|String|trim|Trim(End)?|[lr]?strip|removesuffix|trimIndent|squish|toUriString|toURL|toURI)$/;
/** Functions that give their first argument, in another type at most. */
const KEEPS_ARGUMENT =
	/^(str|string|String|text|dedent|encodeURI(Component)?|quote(_plus)?|(Path|Query)Escape|Trim(Suffix|Right|Space)|Object\.freeze|URI(\.(create|parse))?|(url|Uri)\.[pP]arse|String::from)$/;
const READS_ENVIRONMENT = /(^|\.)(getenv|environ\.get|ENV\.fetch|env|getEnv\w*|getOrDefault|getProperty)$/i;

/** What a method of a text gives. */
export function textMethod(receiver: Constant, name: string, given: Given): Constant | undefined {
	const [first, second] = given.values;
	if (receiver.kind === 'record')
		return name === 'join'
			? joinWith(itemsIn(receiver), wholeText(first) ?? ',')
			: name === 'freeze'
				? receiver
				: undefined;
	if (receiver.kind !== 'text') return undefined;
	if (KEEPS_RECEIVER.test(name)) return receiver;
	if (/^(toUpperCase|upper)$/.test(name)) return textFrom([wholeText(receiver)?.toUpperCase() ?? receiver]);
	if (name === 'replace') return replaced(receiver, wholeText(first), second);
	if (!receiver.pieces.some((piece) => typeof piece === 'string')) return undefined;
	const whole = wholeText(receiver);
	switch (name) {
		case '%':
			return formatted(receiver, { values: itemsIn(first), named: given.named }, first);
		case 'format':
		case 'formatted':
			return formatted(receiver, given);
		case 'concat':
			return textFrom([receiver, ...given.values]);
		case 'join':
			return whole !== undefined && first?.kind === 'record' ? joinWith(itemsIn(first), whole) : undefined;

		default:
			return undefined;
	}
}

/** What a function of the language's own library gives. `callee` is its dotted name. */
export function textFunction(callee: string, given: Given): Constant | undefined {
	const [first, ...rest] = given.values;
	if (!first) return undefined;
	if (KEEPS_ARGUMENT.test(callee)) return first;
	if (/(^|\.)([sS]printf|[fF]ormat!?)$/.test(callee) && first.kind === 'text')
		return formatted(first, { ...given, values: rest });
	if (/^(concat!|[sS]tring\.Concat)$/.test(callee)) return textFrom(given.values);
	if (/(^|\.)(url_?[jJ]oin|JoinPath)$|^(path|posixpath)\.[jJ]oin$/.test(callee))
		return joinedPath(given.values);
	if (callee === 'URL') return joinedPath([...rest, first]);
	if (callee === 'Uri') return joinedPath(given.values.filter(({ kind }) => kind === 'text'));
	return READS_ENVIRONMENT.test(callee) ? (rest[0] ?? given.named.get('default')) : undefined;
}

/** A function of the source that is too long to be worked out, where its name says what it does to an address. */
export function addressFunction(callee: string, { values }: Given): Constant | undefined {
	if (/(join\w*url|url_?join)\w*$/i.test(callee)) return joinedPath(values);
	const [first] = values;
	const addsQuery = /(query|params)\w*$/i.test(callee) && textWithGaps(first).startsWith('/');
	return addsQuery ? textFrom([first, '?', gapOf(callee)]) : undefined;
}

/** With one slash between each two. */
export function joinedPath(parts: Constant[]): Constant {
	const trimmed = parts.map((part, index) => {
		const pieces = [...piecesOf(part)];
		const first = pieces[0];
		if (index > 0 && typeof first === 'string') pieces[0] = first.replace(/^\//, '');
		const last = pieces.at(-1);
		if (index < parts.length - 1 && typeof last === 'string')
			pieces[pieces.length - 1] = last.replace(/\/$/, '');
		return { kind: 'text', pieces } as const;
	});
	return joinWith(trimmed, '/');
}

function joinWith(items: Constant[], separator: string): Constant {
	return textFrom(items.flatMap((item, index) => (index > 0 ? [separator, item] : [item])));
}

/** A pattern is taken to tidy the text, as one that cuts a last slash does. */
function replaced(text: Constant, sought: string | undefined, by: Constant | undefined): Constant {
	if (!sought) return text;
	return textFrom(
		piecesOf(text).map((piece) =>
			typeof piece === 'string'
				? textFrom(piece.split(sought).flatMap((part, index) => (index > 0 ? [by, part] : [part])))
				: { kind: 'text', pieces: [piece] },
		),
	);
}

/** Fills `%s` and its kin, or else `{}`, `{0}` and `{name}`. */
function formatted(template: Constant, { values, named }: Given, record?: Constant): Constant {
	const pieces = piecesOf(template);
	const isPercent = pieces.some((piece) => typeof piece === 'string' && /%[sdv(]|%\d\$/.test(piece));
	const parts: (Constant | string)[] = [];
	let next = 0;
	for (const piece of pieces) {
		if (typeof piece !== 'string') {
			parts.push({ kind: 'text', pieces: [piece] });
			continue;
		}
		let from = 0;
		for (const { 0: mark, 1: name, 2: place, index } of piece.matchAll(isPercent ? PERCENT : BRACES)) {
			parts.push(piece.slice(from, index));
			from = index + mark.length;
			if (/^(%%|\{\{|\}\})$/.test(mark)) parts.push(mark.slice(1));
			else if (name) parts.push(named.get(name) ?? entryOf(record, name) ?? gapOf(name));
			else parts.push(values[place ? Number(place) - (isPercent ? 1 : 0) : next++] ?? gapOf(mark));
		}
		parts.push(piece.slice(from));
	}
	return textFrom(parts);
}
