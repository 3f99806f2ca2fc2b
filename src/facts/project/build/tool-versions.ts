import { nameOf } from '../../../base/vault-path';
import type { FileRoles } from '../places';
import type { ToolVersion } from '../project-facts';
import type { ProjectFiles } from '../project-files';
import { sanitize } from '../sanitize';
import { entriesAt, textAt } from '../syntax/data';
import { json, toml, xml } from '../syntax/formats';
import type { Tool } from './build-kind';

type Reader = (text: string, path: string) => Tool[];

const firstLine = (text: string) => /^[ \t]*([^#\s]\S*)/m.exec(text)?.[1];
const matched =
	(name: string, pattern: RegExp): Reader =>
	(text) => [[name, pattern.exec(text)?.[1]]];
const each = (data: unknown, key: string): Tool[] =>
	entriesAt(data, key).map(([name, value]) => [name, textAt(value) ?? textAt(value, 'version')]);

const READERS: [name: RegExp, read: Reader][] = [
	[/\.nvmrc/, (text) => [['node', firstLine(text)]]],
	[
		/\.(node|python|ruby|java|go|bun|swift)-version/,
		(text, path) => [[/\w+/.exec(nameOf(path))?.[0] ?? '', firstLine(text)]],
	],
	[
		/\.tool-versions/,
		(text) =>
			[...text.matchAll(/^([\w-]+)[ \t]+([^#\s]+)/gm)].map(([, name = '', version]) => [name, version]),
	],
	[/\.?mise\.toml/, (text) => each(toml(text), 'tools')],
	[
		/rust-toolchain(\.toml)?/,
		(text) => [['rust', text.includes('[') ? textAt(toml(text), 'toolchain', 'channel') : firstLine(text)]],
	],
	[
		/package\.json/,
		(text) => {
			const data = json(text);
			const [manager = '', version] = textAt(data, 'packageManager')?.split(/[@+]/) ?? [];
			return [...each(data, 'engines'), [manager, version]];
		},
	],
	[/go\.mod/, matched('go', /^go[ \t]+(\S+)/m)],
	[
		/Cargo\.toml/,
		(text) => {
			const data = toml(text);
			return [
				[
					'rust',
					textAt(data, 'package', 'rust-version') ?? textAt(data, 'workspace', 'package', 'rust-version'),
				],
			];
		},
	],
	[
		/pyproject\.toml/,
		(text) => {
			const data = toml(text);
			return [
				[
					'python',
					textAt(data, 'project', 'requires-python') ??
						textAt(data, 'tool', 'poetry', 'dependencies', 'python'),
				],
			];
		},
	],
	[/setup\.(py|cfg)/, matched('python', /python_requires *= *["']?([<>=~!][^"'\n]*)/)],
	[/Gemfile|.*\.gemspec/, matched('ruby', /(?:^ruby|required_ruby_version *=) +["']([^"']+)/m)],
	[/composer\.json/, (text) => [['php', textAt(json(text), 'require', 'php')]]],
	[/global\.json/, (text) => [['dotnet', textAt(json(text), 'sdk', 'version')]]],
	[
		/pom\.xml/,
		(text) =>
			entriesAt(xml(text), 'properties').flatMap(([key, value]): Tool[] =>
				/^(java\.version|maven\.compiler\.(release|source))$/.test(key) ? [['java', textAt(value)]] : [],
			),
	],
	[/build\.gradle(\.kts)?/, matched('java', /(?:JavaLanguageVersion\.of|jvmToolchain)\((\d+)/)],
	[/CMakeLists\.txt/, matched('cmake', /^cmake_minimum_required *\(VERSION +([\d.]+)/im)],
	[/mix\.exs/, matched('elixir', /\belixir: "([^"]+)/)],
];
const KINDS = READERS.map(([name, read]) => ({ path: new RegExp(`^([^/]+/){0,2}(${name.source})$`), read }));

/** What the files that pin or limit a tool's version say. */
export async function readToolVersions(files: ProjectFiles, places: FileRoles): Promise<ToolVersion[]> {
	const found: ToolVersion[] = [];
	for (const { path, kind } of await files.matching(KINDS)) {
		if (places.ofManifest(path) !== 'product' || files.broken.has(path)) continue;
		found.push(...toolVersions((await files.read(path, (text) => kind.read(text, path))) ?? [], path));
	}
	return found;
}

const SPELLINGS = [
	'Node.js',
	'Python',
	'Ruby',
	'Java',
	'Go',
	'Rust',
	'Bun',
	'Deno',
	'Yarn',
	'PHP',
	'CMake',
	'Elixir',
	'Swift',
];
const ALIASES: Record<string, string> = {
	node: 'Node.js',
	nodejs: 'Node.js',
	golang: 'Go',
	dotnet: '.NET',
	postgres: 'PostgreSQL',
};

/** Without the versions that are computed. */
export function toolVersions(tools: Tool[], path: string): ToolVersion[] {
	return tools.flatMap(([tool, version]) => {
		if (!version || !/^[\w.-]+$/.test(tool) || /[${]/.test(version)) return [];
		const known = Object.hasOwn(ALIASES, tool)
			? ALIASES[tool]
			: SPELLINGS.find((own) => own.toLowerCase() === tool);
		return { name: known ?? sanitize(tool, 40), version: sanitize(version, 60), path };
	});
}
