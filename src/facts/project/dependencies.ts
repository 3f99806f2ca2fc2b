import { unique } from '../../base/collections';
import type { FileFacts } from '../facts';
import type { Declared } from './declarations';
import { ECOSYSTEMS } from './ecosystems/ecosystems';
import { findImporters } from './importers';
import { Listing, type Listed } from './listing';
import { lockReader } from './locks';
import type { Places } from './places';
import type { Dependency } from './project-facts';
import type { ProjectFiles } from './project-files';
import { compact, shown } from './shown';
import { technologyOf } from './technologies';

export async function readDependencies(
	declared: Declared[],
	sources: FileFacts[],
	files: ProjectFiles,
	places: Places,
): Promise<Dependency[]> {
	const listing = new Listing();
	const lockedFor = lockReader(files);
	for (const manifest of declared) {
		const own =
			manifest.name && manifest.place === 'product' && listing.entry(manifest.ecosystem, manifest.name);
		if (own) own.isOwn = true;
	}
	for (const manifest of declared) {
		for (const requirement of manifest.requirements) {
			const ecosystem = ECOSYSTEMS.find(({ name }) => name === requirement.ecosystem) ?? manifest.ecosystem;
			const listed = listing.entry(ecosystem, requirement.name);
			if (!listed) continue;
			const locked = await lockedFor(manifest, requirement);
			listed.isOwn ||= requirement.from === 'local';
			listed.aliases = unique([
				...listed.aliases,
				...(requirement.aliases ?? []),
				...(locked?.aliases ?? []),
			]);
			listed.requirements.push({
				...requirement,
				path: manifest.path,
				version: requirement.version ?? locked?.version,
				scope: manifest.place === 'product' ? requirement.scope : 'dev',
			});
			await files.pace();
		}
	}
	await findImporters(listing, sources, places, files.pace);
	return listing
		.all()
		.filter(
			({ isOwn, requirements, importers }) =>
				!isOwn && (importers.size > 0 || requirements.some((one) => !one.indirect)),
		)
		.map(dependencyOf);
}

function dependencyOf({
	name,
	ecosystem,
	requirements,
	importers,
	importedAs,
	importedRange,
	isUsedByProduct,
}: Listed): Dependency {
	const direct = requirements.filter(({ indirect }) => !indirect);
	const counted = direct.length > 0 ? direct : requirements;
	const atRunTime = counted.filter(({ scope }) => scope === 'runtime');
	const telling = atRunTime.length > 0 ? atRunTime : counted;
	const { range = importedRange, version } = telling.find((one) => one.range ?? one.version) ?? {};
	const isUndeclared = requirements.length === 0;
	const isOnlyForTests = (isUndeclared || ecosystem.scopesByUse) && importers.size > 0 && !isUsedByProduct;
	const known = technologyOf(ecosystem.name, name);
	// Under the name in an import, or that of a git dependency, the registry may have somebody else's package.
	const isRegistered = isUndeclared
		? known || ecosystem.isRegistered?.(name)
		: !telling.some(({ from }) => from);
	const addresses = isRegistered ? ecosystem.addresses?.(name) : undefined;
	const locked =
		version ??
		requirements.find((one) => one.version && (!range || !one.range || one.range === `==${one.version}`))
			?.version;
	return compact({
		name,
		ecosystem: ecosystem.name,
		range: range && shown(range, 120),
		version: locked && shown(locked, 120),
		scope: (isUndeclared || atRunTime.length > 0) && !isOnlyForTests ? 'runtime' : 'dev',
		optional: (atRunTime.length > 0 && atRunTime.every(({ optional }) => optional)) || undefined,
		manifests: unique(requirements.map(({ path }) => path)),
		importers: [...importers],
		importedAs: [...importedAs].sort(),
		registryUrl: addresses?.registryUrl,
		// A driver's documentation is not its database's.
		docsUrl: known && known.category !== 'database' ? known.docsUrl : addresses?.docsUrl,
	});
}
