import { basename, dirname, extname } from 'pathe';
import { folderOf, isWithin } from '../base/vault-path';
import { unique, rankBy, groupBy } from '../base/collections';
import { memoize } from '../base/memoize';
import type { Codebase } from './codebase';

/** `path` is from the folder that the command runs in, and `names` are the test's suites and its own name. */
interface Selected {
	path: string;
	names: string[];
	line: number;
}

interface Runner {
	languages: RegExp;
	/** The file in whose folder it runs. */
	manifest: RegExp;
	command(tests: Selected[], uses: (name: string) => boolean): string[];
}

/** Past this, whole files are named, or the command would be too long to read or run. */
const MAX_NAMED = 12;

const filesOf = (tests: Selected[]) => unique(tests.map(({ path }) => path));
const lastNames = (tests: Selected[]) => unique(tests.flatMap(({ names }) => names.slice(-1)));
const named = (tests: Selected[], name: (test: Selected) => string, whole = filesOf) =>
	tests.length > MAX_NAMED ? whole(tests) : unique(tests.map(name));
const classOf = ({ path }: Selected) => basename(path, extname(path));

const RUNNERS: Runner[] = [
	{
		languages: /^python$/,
		manifest: /^(pyproject\.toml|setup\.(py|cfg))$/,
		command: (tests) => [
			'python3',
			'-m',
			'pytest',
			...named(tests, ({ path, names }) => [path, ...names].join('::')),
		],
	},
	{
		languages: /^go$/,
		manifest: /^go\.mod$/,
		command: (tests) => [
			'go',
			'test',
			...(tests.length > MAX_NAMED
				? []
				: ['-run', `^(${unique(tests.map(({ names }) => names[0])).join('|')})$`]),
			...unique(tests.map(({ path }) => `./${dirname(path)}`)),
		],
	},
	{
		languages: /^rust$/,
		manifest: /^Cargo\.toml$/,
		command: (tests) => ['cargo', 'test', ...(tests.length > MAX_NAMED ? [] : ['--', ...lastNames(tests)])],
	},
	{
		languages: /script$/,
		manifest: /^package\.json$/,
		command(tests, uses) {
			const runner = ['vitest run', 'jest', 'playwright test', 'mocha', 'ava'].find((own) =>
				uses(own.replace(/ .*/, '')),
			);
			return [...(runner ? `npx ${runner}` : 'node --test').split(' '), ...filesOf(tests)];
		},
	},
	{
		languages: /^ruby$/,
		manifest: /^Gemfile$/,
		command: (tests, uses) => [
			...(tests.some(({ path }) => path.endsWith('_spec.rb'))
				? ['bundle', 'exec', 'rspec']
				: uses('rails')
					? ['bin/rails', 'test']
					: ['bundle', 'exec', 'minitest']),
			...named(tests, ({ path, line }) => `${path}:${line}`),
		],
	},
	{
		languages: /^(java|kotlin|scala)$/,
		manifest: /^(pom\.xml|build\.gradle(\.kts)?)$/,
		command: (tests, uses) =>
			uses('pom.xml')
				? ['mvn', 'test', `-Dtest=${unique(tests.map(classOf)).join()}`]
				: ['gradle', 'test', ...unique(tests.map(classOf)).flatMap((name) => ['--tests', name])],
	},
	{
		languages: /^csharp$/,
		manifest: /\.csproj$/,
		command: (tests) => [
			'dotnet',
			'test',
			'--filter',
			named(
				tests,
				({ names }) => names.join('.'),
				(all) => unique(all.map(classOf)),
			).join('|'),
		],
	},
	{
		languages: /^php$/,
		manifest: /^composer\.json$/,
		command: (tests) => ['vendor/bin/phpunit', ...filesOf(tests)],
	},
];

const quoted = (word: string) => (/^[\w./:=,@+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** Commands for a POSIX shell, from the source's root, that run these tests and few others. They are shown, and never run. */
export function testCommands(
	tests: { path: string; name: string; line: number }[],
	codebase: Codebase,
): string[] {
	const { manifests } = codebase.facts.project;
	const homeOf = memoize((path) => {
		const runner = RUNNERS.find(({ languages }) => languages.test(codebase.file(path)?.language ?? ''));
		const above = manifests.filter(
			(own) => runner?.manifest.test(basename(own.path)) && isWithin(path, folderOf(own.path)),
		);
		return { runner, manifest: rankBy(above, (own) => own.path.split('/').length)[0]?.path ?? '' };
	});
	const groups = groupBy(
		tests,
		({ path }) => `${String(homeOf(path).runner?.languages)} ${homeOf(path).manifest}`,
	);
	return [...groups.values()].flatMap((own) => {
		const { runner, manifest } = homeOf(own[0]?.path ?? '');
		const folder = folderOf(manifest);
		const imported = own.flatMap(
			({ path }) => codebase.file(path)?.imports.flatMap((entry) => entry.package ?? []) ?? [],
		);
		const isImported = imported.some((name) => /vitest|jest|playwright|^ava$|^(node:)?test$/.test(name));
		const used = isImported
			? imported
			: [basename(manifest), ...codebase.facts.project.dependencies.map(({ name }) => name)];
		const words = runner?.command(
			own.map(({ path, name, line }) => ({
				path: path.slice(folder ? folder.length + 1 : 0).replace(/^-/, './-'),
				names: name.split(' > '),
				line,
			})),
			(name) => used.some((one) => one.split(/[@/]/).includes(name)),
		);
		return words ? `${folder ? `cd ${quoted(folder)} && ` : ''}${words.map(quoted).join(' ')}` : [];
	});
}
