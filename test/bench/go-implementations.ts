import { execFileSync } from 'node:child_process';
import { join } from 'pathe';
import { agreement } from '../facts/agreement';
import { factsIn } from '../facts/facts-of';

/** Our certain implementations, held against those of `go/types`, among the types that both have read. */
export async function agreementWithGo(folder: string, importPath: string) {
	const program = join(import.meta.dirname, 'go-implementations.go');
	const lines = execFileSync('go', ['run', program, folder, importPath], { encoding: 'utf8' }).split('\n');
	const compiled = new Set(lines);
	const { files } = await factsIn(folder);
	const kinds = new Map(
		files.flatMap(({ path, symbols }) => symbols.map(({ name, kind }) => [`${path}#${name}`, kind])),
	);
	const ours = files.flatMap(({ path, implementations = [] }) =>
		implementations.flatMap(({ name, of, possible }) =>
			possible || kinds.get(`${path}#${name}`) === 'interface'
				? []
				: `${path}#${name} > ${of.path}#${of.name}`,
		),
	);
	const isShared = (pair: string) =>
		pair.includes(' > ') && pair.split(' > ').every((id) => compiled.has(id) && kinds.has(id));
	return agreement(new Set(ours.filter(isShared)), new Set(lines.filter(isShared)));
}
