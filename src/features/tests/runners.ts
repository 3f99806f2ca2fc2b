import type { Facts } from '../../facts/facts';
import { composeCommand, COMPOSE_FILE } from './compose';

/** Names a folder outside the repository, in which a command may leave its reports. */
export const REPORTS_VARIABLE = 'CODEBASE_WIKI_REPORTS';

/** A way to run a repository's tests. */
export interface DetectedCommand {
	runner: string;
	command: string;
}

/** What detection may know of a repository. It runs nothing. */
export interface Repository {
	facts: Facts;
	isWindows: boolean;
	/** Tells this source's containers from all others. */
	project: string;
	/** The names in the root folder. */
	names: string[];
	/** Undefined for a file that is not there. */
	read: (path: string) => Promise<string | undefined>;
	has: (path: string) => Promise<boolean>;
}

type Detector = (repository: Repository) => Promise<string | undefined> | string | undefined;

const DOCKER = 'Docker Compose';

/** The first match wins. */
const RUNNERS: [runner: string, detect: Detector][] = [
	['scripts/run-tests.sh', script],
	[DOCKER, async ({ read, project }) => composeCommand(await read(COMPOSE_FILE), project)],
	['pytest', pytest],
	['dotnet', dotnet],
	[
		'cargo',
		({ names }) => (names.includes('Cargo.toml') ? 'cargo test --workspace --no-fail-fast' : undefined),
	],
	['go', ({ names }) => (names.includes('go.mod') ? 'go test -json ./...' : undefined)],
	['npm', npm],
	['make', make],
];

/** The first match, and with it the other way where both Docker and a local runner would do. */
export async function detectRunners(repository: Repository): Promise<DetectedCommand[]> {
	const found: DetectedCommand[] = [];
	for (const [runner, detect] of RUNNERS) {
		const command = await detect(repository);
		if (command) found.push({ runner, command });
	}
	const local = found.find(({ runner }) => runner !== DOCKER);
	return found.filter((detected) => detected === local || detected.runner === DOCKER);
}

const inReports = (name: string, { isWindows }: Repository) =>
	isWindows ? `"%${REPORTS_VARIABLE}%/${name}"` : `"$${REPORTS_VARIABLE}/${name}"`;

/** Through its interpreter, since a checkout may have lost the executable bit. */
async function script({ read }: Repository): Promise<string | undefined> {
	const text = await read('scripts/run-tests.sh');
	if (text === undefined) return undefined;
	return `${/^#!.*\b(bash|zsh|sh)\b/.exec(text)?.[1] ?? 'bash'} scripts/run-tests.sh`;
}

async function pytest({ facts, names, read, has, isWindows }: Repository): Promise<string | undefined> {
	const settings = await Promise.all(['pyproject.toml', 'setup.cfg', 'tox.ini'].map(read));
	const isConfigured =
		names.some((name) => /^(\.?pytest\.(ini|toml)|conftest\.py)$/.test(name)) ||
		settings.some((text) => /^\[(tool[.:])?pytest\b/m.test(text ?? ''));
	const hasTests = facts.files.some(({ path }) => /(^|\/)(test_[^/]*|[^/]*_test)\.py$/.test(path));
	// A stray Python test does not make a Python project of a crate or an npm package.
	const isPython =
		names.some((name) => /^(pyproject\.toml|setup\.(py|cfg)|requirements.*\.txt|Pipfile)$/.test(name)) ||
		facts.project.stack[0]?.name === 'Python';
	if (!isConfigured && !(hasTests && isPython)) return undefined;
	let python = isWindows ? 'python' : 'python3';
	for (const folder of ['venv', '.venv']) {
		const own = isWindows ? `${folder}\\Scripts\\python.exe` : `${folder}/bin/python`;
		if (await has(own)) python = own;
	}
	return `${python} -m pytest --continue-on-collection-errors`;
}

function dotnet(repository: Repository): string | undefined {
	const isThere = repository.names.some((name) => /\.(slnx?|[cf]sproj|vbproj)$/.test(name));
	return isThere ? `dotnet test --logger trx --results-directory ${inReports('trx', repository)}` : undefined;
}

/** Asks the runner behind the script for a report, unless the script has chosen a reporter. */
function npm(repository: Repository): string | undefined {
	const { scripts = [] } =
		repository.facts.project.manifests.find(({ path }) => path === 'package.json') ?? {};
	const line = scripts.find(({ name }) => name === 'test')?.command;
	if (!line || line.includes('no test specified')) return undefined;
	// Arguments reach only the last command of a script.
	const last = line.split(/&&|;|\|\|/).at(-1) ?? '';
	if (/\bvitest\b/.test(last))
		return `npm test -- --reporter=default --reporter=junit --outputFile.junit=${inReports('junit.xml', repository)}`;
	if (/\bjest\b|\breact-scripts test\b/.test(last))
		return `npm test -- --json --outputFile=${inReports('jest.json', repository)}`;
	if (/\bmocha\b/.test(last) && !/ (-R|--reporter)\b/.test(last)) return 'npm test -- --reporter tap';
	if (/\bava\b/.test(last)) return 'npm test -- --tap';
	if (!/\b(node|tsx)\b.* --test\b/.test(line) || line.includes('--test-reporter')) return 'npm test';
	return repository.isWindows
		? 'set "NODE_OPTIONS=--test-reporter=tap" && npm test'
		: 'NODE_OPTIONS=--test-reporter=tap npm test';
}

function make({ facts }: Repository): string | undefined {
	const makefile = facts.project.buildFiles.find(({ tool, path }) => tool === 'Make' && !path.includes('/'));
	const targets = makefile?.steps.flatMap(({ name }) => name.split(' '));
	const target = ['test', 'tests', 'check'].find((name) => targets?.includes(name));
	return target && `make ${target}`;
}
