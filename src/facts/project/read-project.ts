import { findMap } from '../../base/collections';
import type { Snapshot } from '../../source/snapshot';
import { sourceText } from '../../source/text';
import type { FileFacts } from '../facts';
import { guideCommands } from './build/guide-commands';
import { readBuild } from './build/read-build';
import { readDocuments, readMarkedFiles } from './documents';
import { entryPointsOf, manifestOf, readManifests, unreadManifests } from './manifests';
import { readDependencies } from './dependencies';
import { FileRoles } from './places';
import type { ProjectFacts } from './project-facts';
import { ProjectFiles } from './project-files';
import { compact } from './sanitize';
import { stackOf } from './stack';

/** The likeliest first. A translation, such as `README.de.md`, is none. */
const READMES = [/^readme\.(md|markdown)$/i, /^readme(\.\w+)?$/i, /^(\.github|docs)\/readme(\.\w+)?$/i];

const README_OPENING = 6000;

export async function readProject(
	snapshot: Snapshot,
	sources: FileFacts[],
	pace: () => Promise<void>,
): Promise<{ project: ProjectFacts; warnings: string[] }> {
	const files = new ProjectFiles(snapshot, pace);
	const sourcePaths = sources.map(({ path }) => path);
	const places = new FileRoles(sourcePaths);
	const declared = await readManifests(files, places);
	const manifests = [];
	for (const one of declared) {
		manifests.push(manifestOf(one));
		await pace();
	}
	const dependencies = await readDependencies(declared, sources, files, places);
	const { buildFiles, environment, images, tools, commands } = await readBuild(files, places);
	const readme = findMap(READMES, (form) => snapshot.files.find(({ path }) => form.test(path)))?.path;
	const text = readme && (await snapshot.read(readme).then(sourceText, () => null));
	const unread = unreadManifests(declared, files, snapshot.skipped, places);
	const documents = await readDocuments(snapshot, sourcePaths, pace);
	const project = compact({
		readme,
		readmeOpening: text?.slice(0, README_OPENING),
		manifests,
		unreadManifests: unread.length > 0 ? unread : undefined,
		dependencies,
		stack: stackOf(sources, { manifests, dependencies, buildFiles }, images, places),
		entryPoints: entryPointsOf(declared, new Set(sourcePaths)),
		buildFiles,
		tools,
		commands: [...(await guideCommands(documents, places, pace)), ...commands],
		documents,
		marked: await readMarkedFiles(snapshot, sourcePaths),
		environment,
	});
	return { project, warnings: [...files.warnings] };
}
