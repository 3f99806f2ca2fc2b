import { findMap } from '../../../base/collections';
import {
	type Constant,
	entryOf,
	gapOf,
	type Given,
	onlyGap,
	piecesOf,
	type Step,
	textWithGaps,
	wholeText,
} from '../code/constant';
import type { Constants } from '../code/constants';
import type { Term } from '../code/term';
import { joinedPath } from '../code/text-functions';
import type { Client } from './clients';
import { type CallDraft, METHOD } from './request-draft';

/** What a call is made on: a module or a declared type, and the names and calls from there on. */
interface Callee {
	origin: string;
	steps: Step[];
}

export interface Sent {
	/** Empty where it is not known. */
	methods: string[];
	url: Constant;
	/** The client may put a base before the path, and we do not know it. */
	mayHaveBase: boolean;
}

const URL_KEYS = ['url', 'uri', 'path', 'endpoint'];
const BASE_KEYS = ['baseURL', 'baseUrl', 'base_url', 'prefixUrl'];
const NAMED_VERB = /^(?:\$|Http)?(get|post|put|patch|delete|del|head|options)(?![a-z])/i;

export function calleeOf(constants: Constants, path: string, term: Term, given?: Given): Callee {
	const value = constants.value(path, term, given);
	if (value.kind === 'outside') {
		// Angular's `inject(HttpClient)` gives what it names.
		const [first, ...rest] = value.steps;
		const injected = first?.name === 'inject' && rest.length > 0 ? first.given?.values[0] : undefined;
		return {
			origin: injected?.kind === 'outside' ? injected.text : (value.module ?? ''),
			steps: value.steps,
		};
	}
	const type = onlyGap(value)?.type;
	if (typeof term === 'string') return { origin: '', steps: [] };
	if (term.kind === 'call' && type === undefined) {
		const { origin, steps } = calleeOf(constants, path, term.callee, given);
		const last = steps
			.slice(-1)
			.map(({ name }) => ({ name, given: constants.argumentsOf(path, term, given) }));
		return { origin, steps: [...steps.slice(0, -1), ...last] };
	}
	if (term.kind === 'member' && type === undefined) {
		const { origin, steps } = calleeOf(constants, path, term.of, given);
		return { origin, steps: [...steps, { name: term.key }] };
	}
	return {
		origin: type ?? '',
		steps: [{ name: term.kind === 'member' ? term.key : 'text' in term ? term.text : '' }],
	};
}

/** `get(url)`, `send('GET', url)`, `fetch(url, { method })`, `send({ url, method })` or `get().uri(url)`. */
export function requestOf(
	{ steps }: Callee,
	given: Given,
	{ after = [] }: CallDraft,
	client?: Client,
): Sent | undefined {
	const name = steps.at(-1)?.given ? '' : (steps.at(-1)?.name ?? '');
	const before = steps.slice(0, name ? -1 : undefined);
	// What is called on a response is no request.
	if (
		before.some(
			(step) =>
				/^(get|post|put|patch|delete|fetch|request)$/i.test(step.name) &&
				wholeOrPart(step.given?.values[0] ?? step.given?.named.get('url')),
		)
	)
		return undefined;
	const values = given.values.filter(
		(value) =>
			!/^(ctx|t|.*[cC]ontext(\.\w+)?(\(\))?)$/.test(
				onlyGap(value)?.text ?? ('text' in value ? value.text : ''),
			),
	);
	const option = (key: string, from = given) =>
		from.named.get(key) ?? findMap(from.values, (value) => entryOf(value, key));
	const verb =
		/^(Get|Post)(Form|ForLocation)?$|^[a-z$]|Async$|^[A-Z]+$|^(Http)?(Put|Patch|Delete|Head|Get|Post)$/.test(
			name,
		)
			? verbIn(name)
			: undefined;
	const takesMethod =
		!verb &&
		values.length > 1 &&
		(methodsIn(values[0]).length > 0 || /method|verb/i.test(textWithGaps(values[0])));
	const first = values[takesMethod ? 1 : 0];
	const url = first && first.kind !== 'record' ? first : findMap(URL_KEYS, (key) => option(key));
	if (!url || url.kind === 'record') return undefined;

	const setUp = before.flatMap((step) => step.given ?? []);
	const base =
		findMap([given, ...setUp.reverse()], (from) => findMap(BASE_KEYS, (key) => option(key, from))) ??
		before.findLast(
			(step) =>
				/^(baseUrl|SetBaseURL|rootUri|create)$/.test(step.name) && step.given?.values[0]?.kind === 'text',
		)?.given?.values[0];
	const isWhole = /^\w+:\/\//.test(textWithGaps(url));
	const chained = [
		...before.map((step) => [step.name, textWithGaps(step.given?.values[0])]),
		...(/^(ur[il]|newBuilder)$/.test(name) ? after : []),
	].flatMap(([step = '', argument = '']) =>
		step === 'method' ? verbsIn(argument) : METHOD.test(step.toUpperCase()) ? step.toUpperCase() : [],
	);
	const written = takesMethod
		? values[0]
		: (option('method') ?? option('type') ?? values.slice(1).find((value) => methodsIn(value).length > 0));
	const isOpen = (value: Constant) =>
		!onlyGap(value.kind === 'record' ? (entryOf(value, '...') ?? gapOf('', { isAbsent: true })) : value)
			?.isAbsent;
	const otherwise =
		/^(ur[il]|newBuilder|visit)$/.test(name) ||
		!values
			.filter((value) => value !== first || value.kind === 'record')
			.slice(0, 1)
			.some(isOpen)
			? ['GET']
			: [];
	const stated = written && !onlyGap(written)?.isAbsent ? methodsIn(written) : undefined;
	const implied =
		client?.method ??
		chained[0] ??
		(name === 'multipart' || (/^(urlopen|Request)$/.test(name) && given.named.has('data'))
			? 'POST'
			: undefined);
	return {
		methods: verb ? [verb] : (stated ?? (implied ? [implied] : otherwise)),
		url: base && !isWhole && !onlyGap(base)?.isAbsent ? joinedPath([base, url]) : url,
		mayHaveBase: !base && !client?.hasNoBase,
	};
}

function wholeOrPart(value: Constant | undefined): boolean {
	return (
		value?.kind === 'text' &&
		(wholeText(value) !== undefined || piecesOf(value).length > 1 || /ur[il]/i.test(textWithGaps(value)))
	);
}

function verbIn(name: string): string | undefined {
	const verb = /^[A-Z]+$/.test(name)
		? name
		: NAMED_VERB.exec(name.replace(/(?<=[a-z])(?=[A-Z])(?<!^Http)/, ' '))?.[1]?.toUpperCase();
	return verb === 'DEL' ? 'DELETE' : METHOD.test(verb ?? '') ? verb : undefined;
}

/** `'get'`, `http.MethodGet`, `HttpMethod.GET`, or a choice of such. */
function methodsIn(value: Constant | undefined): string[] {
	const options = onlyGap(value)?.options;
	if (options) return options.flatMap(methodsIn);
	return verbsIn(wholeText(value) ?? (value?.kind === 'outside' ? value.text : ''));
}

function verbsIn(text: string): string[] {
	const verb = text.replace(/^.*(Method|\.)\.?|["'}]/g, '').toUpperCase();
	return METHOD.test(verb) ? [verb] : [];
}
