import { execFileSync } from 'node:child_process';
import { join } from 'pathe';
import type { Facts } from '../../../src/facts/facts';
import { agreement } from '../agreement';
import { factsIn } from '../facts-of';

const SCRIPT = join(import.meta.dirname, 'python-ast.py');

/** Definitions by name and line, and imports by the file or package that they reach, against Python's `ast`. */
export async function agreementWithAst(folder: string, known?: Facts) {
	const printed = execFileSync('python3', ['-B', SCRIPT, folder], { encoding: 'utf8', maxBuffer: 2 ** 26 });
	const truth = JSON.parse(printed) as { definitions: [string, string, number][]; imports: string[] };
	const files = (known ?? (await factsIn(folder))).files.filter(({ path }) => path.endsWith('.py'));
	const definitions = files.flatMap(({ path, symbols }) =>
		symbols
			.filter(({ kind }) => kind !== 'constant' && kind !== 'variable')
			.map(({ name, line }) => `${path} ${name} ${line}`),
	);
	// A name that is defined again, as by a setter, is one symbol at its first line.
	const firsts = new Map(truth.definitions.reverse().map(([path, name, line]) => [`${path} ${name}`, line]));
	const imports = files.flatMap(({ path, imports }) =>
		imports.filter(({ implicit }) => !implicit).map((entry) => `${path} > ${entry.path ?? entry.package}`),
	);
	return {
		definitions: agreement(new Set(definitions), new Set([...firsts].map((entry) => entry.join(' ')))),
		imports: agreement(new Set(imports), new Set(truth.imports)),
	};
}
