import { nameOf } from '../../base/vault-path';
import type { FileFacts } from '../facts';
import type { FileRoles } from './places';
import type { ProjectFacts, Technology } from './project-facts';
import { technologyNamed, technologyOf } from './technologies';
import { WELL_KNOWN } from './well-known';

/** Below this share of the code, a language is a stray script. */
const MIN_SHARE = 0.01;
const ORDER = WELL_KNOWN.map(([category]) => category);

export function stackOf(
	sources: FileFacts[],
	{ manifests, dependencies, buildFiles }: Pick<ProjectFacts, 'manifests' | 'dependencies' | 'buildFiles'>,
	images: string[],
	places: FileRoles,
): Technology[] {
	const fromDependencies = dependencies.flatMap(({ ecosystem, name, scope, importers }) => {
		const known = technologyOf(ecosystem, name);
		if (!known || known.category === 'language') return [];
		// A framework that is only there to be tested against is not what the project is made with.
		const isUsedByProduct =
			scope === 'runtime' || importers.some((path) => places.ofSource(path) === 'product');
		return isUsedByProduct || known.category === 'testing' || known.category === 'tool'
			? { ...known, dependency: name }
			: [];
	});
	const usesBuiltInSqlite = sources.some(
		({ path, imports }) =>
			imports.some(({ specifier }) => /^(sqlite3|(node|bun):sqlite)$/.test(specifier)) &&
			places.ofSource(path) === 'product',
	);
	const others = [
		...fromDependencies,
		...(usesBuiltInSqlite ? ['SQLite'] : []).flatMap((name) => technologyNamed(name) ?? []),
		...images.flatMap((image) => technologyOf('image', nameOf(image).replace(/[:@].*/, '')) ?? []),
		...manifests.flatMap(({ path }) => technologyOf('file', nameOf(path)) ?? []),
		...buildFiles.map(({ tool }): Technology => technologyNamed(tool) ?? { name: tool, category: 'tool' }),
	].sort((one, other) => ORDER.indexOf(one.category) - ORDER.indexOf(other.category));
	const stack = new Map<string, Technology>();
	for (const one of [...languagesOf(sources, places), ...others])
		if (!stack.has(one.name)) stack.set(one.name, { ...one });
	return [...stack.values()];
}

function languagesOf(sources: FileFacts[], places: FileRoles): Technology[] {
	const sizes = new Map<string, number>();
	let total = 0;
	const programs = sources.filter(({ language }) => language !== 'template');
	const product = programs.filter(({ path }) => places.ofSource(path) === 'product');
	for (const { language, characters } of product.length > 0 ? product : programs) {
		sizes.set(language, (sizes.get(language) ?? 0) + characters);
		total += characters;
	}
	return [...sizes]
		.filter(([, size]) => size >= total * MIN_SHARE)
		.sort((one, other) => other[1] - one[1])
		.map(([id]) => languageOf(id));
}

export function languageOf(id: string): Technology {
	const name = /^(sql|vhdl|cobol)$/.test(id)
		? id.toUpperCase()
		: id.replace(/\b\w/g, (first) => first.toUpperCase());
	return { name, ...(technologyOf('language', id) ?? technologyNamed(id)), category: 'language' };
}
