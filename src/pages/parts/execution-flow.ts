import { basename } from 'pathe';
import type { Place } from '../../codebase/codebase';
import { placeId } from '../../codebase/ids';
import { type Step, stepsOf } from '../../codebase/trace';
import { docSentence } from '../../render/doc-comment';
import { type Block, code, diagramBlock, type Inline, paragraph, reference } from '../../render/document';

const WIDEST_ROW = 3;

const nameOf = ({ file, symbol }: Place) => (symbol ? `${symbol.name}()` : basename(file.path));

/** `file:line → function()`, with what its doc comment says. */
function placeInlines(place: Place, label = nameOf(place)): Inline[] {
	const { file, symbol } = place;
	const doc = docSentence((symbol ?? file).doc);
	return [
		code(`${file.path}:${symbol?.line ?? 1}`),
		' → ',
		reference(placeId(place), label),
		...(doc.length > 0 ? [': ', ...doc] : []),
	];
}

/** Its symbol need not be a function, so it is shown without brackets. */
export const placeItem = (place: Place): Inline[] => placeInlines(place, place.symbol?.name);

/** A diagram of the `hops`, then the `trace` as a numbered, nested list. */
export function executionFlow(hops: Step, trace: Step): Block[] {
	const steps = stepsOf(hops);
	const diagram = diagramBlock({
		type: 'flowchart',
		// A note scrolls down more easily than sideways.
		direction: steps.filter(({ calls }) => calls.length === 0).length > WIDEST_ROW ? 'LR' : 'TD',
		nodes: steps.map((step) => ({
			key: placeId(step),
			label: nameOf(step),
			shape: step === hops ? 'start' : undefined,
		})),
		edges: steps.flatMap((step) =>
			step.calls.map((callee) => ({ from: placeId(step), to: placeId(callee) })),
		),
	});
	return [
		diagram,
		...paragraph('Each step is called by the one that it stands under, in the order of the source.'),
		...numbered([trace]),
	];
}

function numbered(steps: Step[]): Block[] {
	const items = steps.map((step) => [...paragraph(...placeInlines(step)), ...numbered(step.calls)]);
	return items.length > 0 ? [{ type: 'list', ordered: true, items }] : [];
}

/** The trace as the writer reads it. */
export function traceLines(step: Step, depth = 0): string[] {
	return [
		'  '.repeat(depth) + placeId(step),
		...step.calls.flatMap((callee) => traceLines(callee, depth + 1)),
	];
}
