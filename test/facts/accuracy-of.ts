import { agreement } from './agreement';
import { compile, compilerEdges, ourEdges } from './compiler-edges';
import { compilerRelations, ourRelations } from './compiler-relations';
import { factsIn } from './facts-of';

/** Our facts of a folder, held against the TypeScript compiler's. Vendored files are not read. */
export async function accuracyOf(folder: string) {
	const facts = await factsIn(folder);
	const vendored = facts.skipped.filter(({ reason }) => reason === 'vendored').map(({ path }) => path);
	const compiled = compile(folder, vendored);
	const ours = { ...ourEdges(facts), ...ourRelations(facts) };
	const truth = { ...compilerEdges(compiled), ...compilerRelations(compiled) };
	const of = (kind: keyof typeof truth) => agreement(ours[kind], truth[kind]);
	return {
		imports: of('imports'),
		calls: of('calls'),
		references: of('references'),
		implementations: of('implementations'),
	};
}
