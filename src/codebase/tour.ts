import type { Place } from './codebase';
import { type Flow, mainSteps } from './flows/flows';

import { keyFiles, keyTypes, mainSymbols, type Traced, wayInto } from './importance';
import type { Box } from './links';
import { type Program, programsOf, startOf } from './programs';
import { productFiles } from './roles';
import type { Step } from './trace';

/** A symbol to read, and why. */
export interface Stop extends Place {
	why:
		| { type: 'start'; program: Program }
		| { type: 'flow'; flow: Flow; step: Step; caller?: Step }
		| { type: 'type'; users: number }
		| { type: 'central' }
		| { type: 'part'; id: string };
}

const FLOW_STOPS = 5;
const TYPE_STOPS = 2;
const CENTRAL_FILES = 3;

/** From the way in, along the main flow, to the core types and the parts that the flow did not cross. No file is visited twice. */
export function tourOf(traced: Traced, parts: readonly Box[], most: number): Stop[] {
	const { codebase, hops, flows } = traced;
	const stops: Stop[] = [];
	const add = (candidates: Stop[], count: number) => {
		const end = Math.min(most, stops.length + count);
		for (const stop of candidates)
			if (stops.length < end && !stops.some(({ file }) => file === stop.file)) stops.push(stop);
	};
	add(
		programsOf(codebase).flatMap((program): Stop[] =>
			program.kind === 'library' ? [] : [{ ...startOf(program), why: { type: 'start', program } }],
		),
		1,
	);
	const [flow] = flows;
	if (flow)
		add(
			mainSteps(flow, hops, FLOW_STOPS).map(({ step, caller }) => ({
				file: step.file,
				symbol: step.symbol,
				why: { type: 'flow', flow, step, caller },
			})),
			FLOW_STOPS,
		);
	add(
		keyTypes(productFiles(codebase), codebase).map(({ users, ...place }) => ({
			...place,
			why: { type: 'type', users },
		})),
		TYPE_STOPS,
	);
	const central = keyFiles(codebase)
		.slice(0, most)
		.map((file): Stop => ({
			file,
			symbol: mainSymbols(file, codebase)[0],
			why: { type: 'central' },
		}));
	add(central.slice(0, CENTRAL_FILES), 1);
	for (const { id, files } of parts) {
		const way =
			stops.length < most && !stops.some(({ file }) => files.includes(file)) && wayInto(files, traced);
		if (way) add([{ file: way.file, symbol: way.symbol, why: { type: 'part', id } }], 1);
	}
	add(central, most);
	return stops;
}
