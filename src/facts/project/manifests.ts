import type { Skipped } from '../../source/snapshot';
import { folderOf, pathFrom } from '../languages/folders';
import type { ManifestData, Ecosystem } from './ecosystems/ecosystem';
import { ECOSYSTEMS } from './ecosystems/ecosystems';
import type { Place, FileRoles } from './places';
import type { Manifest, ProjectFacts } from './project-facts';
import type { ProjectFiles } from './project-files';
import { compact, sanitize, sanitizeCommands } from './sanitize';

/** A manifest of the project's own, as it was read. */
export interface ParsedManifest extends ManifestData {
	path: string;
	ecosystem: Ecosystem;
	place: Place;
}

const KINDS = ECOSYSTEMS.flatMap((ecosystem) => ecosystem.manifests.map((kind) => ({ ...kind, ecosystem })));

/** The product's before those of its tests and docs, and the root's first. */
export async function readManifests(files: ProjectFiles, places: FileRoles): Promise<ParsedManifest[]> {
	const declared: ParsedManifest[] = [];
	for (const { path, kind } of await files.matching(KINDS)) {
		const place = places.ofManifest(path, kind.nestsInTests);
		if (place === 'sample') continue;
		const read = await files.read(path, (text) => kind.read({ path, folder: folderOf(path), text }, files));
		if (read) declared.push({ ...read, path, ecosystem: kind.ecosystem, place });
	}
	const isNotProduct = ({ place }: ParsedManifest) => Number(place !== 'product');
	const depth = ({ path }: ParsedManifest) => path.split('/').length;
	return declared.sort(
		(a, b) => isNotProduct(a) - isNotProduct(b) || depth(a) - depth(b) || Number(!a.name) - Number(!b.name),
	);
}

/** Of the package managers that have no reader here. */
const OTHER_MANIFESTS =
	/(^|\/)(build\.sbt|deps\.edn|project\.clj|[^/]+\.(cabal|opam|rockspec|nimble|podspec)|conanfile\.(txt|py)|vcpkg\.json|environment\.ya?ml|Podfile|Cartfile|rebar\.config|build\.zig\.zon|shard\.yml|Project\.toml|cpanfile|elm\.json|gleam\.toml|bower\.json|MODULE\.bazel)$/;

/** The manifests whose dependencies are not known. Call it after `readManifests`. */
export function unreadManifests(
	declared: ParsedManifest[],
	files: ProjectFiles,
	skipped: Skipped[],
	places: FileRoles,
): string[] {
	// What a manifest computes, it nearly always takes from a list beside it, which is read.
	const listed = new Set(
		declared
			.filter(
				({ requirements, hasComputedRequirements }) =>
					!hasComputedRequirements && requirements.some(({ scope }) => scope === 'runtime'),
			)
			.map(({ path, ecosystem }) => `${ecosystem.name} ${folderOf(path).replace(/(^|\/)requirements$/, '')}`),
	);
	const computed = declared.filter(
		({ path, ecosystem, hasComputedRequirements }) =>
			hasComputedRequirements && !listed.has(`${ecosystem.name} ${folderOf(path)}`),
	);
	const unopened = skipped
		.filter(({ reason }) => /^(unreadable|larger|stored|broken)/.test(reason))
		.map(({ path }) => path);
	return [
		...[...files.broken, ...unopened].filter((path) => KINDS.some((kind) => kind.path.test(path))),
		...computed.map(({ path }) => path),
		...[...files.paths].filter((path) => OTHER_MANIFESTS.test(path)),
	]
		.filter((path) => places.ofManifest(path) === 'product')
		.sort();
}

export function manifestOf(declared: ParsedManifest): Manifest {
	const { path, ecosystem, name, version, description, scripts = [], workspaces = [] } = declared;
	return compact({
		path,
		ecosystem: ecosystem.name,
		name: name && sanitize(name),
		version: version && sanitize(version),
		description: description && sanitize(description),
		scripts: scripts
			.map((script) => ({ name: sanitize(script.name), command: sanitizeCommands([script.command]) }))
			.filter((script) => script.command && !script.name.startsWith('//')),
		workspaces: workspaces.length > 0 ? workspaces.map((member) => sanitize(member)) : undefined,
	});
}

export function entryPointsOf(
	declared: ParsedManifest[],
	sources: ReadonlySet<string>,
): ProjectFacts['entryPoints'] {
	const reasons = new Map<string, string>();
	for (const { path: manifest, entries = [] } of declared.filter(({ place }) => place === 'product')) {
		for (const { candidates, reason } of entries) {
			const path = candidates.map((one) => pathFrom(folderOf(manifest), one)).find((one) => sources.has(one));
			if (path && !reasons.has(path)) reasons.set(path, sanitize(reason));
		}
	}
	return [...reasons].map(([path, reason]) => ({ path, reason }));
}
