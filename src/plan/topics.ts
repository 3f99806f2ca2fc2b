import { basename } from 'pathe';
import { rankBy, sortBy, unique } from '../base/collections';
import type { CallGraph } from '../codebase/call-graph';
import type { Place } from '../codebase/codebase';
import { placeId } from '../codebase/ids';
import { type Hit, placeOf } from '../codebase/search/search';
import { isCallable, isWithin } from '../codebase/symbols';
import { stepsOf, traceFrom } from '../codebase/trace';
import { parseId, topicId } from '../wiki/ids';
import { keyOf } from '../wiki/requests';
import { budgetOf, type Topic } from '../wiki/topic';
import type { Wiki } from '../wiki/wiki';

import { ideaTopics } from './topic-ideas';

const MAX_PLACES = 8;
const MIN_STEPS = 3;
const FAIR_MATCH = 0.3;
const GOOD_MATCH = 0.7;

export const askedTopicId = (title: string): string => topicId('asked', keyOf(title));

/** The wiki's own lessons, then the reader's. One that has a note stays for as long as its code does. */
export async function chooseTopics(
	wiki: Wiki,
	graph: CallGraph,
	pace: () => Promise<void>,
): Promise<Topic[]> {
	const budget = budgetOf(wiki);
	const starts = new Map(wiki.flows.map(({ start: { file, symbol } }) => [symbol ?? file, { file, symbol }]));
	const flows = [...starts.values()].map((root) => flowTopic(root, wiki, graph));
	const ideas = ideaTopics(wiki);
	await pace();
	const wanted = [...flows.slice(0, budget.topics - budget.ideas), ...ideas.slice(0, budget.ideas)];
	const known = new Map([...flows, ...ideas].map((topic) => [topic.id, topic]));
	const kept = [...wiki.noted].flatMap((id) => known.get(id) ?? flowAt(id, wiki, graph));
	const chosen = unique([...kept, ...wanted, ...flows, ...ideas]).slice(
		0,
		Math.max(kept.length, budget.topics),
	);
	const asked = new Map(wiki.choices.requests.topics.map((title) => [askedTopicId(title), title]));
	return [
		...sortBy(chosen, ({ kind, title, id }) => `${kind} ${title} ${id}`),
		...[...asked.values()].map((title) => askedTopic(title, wiki, graph)),
	].map((topic) => ({ ...topic, root: topic.root ?? rootAmong(topic.places, wiki, graph) }));
}

function flowTopic(root: Place, { hops }: Wiki, graph: CallGraph): Topic {
	const id = placeId(root);
	return {
		id: topicId('flow', id),
		title: `How ${root.symbol?.name ?? basename(root.file.path)} works`,
		kind: 'code-spanning',
		about: `The lesson is what happens, from start to end, when ${id} runs.`,
		root,
		places: stepsOf(traceFrom(root, hops)),
		core: [root, ...graph.calledBy(root)],
	};
}

function flowAt(id: string, wiki: Wiki, graph: CallGraph): Topic[] {
	const parsed = parseId(id);
	const isFlow = parsed.type === 'topic' && parsed.name.startsWith('flow/');
	const root = isFlow && wiki.codebase.place(parsed.name.slice('flow/'.length));
	return root ? [flowTopic(root, wiki, graph)] : [];
}

/** The first place that leads anywhere. A type or a file stands for the function of it that does the most for the most callers. */
function rootAmong(places: Place[], { hops }: Wiki, graph: CallGraph): Place | undefined {
	const starts = places.flatMap(({ file, symbol: whole }) => {
		const own = file.symbols.filter((symbol) => isCallable(symbol) && isWithin(symbol.name, whole?.name));
		return rankBy(
			own.map((symbol) => ({ file, symbol })),
			(place) => hops.weightOf(place) * Math.log2(2 + graph.callersOf(place).length) ** 2,
		);
	});
	return starts.find((place) => hops.from(place).length > 0);
}

/** Several symbols of a file that matches well, one of a file that matches fairly, and none of the rest. */
function placesAmong(hits: Hit[]): Place[] {
	const best = hits[0]?.score ?? 0;
	const places = hits.flatMap((hit): Place[] => {
		if (hit.score < best * FAIR_MATCH) return [];
		const others = hit.score < best * GOOD_MATCH ? [] : hit.symbols.slice(1);
		return [placeOf(hit), ...others.map((symbol) => ({ file: hit.file, symbol }))];
	});
	return places.slice(0, MAX_PLACES);
}

function askedTopic(title: string, wiki: Wiki, graph: CallGraph): Topic {
	const { search, hops } = wiki;
	const found = placesAmong(search?.find(title) ?? []);
	const stepsFrom = (start?: Place) => (start ? stepsOf(traceFrom(start, hops)) : []);
	// The best match may be a declaration with a long comment, while the work is done under a like name.
	const best = rootAmong(found.slice(0, 3), wiki, graph);
	const namesakes = stepsFrom(best).length < MIN_STEPS ? (search?.named(title) ?? []) : [];
	const [busiest] = rankBy(
		namesakes.filter(
			({ file, symbol }) => symbol && isCallable(symbol) && found.some((place) => place.file === file),
		),
		(place) => hops.weightOf(place),
	);
	const isBetter = busiest && stepsFrom(busiest).length >= MIN_STEPS;
	const [root, places] = isBetter
		? [busiest, [busiest, ...found.filter(({ symbol }) => symbol !== busiest.symbol)]]
		: [best, found];
	const crossed = unique(stepsFrom(root).map(({ file }) => file));
	return {
		id: askedTopicId(title),
		title,
		kind: crossed.length > 1 ? 'code-spanning' : 'conceptual',
		about: `The reader asked for a lesson on: ${title}\nThe code was found by a search for those words, so pass over what is beside the point, and say so if the project has no such thing.`,
		root,
		places,
		core: places.slice(0, 1).map(({ file }) => ({ file })),
		isAsked: true,
	};
}
