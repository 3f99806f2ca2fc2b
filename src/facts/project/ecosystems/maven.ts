import { folderOf, pathFrom } from '../../languages/folders';
import type { ProjectFiles } from '../project-files';
import { allAt, at, textAt, textsAt } from '../syntax/data';
import { xml } from '../syntax/formats';
import type { ManifestData, EntryPoint, ManifestFile, Requirement } from './ecosystem';
import { expand } from '../syntax/variables';

const MAX_PARENTS = 10;

export async function readPom({ path, text }: ManifestFile, files: ProjectFiles): Promise<ManifestData> {
	const pom = xml(text);
	const chain = await withParents(pom, path, files);
	const inherited = (key: string) => textAt(pom, key) ?? textAt(pom, 'parent', key);
	const property = (name: string) =>
		/^(project|pom)\./.test(name) && !name.includes('.build.')
			? inherited(name.slice(name.lastIndexOf('.') + 1))
			: chain.map((one) => textAt(one, 'properties', name)).find(Boolean);
	const value = (raw: string | undefined) => expand(raw, /\$\{([^{}]+)\}/g, property);
	const nameOf = (one: unknown) => value(`${textAt(one, 'groupId')}:${textAt(one, 'artifactId')}`) ?? '';
	const managed = new Map(
		allAt(chain, 'dependencyManagement', 'dependencies', 'dependency')
			.reverse()
			.map((one) => [nameOf(one), one]),
	);
	const declared = allAt([pom, ...allAt(pom, 'profiles', 'profile')], 'dependencies', 'dependency');
	const settings = allAt(pom, 'build', 'plugins', 'plugin', 'configuration');
	const mainClasses = [
		...textsAt([...settings, ...allAt(settings, 'archive', 'manifest')], 'mainClass'),
		...['start-class', 'exec.mainClass'].flatMap((key) => textsAt(pom, 'properties', key)),
	];
	return {
		name: value([inherited('groupId'), textAt(pom, 'artifactId')].filter(Boolean).join(':')),
		version: value(inherited('version')),
		description: value(textAt(pom, 'description')),
		workspaces: textsAt(pom, 'modules', 'module'),
		requirements: declared
			.filter((one) => textAt(one, 'groupId') && textAt(one, 'artifactId'))
			.map((one): Requirement => {
				const field = (key: string) => value(textAt(one, key) ?? textAt(managed.get(nameOf(one)), key));
				return {
					name: nameOf(one),
					range: field('version'),
					scope: field('scope') === 'test' ? 'dev' : 'runtime',
					optional: field('optional') === 'true',
				};
			}),
		entries: mainClasses.map((name) => mainClassEntry(value(name) ?? '')),
	};
}

/** A pom, then those of its ancestors that are in this source. */
async function withParents(pom: unknown, path: string, files: ProjectFiles): Promise<unknown[]> {
	const chain = [pom];
	for (
		let parent = at(pom, 'parent');
		parent && chain.length < MAX_PARENTS;
		parent = at(chain.at(-1), 'parent')
	) {
		const named = pathFrom(folderOf(path), textAt(parent, 'relativePath') ?? '..');
		path = named.endsWith('.xml') ? named : pathFrom(named, 'pom.xml');
		const found = await files.shared(path, xml);
		if (!found || textAt(found, 'artifactId') !== textAt(parent, 'artifactId')) break;
		chain.push(found);
	}
	return chain;
}

export function mainClassEntry(name: string): EntryPoint {
	const stem = name.replaceAll('.', '/');
	// Kotlin compiles the functions of `Main.kt` into `MainKt`, and its folders need not follow its packages.
	const kotlin = stem.replace(/Kt$/, '');
	const files = [`${stem}.java`, `${kotlin}.kt`, `${kotlin.slice(kotlin.lastIndexOf('/') + 1)}.kt`];
	return {
		reason: `the main class ${name}`,
		candidates: files.flatMap((file) =>
			['src/main/java', 'src/main/kotlin', 'src'].map((root) => `${root}/${file}`),
		),
	};
}
