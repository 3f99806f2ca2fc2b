import { rankBy } from '../base/collections';
import type { CallGraph } from './call-graph';
import type { Place } from './codebase';
import { placeId } from './ids';
import { CALL_DECAY, callWeight } from './importance';

/** A function, or a file's top level, and the calls that a trace follows from it in their order. */
export interface Step extends Place {
	calls: Step[];
}

const LIMITS = {
	'every-step': { steps: 24, depth: 6, width: 12 },
	'main-hops': { steps: 12, depth: 4, width: 7 },
	'critical-path': { steps: 7, depth: 6, width: 1 },
};
export type TraceDetail = keyof typeof LIMITS;

export const stepsOf = (step: Step): Step[] => [step, ...step.calls.flatMap(stepsOf)];

/** Follows the heaviest calls from `root`. */
export function traceFrom(root: Place, graph: CallGraph, detail: TraceDetail = 'main-hops'): Step {
	const { steps, depth: maxDepth, width } = LIMITS[detail];
	const top: Step = { file: root.file, symbol: root.symbol, calls: [] };
	const seen = new Set([placeId(root)]);
	const callsOf = (from: Step, depth: number) =>
		depth > maxDepth ? [] : graph.calledBy(from).map((place) => ({ from, place, depth }));
	let candidates = callsOf(top, 1);
	while (seen.size < steps) {
		candidates = candidates.filter(
			({ from, place }) => from.calls.length < width && !seen.has(placeId(place)),
		);
		const [best] = rankBy(candidates, ({ place, depth }) => callWeight(place, graph) * CALL_DECAY ** depth);
		if (!best) break;
		const step: Step = { ...best.place, calls: [] };
		const order = graph.calledBy(best.from).map(({ symbol }) => symbol);
		best.from.calls = rankBy([...best.from.calls, step], ({ symbol }) => -order.indexOf(symbol));
		seen.add(placeId(step));
		candidates.push(...callsOf(step, best.depth + 1));
	}
	return top;
}
