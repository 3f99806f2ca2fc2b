import type { Snapshot } from '../../source/snapshot';
import type { FileFacts } from '../facts';
import { entriesAt, textAt } from './data';
import type { ProjectFacts } from './project-facts';

const LANGUAGE_NAMES = new Map([
	['typescript', 'TypeScript'],
	['javascript', 'JavaScript'],
	['csharp', 'C#'],
	['cpp', 'C++'],
	['php', 'PHP'],
]);

export async function readProject(
	snapshot: Snapshot,
	files: FileFacts[],
	pace: () => Promise<void>,
): Promise<{ project: ProjectFacts; warnings: string[] }> {
	const paths = snapshot.files.map((file) => file.path);
	const sizes = new Map<string, number>();
	for (const file of files) sizes.set(file.language, (sizes.get(file.language) ?? 0) + file.characters);
	const project: ProjectFacts = {
		readme: paths.find((path) => /^readme(\.\w+)?$/i.test(path)),
		manifests: [],
		dependencies: [],
		stack: [...sizes]
			.sort((a, b) => b[1] - a[1])
			.map(([id]) => ({
				name: LANGUAGE_NAMES.get(id) ?? id.charAt(0).toUpperCase() + id.slice(1),
				category: 'language',
			})),
		entryPoints: [],
		buildFiles: [],
		environment: [],
	};
	await pace();
	const path = 'package.json';
	if (!paths.includes(path)) return { project, warnings: [] };
	let data: unknown;
	try {
		data = JSON.parse(new TextDecoder().decode(await snapshot.read(path)));
	} catch {
		return { project, warnings: [`${path} is not valid JSON, so it was left out.`] };
	}
	project.manifests.push({
		path,
		ecosystem: 'npm',
		name: textAt(data, 'name'),
		version: textAt(data, 'version'),
		description: textAt(data, 'description'),
		scripts: [],
	});
	for (const [section, scope] of [
		['dependencies', 'runtime'],
		['devDependencies', 'dev'],
	] as const) {
		for (const [name, range] of entriesAt(data, section)) {
			const importers = files.filter((file) => file.imports.some((item) => item.package === name));
			project.dependencies.push({
				name,
				ecosystem: 'npm',
				range: textAt(range),
				scope,
				manifests: [path],
				importers: importers.map((file) => file.path),
				importedAs: [name],
			});
		}
	}
	return { project, warnings: [] };
}
