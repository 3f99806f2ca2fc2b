// Four kinds of claim can be held against the code. Each rule refutes only what the code rules out, since the
// parsers miss calls, and a true sentence that is sent back costs a request. They read English.

import { unique } from '../base/collections';
import type { Place, Codebase } from '../codebase/codebase';
import { placeId, symbolId, fileId } from '../codebase/ids';
import { roleOf } from '../codebase/roles';
import { isCallable, isWithin, isInlineTest } from '../codebase/symbols';
import { type Inline, paragraph } from '../render/document';
import { allInlines } from '../render/walk';
import { readable } from '../wiki/readable';
import type { Wiki } from '../wiki/wiki';
import type { VerifyContext } from './page-verifier';

/** Why a sentence is false, and the code that shows it. */
export interface Refutation {
	reason: string;
	evidence: string[];
}

/** A name from the code, as a sentence has it. */
interface Term {
	text: string;
	place?: Place;
}

const TERM = '\uE000\\d+\uE001';
const LIST = `${TERM}(?:(?:, | and |, and | or )${TERM})*`;
/** A name after a preposition is not the subject: "the lock in `open` raises". */
const SUBJECT = `(?<=^|[:;,] |\\b(?:and|but|so|because|then|[Ww]hen|[Ii]f|while|that) )(${TERM})(?:,? which)?`;
const ADVERB = '(?:(?:then|also|first|always|only|finally|directly|itself|still|simply) )?';
const CALLS = new RegExp(`${SUBJECT} ${ADVERB}(?:calls|invokes) (${LIST})(?!['’])`, 'g');
const RAISES = new RegExp(`${SUBJECT} ${ADVERB}(?:raises|throws) (?:an? )?(${LIST})`, 'g');
const ONLY = new RegExp(
	`${SUBJECT} is (?:only (?:used|called) (?:by|in|from)|(?:used|called) only (?:by|in|from)) (${LIST})(?=[.;]|$)|^Only (${LIST}) (?:calls?|uses?) (${TERM})(?=[.;]|$)`,
	'g',
);
const DEFAULTS = new RegExp(
	`(${TERM})(?:,? which| parameter| argument| option| setting)? defaults to (${TERM}|-?\\d[\\d,_]*(?:\\.\\d+)?|true|false|none|null)(?![\\w\\uE000]| ?[*×]| (?:if|when|unless|for|on|in)\\b)`,
	'gi',
);
/** It reports a document, or is no claim about today's code. */
const HEDGED =
	/\b(says?|said|claims?|according|document\w*|docstring|comment|README|would|should|could|used to)\b/;
/** The language raises these by itself, so no line need name them. */
const IMPLICIT =
	/^(\w+\.)?(Attribute|Index|Key|Lookup|Type|Range|Reference|Syntax|OS|IO|Unicode\w*|ZeroDivision|Import|FileNotFound|Permission|Recursion|Assertion|NullPointer|NullReference|IndexOutOf\w+|ClassCast|NumberFormat|NoMethod|Value|Argument|)(Error|Exception)$|^StopIteration$/;
