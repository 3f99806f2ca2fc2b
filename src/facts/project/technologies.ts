import { WELL_KNOWN } from './well-known';
import type { Technology } from './project-facts';

type Known = Required<Omit<Technology, 'dependency'>>;

const byName = new Map<string, Known>();
/** By `ecosystem:name`. A name that ends in `*` stands for all that begin so. */
const byPackage = new Map<string, Known>();

for (const [category, table] of WELL_KNOWN) {
	for (const row of table.trim().split('\n')) {
		const [name = '', site, packages] = row.trim().split(' | ');
		const known = { name, category, docsUrl: `https://${site}` };
		byName.set(name.toLowerCase(), known);
		for (const one of packages?.split(' ') ?? []) byPackage.set(one, known);
	}
}

const prefixes = [...byPackage.keys()]
	.flatMap((key) => (key.endsWith('*') ? key.slice(0, -1) : []))
	.sort((one, other) => other.length - one.length);

/** The well-known technology that a package, a container image (`image`) or a language (`language`) is. */
export function technologyOf(ecosystem: string, name: string): Known | undefined {
	const key = `${ecosystem}:${name.toLowerCase().replaceAll('_', '-')}`;
	return byPackage.get(key) ?? byPackage.get(`${prefixes.find((prefix) => key.startsWith(prefix))}*`);
}

export function technologyNamed(name: string): Known | undefined {
	return byName.get(name.toLowerCase());
}
