import { rankBy } from '../base/collections';
import type { Place } from './codebase';
import type { Effect, Hop, Hops, Start } from './hops';

/** A function, or a file's top level, and the hops that a trace follows from it in their order. */
export interface Step extends Place, Pick<Hop, 'via'> {
	effects: Effect[];
	calls: Step[];
}

const LIMITS = {
	'every-step': { steps: 24, depth: 9, width: 12 },
	'main-hops': { steps: 12, depth: 9, width: 5 },
	'critical-path': { steps: 7, depth: 6, width: 1 },
};
export type TraceDetail = keyof typeof LIMITS;

/** Each further hop from one function counts for this much of the last, so that a trace goes deep before it goes wide. */
const SIBLING_DECAY = 0.6;
const SAME_FILE = 0.7;
/** Until a trace has reached a table or a service, the way there counts this much more. */
const TOWARDS_EFFECT = 3;

export const stepsOf = (step: Step): Step[] => [step, ...step.calls.flatMap(stepsOf)];

/** Each step with the one that leads to it. */
export const withCallers = (step: Step, caller?: Step): { step: Step; caller?: Step }[] => [
	{ step, caller },
	...step.calls.flatMap((callee) => withCallers(callee, step)),
];

/** Follows the heaviest hops from `root`. `spare` steps are left for what the caller puts before it. */
export function traceFrom(root: Start, hops: Hops, detail: TraceDetail = 'main-hops', spare = 0): Step {
	const { steps, depth: maxDepth, width } = LIMITS[detail];
	const stepAt = (start: Start, via?: Hop['via']): Step => ({
		file: start.file,
		symbol: start.symbol,
		via,
		effects: hops.effectsOf(start),
		calls: [],
	});
	const top = stepAt(root);
	const seen = new Set([root.symbol]);
	const lines = new Map<Step, number>();
	// Between a hop's share and its whole weight: shared code still matters to the reader of this trace.
	const weightOf = (hop: Hop, from: Step) =>
		Math.sqrt(hops.shareOf(hop) * hops.weightOf(hop)) * (hop.file === from.file ? SAME_FILE : 1);
	const nextOf = (from: Step, start: Start, depth: number) =>
		depth > maxDepth
			? []
			: hops.from(start).map((hop) => ({ from, hop, depth, weight: weightOf(hop, from) }));
	let candidates = nextOf(top, root, 1);
	while (seen.size < steps - spare) {
		candidates = candidates.filter(({ from, hop }) => from.calls.length < width && !seen.has(hop.symbol));
		const hasArrived = stepsOf(top).some(({ effects }) => effects.some(({ type }) => type !== 'read'));
		const urge = (hop: Hop) =>
			hasArrived || !hops.changesOutside(hop) ? 1 : TOWARDS_EFFECT * (1 + seen.size / 4) ** 2;
		const [best] = rankBy(
			candidates,
			({ from, hop, weight }) => weight * SIBLING_DECAY ** from.calls.length * urge(hop),
		);
		if (!best) break;
		const { from, hop, depth } = best;
		const step = stepAt(hop, hop.via);
		lines.set(step, hop.line);
		from.calls = rankBy([...from.calls, step], (own) => -(lines.get(own) ?? 0));
		seen.add(hop.symbol);
		// One implementation stands for the others that a call may reach.
		const isAlternative = (other: typeof best) =>
			other.from === from && other.hop.line === hop.line && hop.via && other.hop.via;
		candidates = [...candidates.filter((other) => !isAlternative(other)), ...nextOf(step, hop, depth + 1)];
	}
	return top;
}
