import { resolve } from 'pathe';
import { expect, test } from 'vitest';
import { agreement } from './agreement';
import { compilerEdges, ourEdges } from './compiler-edges';
import { factsIn } from './facts-of';

test.each(['rxjs', 'zod3'])(
	'imports and certain calls in %s agree with the TypeScript compiler',
	async (name) => {
		const folder = resolve(import.meta.dirname, '../../node_modules', name, 'src');
		const ours = ourEdges(await factsIn(folder));
		const truth = compilerEdges(folder);

		const imports = agreement(ours.imports, truth.imports);
		expect(imports.total).toBeGreaterThan(250);
		expect(imports.precision, imports.wrong.join('\n')).toBeGreaterThanOrEqual(99);
		expect(imports.recall, imports.missed.join('\n')).toBeGreaterThanOrEqual(99);

		const calls = agreement(ours.calls, truth.calls);
		expect(calls.total).toBeGreaterThan(250);
		expect(calls.precision, calls.wrong.join('\n')).toBeGreaterThanOrEqual(98);
		expect(calls.recall, calls.missed.join('\n')).toBeGreaterThanOrEqual(90);
	},
);
