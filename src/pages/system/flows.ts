import { unique } from '../../base/collections';
import { counted } from '../../base/plural';
import { keyFiles } from '../../codebase/importance';
import { productFiles } from '../../codebase/roles';
import { stepsOf } from '../../codebase/trace';
import { paragraph, titled } from '../../render/document';
import { pageId } from '../../wiki/ids';
import { codeOf } from '../central-code';
import type { Chapter } from '../chapter';
import { routeLines, structureLines } from '../parts/background';
import { numbered, TRACE_LEGEND, traceLines } from '../parts/execution-flow';
import { flowSequence, triggerOf } from '../parts/flow-facts';
import { codeOfPlaces, withoutNestedCode } from '../parts/place-code';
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
		task: 'Explain what happens in the 2 to 4 uses that matter most. The note already shows each traced flow that you are given, as a sequence diagram and a list of calls. Follow only calls that you can see in the code or in those traces.',
		isMajor: true,
		parts: [
			{
				id: 'flows',
				heading: 'The main flows',
				ask: 'Each under a subheading: its trigger, the steps in a few sentences, and what can fail and what the caller then sees. Draw a sequence diagram, of at most 5 real functions, types or files, only for a use that has no trace.',
			},
		],
		material(wiki) {
			const { codebase } = wiki;
			const main = wiki.flows.slice(0, EXPLAINED);
			const steps = main.flatMap(({ trace }) => stepsOf(trace));
			return withoutNestedCode([
				...structureLines(wiki),
				...routeLines(wiki, 20),
				...main.flatMap(({ title, trigger, trace }) =>
					listed(`Traced flow: ${title}, from ${trigger}`, traceLines(trace)),
				),
				...(steps.length > 0
					? codeOfPlaces(unique(steps), 9000, codebase)
					: codeOf(keyFiles(codebase), 9000, codebase)),
			]);
		},
	},
};
