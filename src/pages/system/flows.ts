import { counted } from '../../base/plural';
import { productFiles } from '../../codebase/roles';
import { stepsOf } from '../../codebase/trace';
import { paragraph, titled } from '../../render/document';
import { pageId } from '../../wiki/ids';
import type { Chapter } from '../chapter';
import { essentialModules } from '../essentials';
import { routeLines, structureLines } from '../parts/background';
import { numbered, TRACE_LEGEND, traceLines } from '../parts/execution-flow';
import { flowSequence, triggerOf } from '../parts/flow-facts';
import { codeOfPlaces } from '../parts/place-code';
import { listed } from '../prompt/material';
import { section } from '../sections';

const EXPLAINED = 4;

export const flows: Chapter = {
	name: 'flows',
	title: 'Flows',
	about: 'What happens, call by call, in the main uses.',
	// Where calls are not read, only a model can tell the flows.
	applies: ({ flows: found, written, codebase }) =>
		found.length > 0 || written.has(pageId('flows')) || productFiles(codebase).some(({ parsed }) => !parsed),
	facts: {
		applies: (wiki) => wiki.flows.length > 0,
		opening: ({ flows: { length }, project }) => [
			`${counted(length, 'flow')} of ${project}, the main one first. ${TRACE_LEGEND} In a diagram, a question mark is a call that is only possible.`,
		],
		sections: (wiki, view) => [
			section(
				'traces',
				'Call by call',
				wiki.flows.flatMap((flow) =>
					titled(flow.title, [
						...paragraph('Started by ', ...triggerOf(flow), '.'),
						...flowSequence(flow, wiki, view),
						...numbered([flow.trace]),
					]),
				),
			),
		],
	},
	prose: {
		group: 'essential',
		task: 'Explain the uses that matter most, up to four, from end to end. The note already shows each traced flow as a sequence diagram and a list of calls, and what happens inside one subsystem is told in its note. Tell what only shows across them.',
		words: 600,
		parts: [
			{
				id: 'flows',
				heading: 'The main flows',
				ask: 'Each under a subheading: what is handed from part to part, the order that matters and why, what holds throughout, what a failure half-way leaves behind and what the caller then sees, and where a change to it goes. Draw a sequence diagram, of at most 5 real functions, types or files, only for a use that has no trace.',
			},
		],
		material(wiki) {
			const { codebase } = wiki;
			const modules = essentialModules(wiki).map(({ id }) => id);
			const main = wiki.flows.slice(0, EXPLAINED);
			const steps = main.flatMap(({ trace }) => stepsOf(trace));
			return [
				...structureLines(wiki),
				...routeLines(wiki, 20),
				...main.flatMap(({ title, trigger, trace }) =>
					listed(`Traced flow: ${title}, from ${trigger}`, traceLines(trace)),
				),
				{ type: 'told', ids: modules, tokens: Math.min(4000, modules.length * 700) },
				...codeOfPlaces(steps, 12_000, codebase),
			];
		},
	},
};
