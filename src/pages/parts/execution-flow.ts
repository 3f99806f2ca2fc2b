import { basename } from 'pathe';
import { unique } from '../../base/collections';
import type { Place } from '../../codebase/codebase';
import type { Effect } from '../../codebase/hops';
import { placeId } from '../../codebase/ids';
import { type Step, stepsOf } from '../../codebase/trace';
import { docSentence } from '../../render/doc-comment';
import {
	type Block,
	code,
	diagramBlock,
	type Inline,
	paragraph,
	reference,
	series,
} from '../../render/document';
import { narrowFlowchart } from '../../render/narrow-diagram';
import { plainText } from '../../render/walk';

export const TRACE_LEGEND =
	'Each step is called by the one that it stands under, in the order of the source.';
const POSSIBLE = {
	implementation: 'possible: one implementation',
	value: 'possible: passed as a value',
	injection: 'injected',
};

const nameOf = ({ file, symbol }: Place) => (symbol ? `${symbol.name}()` : basename(file.path));

/** `file:line → function()`, with what its doc comment says. */
function placeInlines(place: Place, label = nameOf(place), remarks: Inline[] = []): Inline[] {
	const { file, symbol } = place;
	const doc = docSentence((symbol ?? file).doc);
	return [
		code(`${file.path}:${symbol?.line ?? 1}`),
		' → ',
		reference(placeId(place), label),
		...remarks,
		...(doc.length > 0 ? [': ', ...doc] : []),
	];
}

/** Its symbol need not be a function, so it is shown without brackets. */
export const placeItem = (place: Place): Inline[] => placeInlines(place, place.symbol?.name);

/** What a step does to tables and services: "writes `orders`". */
export function effectInlines({ effects }: Step): Inline[] {
	const named = (type: Effect['type']) =>
		unique(effects.flatMap((effect) => (effect.type === type ? effect.name : [])));
	const written = named('write');
	const parts = [
		['writes ', written],
		['reads ', named('read').filter((table) => !written.includes(table))],
	] as const;
	const hosts = named('request').filter((name) => /\.[a-z]{2,}$/.test(name));
	const sent =
		named('request').length > 0
			? [['sends an HTTP request', ...(hosts.length > 0 ? [' to ', ...series(hosts.map(code), 2)] : [])]]
			: [];
	return [
		...parts.flatMap(([verb, names]) => (names.length > 0 ? [[verb, ...series(names.map(code), 3)]] : [])),
		...sent,
	].flatMap((part, index) => (index > 0 ? ['; ', ...part] : part));
}

function remarksOn(step: Step): Inline[] {
	const { via } = step;
	const way: Inline[] = !via
		? []
		: 'name' in via
			? [via.type === 'request' ? 'over HTTP, ' : 'on the event ', code(via.name)]
			: [POSSIBLE[via.type]];
	const effects = effectInlines(step);
	const all = [...way, ...(way.length > 0 && effects.length > 0 ? ['; '] : []), ...effects];
	return all.length > 0 ? [' (', ...all, ')'] : [];
}

/** A diagram of the `hops`, then the `trace` as a numbered, nested list. */
export function executionFlow(hops: Step, trace: Step): Block[] {
	const steps = stepsOf(hops);
	const diagram = narrowFlowchart(
		steps.map((step) => ({
			key: placeId(step),
			label: nameOf(step),
			shape: step === hops ? 'start' : undefined,
		})),
		steps.flatMap((step) =>
			step.calls.map((callee) => ({
				from: placeId(step),
				to: placeId(callee),
				label: !callee.via ? 'calls' : 'name' in callee.via ? callee.via.name : 'may call',
			})),
		),
	);
	return [diagramBlock(diagram), ...paragraph(TRACE_LEGEND), ...numbered([trace])];
}

export function numbered(steps: Step[]): Block[] {
	const items = steps.map((step) => [
		...paragraph(...placeInlines(step, nameOf(step), remarksOn(step))),
		...numbered(step.calls),
	]);
	return items.length > 0 ? [{ type: 'list', ordered: true, items }] : [];
}

/** The trace as the writer reads it. */
export function traceLines(step: Step, depth = 0): string[] {
	return [
		'  '.repeat(depth) + placeId(step) + plainText(remarksOn(step)),
		...step.calls.flatMap((callee) => traceLines(callee, depth + 1)),
	];
}
