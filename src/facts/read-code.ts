import type { Host } from '../host/ports';
import type { Snapshot } from '../source/snapshot';
import type { OpenOptions } from '../source/source-kind';
import type { Facts } from './facts';
import { gatherFacts } from './gather';

/** Gathers a source's facts, and reports the progress as one step. */
export function readCode(
	snapshot: Snapshot,
	host: Host,
	{ signal, onStep }: Pick<OpenOptions, 'signal' | 'onStep'>,
): Promise<Facts> {
	const label = 'Reading the code';
	onStep?.(label);
	return gatherFacts(snapshot, host, { signal, onProgress: (done, total) => onStep?.(label, done / total) });
}
