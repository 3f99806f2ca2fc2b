import { basename } from 'pathe';
import { rankBy, unique } from '../base/collections';
import type { CallGraph } from '../codebase/call-graph';
import type { Place } from '../codebase/codebase';
import { placeId, symbolId } from '../codebase/ids';
import { callWeight, centralFiles, entryPoints } from '../codebase/importance';
import { isCallable } from '../codebase/symbols';
import { stepsOf, traceFrom } from '../codebase/trace';
import { topicId } from '../wiki/ids';
import type { Topic } from '../wiki/topic';
import type { Wiki } from '../wiki/wiki';

const MAX_TRIED = 200;
const ENTERED = 0.7;
const MAX_SHARED = 0.5;

export function flowTopic(root: Place, graph: CallGraph): Topic {
	const id = placeId(root);
	return {
		id: topicId('flow', id),
		title: `How ${root.symbol?.name ?? basename(root.file.path)} works`,
		kind: 'code-spanning',
		about: `The lesson is what happens, from start to end, when ${id} runs.`,
		root,
		places: stepsOf(traceFrom(root, graph)),
		core: [root, ...graph.calledBy(root)],
	};
}

/** The flows that cross the most of the code from where it is entered, with those that repeat another last. */
export async function flowTopics(wiki: Wiki, graph: CallGraph, pace: () => Promise<void>): Promise<Topic[]> {
	const { codebase, modules } = wiki;
	const entries = new Set(entryPoints(wiki.codebase).map(({ file }) => file));
	const handlers = new Set(
		codebase.files
			.flatMap(({ details }) => details.routes ?? [])
			.flatMap(({ handler }) => (handler?.path ? symbolId(handler.path, handler.name) : [])),
	);
	const starts: { root: Place; worth: number }[] = [];
	for (const [rank, file] of centralFiles(codebase).entries()) {
		const standing = (entries.has(file) ? ENTERED : 0) + 1 / Math.log2(2 + rank / 4);
		// Inline handlers and a script's own statements are calls from the top level.
		if (entries.has(file) || file.details.routes) starts.push({ root: { file }, worth: standing });
		for (const symbol of file.symbols.filter(isCallable)) {
			const isHidden = symbol.visibility !== 'public' || symbol.kind === 'constructor';
			const worth = handlers.has(symbolId(file.path, symbol.name))
				? standing + ENTERED
				: standing * (isHidden ? 0.4 : 1);
			starts.push({ root: { file, symbol }, worth });
		}
		for (const symbol of file.symbols) callWeight({ file, symbol }, graph);
		await pace();
	}
	const heaviest = rankBy(starts, ({ root, worth }) => worth * callWeight(root, graph)).slice(0, MAX_TRIED);
	const tried: { root: Place; worth: number; topic: Topic }[] = [];
	for (const { root, worth } of heaviest) {
		await pace();
		const topic = flowTopic(root, graph);
		if (topic.places.length > 1) tried.push({ root, worth, topic });
	}
	const ranked = rankBy(tried, ({ root, worth, topic: { places } }) => {
		const paths = unique(places.map(({ file }) => file.path));
		const crossed = places.length + paths.length + unique(paths.map((path) => modules.of(path))).length;
		return worth ** 2 * callWeight(root, graph) * crossed;
	});
	return distinctFirst(ranked.map(({ topic }) => topic));
}

function distinctFirst(topics: Topic[]): Topic[] {
	const told = new Set<string>();
	const homes = new Set<string | undefined>();
	const distinct = topics.filter(({ root, places }) => {
		const ids = places.map(placeId);
		const isRepeat = ids.filter((id) => told.has(id)).length > ids.length * MAX_SHARED;
		if (isRepeat || told.has(ids[0] ?? '') || homes.has(root?.file.path)) return false;
		for (const id of ids) told.add(id);
		homes.add(root?.file.path);
		return true;
	});
	return unique([...distinct, ...topics]);
}
