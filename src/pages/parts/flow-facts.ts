import { basename } from 'pathe';
import { unique } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import { type Flow, mainSteps } from '../../codebase/flows/flows';
import { placeId } from '../../codebase/ids';
import { outsideSystems } from '../../codebase/outside';
import { type Step, stepsOf } from '../../codebase/trace';
import { shorten } from '../../facts/syntax/signature';
import type { DiagramEdge } from '../../render/diagram';
import { type Block, code, diagramBlock, type Inline, list, reference, strong } from '../../render/document';
import { pageId } from '../../wiki/ids';
import type { View } from '../../wiki/page';
import type { Wiki } from '../../wiki/wiki';
import { mainBoxes } from './dependency-diagram';

/** With more, the text of a sequence is small in a note. A second outside system may be one more. */
const MAX_PARTICIPANTS = 5;
const MAX_MESSAGE = 22;
const LISTED_STEPS = 5;
const OUTSIDE = 'outside:';
const SERVICE = 'a web service';

const partsByFile = memoizeWeakly(
	(wiki: Wiki) =>
		new Map(mainBoxes(wiki).flatMap(({ id, files }) => files.map((file) => [file, id] as const))),
);

export function triggerOf({ kind, trigger }: Flow): Inline[] {
	const words = {
		program: 'the program ',
		route: '',
		job: 'a schedule, ',
		command: 'the command ',
		call: 'a call of ',
		callback: 'the callback ',
	};
	return [words[kind], code(trigger)];
}

function outsideOf({ type }: Step['effects'][number], { codebase }: Wiki): string {
	return type === 'request'
		? SERVICE
		: (outsideSystems(codebase).find(({ kind }) => kind === 'database')?.name ?? 'a database');
}

const endsOf = ({ trace }: Flow, wiki: Wiki) =>
	unique(stepsOf(trace).flatMap(({ effects }) => effects.map((effect) => outsideOf(effect, wiki))));

/** Each flow with its main steps, and the outside systems where it ends. */
export function flowList(flows: Flow[], wiki: Wiki): Block[] {
	return list(
		flows.map((flow) => {
			const steps = mainSteps(flow, wiki.hops, LISTED_STEPS).map(({ step }) => reference(placeId(step)));
			const ends = endsOf(flow, wiki);
			const chain = [...steps, ...(ends.length > 0 ? [ends.join(' and ')] : [])];
			return [
				strong(reference(pageId('flows'), flow.title)),
				...(flow.kind === 'route' && !flow.title.includes(flow.trigger)
					? [' (', code(flow.trigger), ')']
					: []),
				': ',
				...chain.flatMap((step, index) => (index > 0 ? [' → ', step] : step)),
			];
		}),
	);
}

/** Between the parts that it crosses, or where those are few, between its files. Calls within a participant are left to the trace. */
export function flowSequence(flow: Flow, wiki: Wiki, view: View): Block[] {
	const { trace } = flow;
	const parts = partsByFile(wiki);
	const steps = stepsOf(trace);
	const byPart = unique(steps.map(({ file }) => parts.get(file))).length > 2;
	const keyOf = ({ file }: Step) => (byPart && parts.get(file)) || file.path;
	const hasEffect = (step: Step) => stepsOf(step).some(({ effects }) => effects.length > 0);
	const ends = endsOf(flow, wiki).map((name) => OUTSIDE + name);
	// Those on the way to a table or a service have the first claim.
	const kept = new Set(
		unique([keyOf(trace), ...steps.filter(hasEffect).map(keyOf), ...steps.map(keyOf)]).slice(
			0,
			MAX_PARTICIPANTS - Math.min(1, ends.length),
		),
	);
	const messagesOf = (step: Step): DiagramEdge[] => {
		const from = keyOf(step);
		const effect = step.effects.find(({ type }) => type !== 'read') ?? step.effects[0];
		const outward = effect
			? [
					{
						from,
						to: OUTSIDE + outsideOf(effect, wiki),
						label: effect.type === 'request' ? 'HTTP' : `${effect.type} ${effect.name}`,
					},
				]
			: [];
		const onward = step.calls
			.filter((callee) => kept.has(keyOf(callee)))
			.flatMap((callee) => [
				...(keyOf(callee) === from ? [] : [{ from, to: keyOf(callee), label: messageOf(callee) }]),
				...messagesOf(callee),
			]);
		return [...onward, ...outward];
	};
	const edges = messagesOf(trace);
	if (edges.length < 2) return [];
	const keys = unique([
		keyOf(trace),
		...edges.map(({ to }) => to).filter((key) => !ends.includes(key)),
		...edges.map(({ to }) => to),
	]);
	const labelOf = (key: string) =>
		ends.includes(key)
			? key.slice(OUTSIDE.length)
			: key.startsWith('module:')
				? view.titleOf(key)
				: basename(key);
	return [
		diagramBlock({ type: 'sequence', nodes: keys.map((key) => ({ key, label: labelOf(key) })), edges }),
	];
}

function messageOf({ symbol, via }: Step): string {
	const names = symbol?.name.split('.') ?? [];
	const name = via && 'name' in via ? via.name : (names.at(symbol?.kind === 'constructor' ? -2 : -1) ?? '');
	const text = shorten(name, MAX_MESSAGE);
	return via?.type === 'implementation' || via?.type === 'value' ? `${text}?` : text;
}
