import { unique } from '../../base/collections';
import type { FileFacts } from '../facts';
import type { ParsedManifest } from './manifests';
import { ECOSYSTEMS } from './ecosystems/ecosystems';
import { findImporters } from './importers';
import { PackageIndex, type PackageRecord } from './package-index';
import { lockReader } from './locks';
import type { FileRoles } from './places';
import type { Dependency } from './project-facts';
import type { ProjectFiles } from './project-files';
import { compact, sanitize } from './sanitize';
import { technologyOf } from './technologies';

export async function readDependencies(
	declared: ParsedManifest[],
	sources: FileFacts[],
	files: ProjectFiles,
	places: FileRoles,
): Promise<Dependency[]> {
	const packageIndex = new PackageIndex();
	const lockedFor = lockReader(files);
	for (const manifest of declared) {
		const own =
			manifest.name && manifest.place === 'product' && packageIndex.entry(manifest.ecosystem, manifest.name);
		if (own) own.isOwn = true;
	}
	for (const manifest of declared) {
		for (const requirement of manifest.requirements) {
			const ecosystem = ECOSYSTEMS.find(({ name }) => name === requirement.ecosystem) ?? manifest.ecosystem;
			const record = packageIndex.entry(ecosystem, requirement.name);
			if (!record) continue;
			const locked = await lockedFor(manifest, requirement);
			record.isOwn ||= requirement.from === 'local';
			record.aliases = unique([
				...record.aliases,
				...(requirement.aliases ?? []),
				...(locked?.aliases ?? []),
			]);
			record.requirements.push({
				...requirement,
				path: manifest.path,
				version: requirement.version ?? locked?.version,
				scope: manifest.place === 'product' ? requirement.scope : 'dev',
			});
			await files.pace();
		}
	}
	await findImporters(packageIndex, sources, places, files.pace);
	return packageIndex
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
}: PackageRecord): Dependency {
	const direct = requirements.filter(({ indirect }) => !indirect);
	const counted = direct.length > 0 ? direct : requirements;
	const atRunTime = counted.filter(({ scope }) => scope === 'runtime');
	const relevant = atRunTime.length > 0 ? atRunTime : counted;
	const { range = importedRange, version } = relevant.find((one) => one.range ?? one.version) ?? {};
	const isUndeclared = requirements.length === 0;
	const isOnlyForTests = (isUndeclared || ecosystem.scopesByUse) && importers.size > 0 && !isUsedByProduct;
	const known = technologyOf(ecosystem.name, name);
	// Under the name in an import, or that of a git dependency, the registry may have somebody else's package.
	const isRegistered = isUndeclared
		? known || ecosystem.isRegistered?.(name)
		: !relevant.some(({ from }) => from);
	const addresses = isRegistered ? ecosystem.addresses?.(name) : undefined;
	const locked =
		version ??
		requirements.find((one) => one.version && (!range || !one.range || one.range === `==${one.version}`))
			?.version;
	return compact({
		name,
		ecosystem: ecosystem.name,
		range: range && sanitize(range, 120),
		version: locked && sanitize(locked, 120),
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
