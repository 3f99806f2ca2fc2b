import { rankBy, sum, unique } from '../../base/collections';
import type { Codebase } from '../codebase';
import type { Hops } from '../hops';
import { termMaker, wordsIn } from '../search/terms';
import { type Step, stepsOf, traceFrom, withCallers } from '../trace';
import { type WayIn, waysIn } from './starts';

/** What happens from one way in, to the tables and services that it reaches. */
export interface Flow extends Pick<WayIn, 'kind' | 'title' | 'trigger' | 'start'> {
	trace: Step;
}

const [FEWEST, MOST] = [3, 7];
const FEWEST_STEPS = 3;
const MAX_TRIED = 120;
/** Past the fewest, a flow needs this share of the second best's score. The best is often the whole program's. */
const WORTHWHILE = 0.2;
/** Each flow of a kind, or from a file, lowers the next one's score to this. */
const SAME_KIND = 0.85;
const SAME_FILE = 0.5;
const README_LENGTH = 3000;
/** A step that writes to a table has little code, and is the point of its flow. */
const WRITING = 20;

/** The flows that say what the product is for, the main one first. Each tells something that the others do not. */
export async function findFlows(codebase: Codebase, hops: Hops, pace: () => Promise<void>): Promise<Flow[]> {
	const isDescribed = wordMatcher(codebase);
	const weighed: { way: WayIn; worth: number; score: number }[] = [];
	for (const way of waysIn(codebase)) {
		const worth = way.worth * (1 + isDescribed(way.title));
		weighed.push({ way, worth, score: worth * Math.sqrt(hops.weightOf(way.start)) });
		await pace();
	}
	let waiting: { flow: Flow; steps: Step[]; score: number }[] = [];
	for (const { way, worth } of rankBy(weighed, (own) => own.score).slice(0, MAX_TRIED)) {
		const flow = flowOf(way, hops);
		const steps = stepsOf(flow.trace);
		// A thin wrapper is worth as much as what it wraps.
		const score =
			worth *
			Math.sqrt(Math.max(hops.weightOf(way.start), ...steps.slice(1, 3).map((step) => hops.weightOf(step))));
		if (steps.length > 1 || flow.trace.effects.length > 0) waiting.push({ flow, steps, score });
		await pace();
	}
	const chosen: Flow[] = [];
	const told = new Set<object>();
	const best = rankBy(waiting, ({ score }) => score).at(Math.min(1, waiting.length - 1))?.score ?? 0;
	while (chosen.length < MOST) {
		const scoreOf = ({ flow, steps, score }: (typeof waiting)[number]) => {
			const fresh = steps.filter(({ symbol }) => !symbol || !told.has(symbol)).length / steps.length;
			const alike = chosen.map(
				({ kind, start }) =>
					(kind === flow.kind ? SAME_KIND : 1) * (start.file === flow.start.file ? SAME_FILE : 1),
			);
			return alike.reduce((own, factor) => own * factor, score * fresh);
		};
		const [next] = rankBy(waiting, scoreOf);
		if (!next || (chosen.length >= FEWEST && scoreOf(next) < best * WORTHWHILE)) break;
		const { flow, steps } = next;
		chosen.push(
			chosen.some(({ title }) => title === flow.title)
				? { ...flow, title: `${flow.title} (${flow.trigger})` }
				: flow,
		);
		for (const { symbol } of steps) if (symbol) told.add(symbol);
		// One that starts in the middle of another tells nothing new.
		const isTold = ({ kind, start }: Flow) =>
			kind !== 'job' && !start.lines && start.symbol && told.has(start.symbol);
		waiting = waiting.filter((other) => other !== next && !isTold(other.flow));
	}
	return chosen;
}

/** In the order of the flow: its start, and the heaviest step of each of its main files. */
export function mainSteps({ trace }: Flow, hops: Hops, most: number): ReturnType<typeof withCallers> {
	const all = withCallers(trace);
	const writes = ({ effects }: Step) => effects.some(({ type }) => type === 'write');
	const ranked = rankBy(all, ({ step, caller }) =>
		caller ? hops.weightOf(step) * (writes(step) ? WRITING : 1) : Infinity,
	);
	const ofFiles = ranked.filter((own) => ranked.find(({ step }) => step.file === own.step.file) === own);
	const chosen =
		ofFiles.length >= FEWEST_STEPS
			? ofFiles.slice(0, most)
			: unique([...ofFiles, ...ranked]).slice(0, FEWEST_STEPS);
	return all.filter((own) => chosen.includes(own));
}

function flowOf({ kind, title, trigger, start, client }: WayIn, hops: Hops): Flow {
	const handled = traceFrom(start, hops, 'main-hops', client ? 1 : 0);
	const trace: Step = client
		? { ...client, effects: [], calls: [{ ...handled, via: { type: 'request', name: trigger } }] }
		: handled;
	return { kind, title, trigger, start, trace };
}

/** From 0 to 1: how much the README's opening speaks of the words of a title. */
function wordMatcher({ facts: { project } }: Codebase): (title: string) => number {
	const termOf = termMaker();
	const counts = new Map<string | null, number>();
	const opening = (project.readmeOpening ?? '').replace(/https?:\S+/g, '').slice(0, README_LENGTH);
	for (const term of wordsIn(opening).map(termOf)) if (term) counts.set(term, (counts.get(term) ?? 0) + 1);
	return (title) =>
		Math.min(
			1,
			sum(unique(wordsIn(title).map(termOf)), (term) => Math.log2(1 + (counts.get(term) ?? 0))) / 6,
		);
}
