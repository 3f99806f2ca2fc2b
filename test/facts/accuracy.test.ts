import { resolve } from 'pathe';
import { expect, test } from 'vitest';
import { accuracyOf } from './accuracy-of';

test.each(['rxjs', 'zod3'])(
	'imports and certain calls in %s agree with the TypeScript compiler',
	async (name) => {
		const folder = resolve(import.meta.dirname, '../../node_modules', name, 'src');
		const { imports, calls } = await accuracyOf(folder);

		expect(imports.total).toBeGreaterThan(250);
		expect(imports.precision, imports.wrong.join('\n')).toBeGreaterThanOrEqual(99);
		expect(imports.recall, imports.missed.join('\n')).toBeGreaterThanOrEqual(99);

		expect(calls.total).toBeGreaterThan(250);
		expect(calls.precision, calls.wrong.join('\n')).toBeGreaterThanOrEqual(98);
		expect(calls.recall, calls.missed.join('\n')).toBeGreaterThanOrEqual(90);
	},
);
