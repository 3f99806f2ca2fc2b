import { at, entriesAt, listAt, textAt, textsAt } from '../syntax/data';
import { toml } from '../syntax/formats';
import type { ManifestData, ManifestFile, Requirement } from './ecosystem';
import { originOf } from './manifest-fields';
import { commandOf, extraOf, packageEntry, requirementsOf } from './python-requirements';

export function readPyproject({ text }: ManifestFile): ManifestData {
	const data = toml(text);
	const [project, tool] = [at(data, 'project'), at(data, 'tool')];
	const poetry = at(tool, 'poetry');
	const field = (key: string) => textAt(project, key) ?? textAt(poetry, key);
	const groups = [...entriesAt(data, 'dependency-groups'), ...entriesAt(tool, 'pdm', 'dev-dependencies')];
	const forDevelopment = [
		...groups.flatMap(([, group]) => textsAt(group)),
		...textsAt(tool, 'uv', 'dev-dependencies'),
		...entriesAt(tool, 'hatch', 'envs').flatMap(([, environment]) => textsAt(environment, 'dependencies')),
		...textsAt(data, 'build-system', 'requires'),
	];
	const requirements = [
		...requirementsOf(textsAt(project, 'dependencies'), 'runtime'),
		...entriesAt(project, 'optional-dependencies').flatMap(([name, lines]) => extraOf(name, textsAt(lines))),
		...tableOf(at(poetry, 'dependencies'), 'runtime'),
		...tableOf(at(poetry, 'dev-dependencies'), 'dev'),
		...entriesAt(poetry, 'group').flatMap(([name, group]) =>
			tableOf(at(group, 'dependencies'), name === 'main' ? 'runtime' : 'dev'),
		),
		...requirementsOf(forDevelopment, 'dev'),
	];
	const commands = [at(project, 'scripts'), at(project, 'gui-scripts'), at(poetry, 'scripts')];
	const tasks = [
		at(tool, 'pdm', 'scripts'),
		at(tool, 'poe', 'tasks'),
		at(tool, 'hatch', 'envs', 'default', 'scripts'),
	];
	return {
		name: field('name'),
		version: field('version'),
		description: field('description'),
		scripts: tasks
			.flatMap((table) => entriesAt(table))
			.map(([name, task]) => ({
				name,
				command: textsAt(at(task, 'cmd') ?? at(task, 'shell') ?? task).join('\n'),
			})),
		workspaces: textsAt(tool, 'uv', 'workspace', 'members'),
		hasComputedRequirements:
			textsAt(project, 'dynamic').includes('dependencies') && !at(poetry, 'dependencies'),
		requirements: requirements.map((one) => ({
			...one,
			from: one.from ?? sourceOf(at(tool, 'uv', 'sources', one.name)),
		})),
		entries: [
			...commands
				.flatMap((table) => entriesAt(table))
				.map(([name, target]) => commandOf(name, textAt(target) ?? '')),
			...packageEntry(field('name')),
		],
	};
}

export function readPipfile({ text }: ManifestFile): ManifestData {
	const data = toml(text);
	return {
		scripts: entriesAt(data, 'scripts').map(([name, command]) => ({ name, command: textAt(command) ?? '' })),
		requirements: [...tableOf(at(data, 'packages'), 'runtime'), ...tableOf(at(data, 'dev-packages'), 'dev')],
	};
}

/** Poetry's and Pipenv's form: a range, a table, or a table for each version of Python. */
function tableOf(table: unknown, scope: Requirement['scope']): Requirement[] {
	return entriesAt(table).flatMap(([name, value]) => {
		const [first] = listAt(value);
		const range = textAt(first) ?? textAt(first, 'version');
		return name === 'python'
			? []
			: { name, range, scope, optional: at(first, 'optional') === true, from: sourceOf(first) };
	});
}

function sourceOf(source: unknown): Requirement['from'] {
	return originOf(at(source, 'path') ?? at(source, 'workspace'), at(source, 'git') ?? at(source, 'url'));
}
