import { agreement } from './agreement';
import { compilerEdges, ourEdges } from './compiler-edges';
import { factsIn } from './facts-of';

/** Our imports and certain calls in a folder, held against the TypeScript compiler's. Vendored files are not read. */
export async function accuracyOf(folder: string) {
	const facts = await factsIn(folder);
	const vendored = facts.skipped.filter(({ reason }) => reason === 'vendored').map(({ path }) => path);
	const [ours, truth] = [ourEdges(facts), compilerEdges(folder, vendored)];
	return { imports: agreement(ours.imports, truth.imports), calls: agreement(ours.calls, truth.calls) };
}