const LITERAL = /^(-?\d[\d_]*(\.\d+)?|true|false|none|null|nil|(["']).*\3)$/i;
const MAX_REACHED = 400;

/** `subject` is what a sentence that opens with its verb is about. */
export async function refute(
	sentence: Inline[],
	context: VerifyContext,
	subject?: string,
): Promise<Refutation | undefined> {
	const terms: Term[] = [];
	const mark = (term: Term) => `\uE000${terms.push(term) - 1}\uE001`;
	const marked = allInlines(paragraph(...sentence))
		.map((inline) =>
			typeof inline === 'string' ? inline.replace(/[\uE000\uE001]/g, '') : mark(termOf(inline, context)),
		)
		.join('')
		.trim();
	const text = subject
		? marked.replace(
				/^(?=Calls |Raises |Throws )./,
				(first) => `${mark(termOf({ type: 'reference', id: subject }, context))} ${first.toLowerCase()}`,
			)
		: marked;
	if (terms.length === 0 || HEDGED.test(text)) return undefined;
	const termsIn = (part = '') =>
		[...part.matchAll(/\uE000(\d+)/g)].flatMap(([, index]) => terms[Number(index)] ?? []);
	const pairs = (pattern: RegExp) =>
		[...text.matchAll(pattern)].flatMap(([, one, others]) =>
			termsIn(one).flatMap((own) => termsIn(others).map((other) => [own, other] as const)),
		);
	const found: (Refutation | undefined)[] = [];
	for (const [caller, callee] of pairs(CALLS)) found.push(await refuteCall(caller, callee, context));
	for (const [raiser, error] of pairs(RAISES)) found.push(await refuteRaise(raiser, error, context));
	for (const [, used, users, onlyUsers, onlyUsed] of text.matchAll(ONLY))
		found.push(refuteOnly(termsIn(used ?? onlyUsed), termsIn(users ?? onlyUsers), context.wiki));
	for (const [, name, value = ''] of text.matchAll(DEFAULTS))
		found.push(await refuteDefault(termsIn(name)[0]?.text ?? '', termsIn(value)[0]?.text ?? value, context));
	return found.find(Boolean);
}

function termOf(inline: Exclude<Inline, string>, { names, wiki }: VerifyContext): Term {
	const text = readable([inline]).replace(/\(\)$/, '');
	// A bare word may as well be a parameter or a method of a library.
	const isName = inline.type === 'code' && /[._]|[a-z][A-Z]|^[A-Z]/.test(text);
	const id = inline.type === 'reference' ? inline.id : isName ? names.resolve(text)?.id : undefined;
	const place = id === undefined ? undefined : wiki.codebase.place(id);
	// A reference in other words may be to a field, or stand for more than its symbol.
	const isItself = place?.symbol === undefined || text.endsWith(lastName(place.symbol.name));
	return { text, place: isItself ? place : undefined };
}

const lastName = (name: string) => name.split(/\.|::/).at(-1) ?? name;
const hasWord = (text: string, word: string) => text.split(/[^\p{L}\p{N}_$]+/u).includes(word);

async function textOf({ file, symbol }: Place, { source }: VerifyContext): Promise<string> {
	const lines = await source.of(file.path);
	return [...(symbol?.decorators ?? []), ...lines.slice((symbol?.line ?? 1) - 1, symbol?.endLine)].join('\n');
}

/** Whether a word stands in a function, or in any that it may lead to. Guessed calls count, and so does too much code to read. */
async function leadsTo(start: Place, word: string, context: VerifyContext): Promise<boolean> {
	const { codebase } = context.wiki;
	const reached = new Map([[placeId(start), start]]);
	for (const place of reached.values()) {
		if (reached.size > MAX_REACHED || hasWord(await textOf(place, context), word)) return true;
		const { file, symbol } = place;
		const calls = file.calls.filter(({ caller = '', decorates = caller }) =>
			isWithin(decorates, symbol?.name),
		);
		const named = file.references?.filter((own) => isWithin(own.symbol ?? '', symbol?.name)) ?? [];
		for (const { path, name } of [
			...calls,
			...named,
			...codebase.implementationsOf(file.path, symbol?.name ?? ''),
		]) {
			const next = codebase.place(symbolId(path, name));
			const isCalled = calls.some((call) => call.name === name);
			if (next?.symbol && lastName(name) === word) return true;
			// To name a type is not to run its methods.
			if (next?.symbol && (isCalled || isCallable(next.symbol) || /constant|variable/.test(next.symbol.kind)))
				reached.set(placeId(next), next);
		}
	}
	return false;
}

const isFunction = (place?: Place): place is Required<Place> =>
	place?.symbol !== undefined && isCallable(place.symbol);

async function refuteCall(
	{ place: from }: Term,
	{ place: to }: Term,
	context: VerifyContext,
): Promise<Refutation | undefined> {
	// A constructor or an operator is called without its name.
	if (
		!isFunction(from) ||
		!isFunction(to) ||
		to.symbol.kind === 'constructor' ||
		/(^|\.)__\w+__$/.test(to.symbol.name)
	)
		return undefined;
	if (await leadsTo(from, lastName(to.symbol.name), context)) return undefined;
	return {
		reason: `neither ${from.symbol.name} nor anything that it calls has a call of ${to.symbol.name}`,
		evidence: [placeId(from)],
	};
}

async function refuteRaise(
	{ place }: Term,
	error: Term,
	context: VerifyContext,
): Promise<Refutation | undefined> {
	const { codebase } = context.wiki;
	const name = lastName(error.text);
	const isRaisedHere = () =>
		codebase.files.some(({ details }) => details.errors?.some((own) => lastName(own.name) === name));
	// What only a library raises may pass through unnamed.
	if (
		!isFunction(place) ||
		!/^\p{Lu}\w+$/u.test(name) ||
		!(error.place?.symbol ?? (isRaisedHere() && !IMPLICIT.test(name)))
	)
		return undefined;
	const kinds = [error.place].flatMap((own) => (own?.symbol ? subtypes(own, codebase) : []));
	for (const kind of [name, ...kinds]) if (await leadsTo(place, kind, context)) return undefined;
	const raised = unique(
		place.file.details.errors?.flatMap((own) => (own.symbol === place.symbol.name ? own.name : [])) ?? [],
	);
	return {
		reason: `neither ${place.symbol.name} nor anything that it calls raises ${name}${raised.length > 0 ? `; it raises ${raised.join(', ')}` : ''}`,
		evidence: [placeId(place)],
	};
}

function subtypes(type: Place, codebase: Codebase): string[] {
	const found = new Map([[placeId(type), type]]);
	for (const { file, symbol } of found.values())
		for (const subtype of codebase.subtypesOf(file.path, symbol?.name ?? ''))
			found.set(placeId(subtype), subtype);
	return [...found.values()].slice(1).map(({ symbol }) => lastName(symbol?.name ?? ''));
}

function refuteOnly([used]: Term[], users: Term[], { codebase }: Wiki): Refutation | undefined {
	const { file, symbol } = used?.place ?? {};
	const allowed = users.flatMap(({ place }) => place ?? []);
	if (!file || !symbol || allowed.length < users.length) return undefined;
	const others = codebase
		.callSites(file.path, symbol.name)
		.filter(
			({ path, caller = '', line }) =>
				roleOf(path, codebase) === 'product' &&
				!isInlineTest(codebase.file(path) ?? file, caller, line) &&
				![...allowed, { file, symbol }].some(
					(own) => own.file.path === path && isWithin(caller, own.symbol?.name),
				),
		);
	const ids = unique(
		others.map(({ path, caller }) => (caller ? symbolId(path, caller) : fileId(path))),
	).slice(0, 3);
	return ids.length > 0
		? { reason: `${symbol.name} is also called by ${ids.join(', ')}`, evidence: [] }
		: undefined;
}

/** The values that the code gives a name: as a parameter, a field, a constant or a setting. */
function defaultsOf(name: string, { files }: Codebase): (Place & { value: string })[] {
	const given = new RegExp(`(?<![\\w$])${name}\\??(?:\\s*:[^=,()]+)?\\s*=\\s*([^,)]+)`);
	return files.flatMap((file) => [
		...file.symbols.flatMap((symbol) => {
			const field = symbol.fields?.find((own) => own.name === name);
			const value = field
				? (field.value ?? '?')
				: symbol.signature.includes(name)
					? given.exec(symbol.signature)?.[1]
					: undefined;
			return value === undefined ? [] : { file, symbol, value: value.trim() };
		}),
		...[...(file.details.settings ?? []), ...(file.details.environment ?? [])].flatMap((own) =>
			own.name === name && own.fallback !== undefined ? { file, value: own.fallback } : [],
		),
	]);
}

async function refuteDefault(
	written: string,
	claimed: string,
	context: VerifyContext,
): Promise<Refutation | undefined> {
	const { codebase } = context.wiki;
	const name = lastName(written);
	const said = plainValue(claimed);
	if (!/^\w+$/.test(name) || !(LITERAL.test(claimed) || /^[\d,]+$/.test(claimed))) return undefined;
	const given = defaultsOf(name, codebase);
	const values = given.map(({ value }) => {
		const constant = /^[A-Z][A-Z\d_]+$/.test(value) ? defaultsOf(value, codebase) : [];
		return constant.length === 1 ? (constant[0]?.value ?? value) : value;
	});
	if (values.length === 0 || !values.every((value) => LITERAL.test(value))) return undefined;
	if (values.some((value) => isSameValue(plainValue(value), said))) return undefined;
	// A body may fill in what its signature leaves empty: `timeout or 30`.
	for (const [index, place] of given.entries())
		if (
			/^(none|null|nil|0|)$/.test(plainValue(values[index] ?? '')) &&
			(place.symbol === undefined || (await leadsTo(place, claimed.replace(/\W/g, ''), context)))
		)
			return undefined;
	return {
		reason: `the code gives ${name} the default ${unique(values).slice(0, 3).join(' or ')}`,
		evidence: given
			.slice(0, 1)
			.filter(({ symbol }) => symbol)
			.map(placeId),
	};
}

const plainValue = (text: string) => text.toLowerCase().replace(/^["']|["']$|(?<=\d)[_,](?=\d)/g, '');

/** Prose gives seconds for milliseconds, and megabytes for bytes. */
const UNITS = [1, 60, 100, 1000, 1024, 3600, 60_000, 86_400, 1e6, 1024 ** 2, 3_600_000, 1e9, 1024 ** 3];

function isSameValue(one: string, other: string): boolean {
	const [small = NaN, large = NaN] = [one, other]
		.map((text) => Math.abs(Number(text || NaN)))
		.sort((a, b) => a - b);
	return one === other || UNITS.some((unit) => Math.abs(small * unit - large) < 1e-6);
}
