import { expect, test } from 'vitest';
import { teardownOf } from '../../../src/features/tests/compose';
import { makeFolder, writeFiles } from '../../harness/sources';
import { dockerDouble, tillWiki } from './testing';

const npm = (script: string) => ({ 'package.json': JSON.stringify({ scripts: { test: script } }) });
const CODE = { 'src/price.js': 'export const round = (cents) => cents;\n' };
const COMPOSE = {
	'docker-compose.test.yml':
		'services:\n  db-test:\n    image: postgres\n  sut:\n    build: .\nvolumes:\n  data:\n',
};

/** In the order in which they win. */
const SIGNS: [runner: string, files: Record<string, string>, command: string][] = [
	['scripts/run-tests.sh', { 'scripts/run-tests.sh': '#!/bin/sh\n' }, 'sh scripts/run-tests.sh'],
	[
		'pytest',
		{ 'pytest.ini': '', '.venv/bin/python': '' },
		'.venv/bin/python -m pytest --continue-on-collection-errors',
	],
	['dotnet', { 'Till.sln': '' }, 'dotnet test --logger trx --results-directory "$CODEBASE_WIKI_REPORTS/trx"'],
	['cargo', { 'Cargo.toml': '' }, 'cargo test --workspace --no-fail-fast'],
	['go', { 'go.mod': 'module till\n' }, 'go test -json ./...'],
	['npm', npm('tsc && jest'), 'npm test -- --json --outputFile="$CODEBASE_WIKI_REPORTS/jest.json"'],
	['make', { Makefile: 'check:\n\t./check\n' }, 'make check'],
];

const explainTargets = async (files: Record<string, string>) =>
	(await (await tillWiki(makeFolder({ ...CODE, ...files }, 'till'))).bench()).commands;

test.each(SIGNS.map(([runner, , command], index) => ({ runner, command, index })))(
	'$runner wins over those after it',
	async ({ runner, command, index }) => {
		const files = Object.assign({}, ...SIGNS.slice(index).map(([, own]) => own));
		expect(await explainTargets(files)).toEqual([{ runner, command }]);
	},
);

test("npm's placeholder and a stray Python test are no runners", async () => {
	expect(
		await explainTargets({ ...npm('echo "Error: no test specified" && exit 1'), 'tools/test_x.py': 'x=1\n' }),
	).toEqual([]);
});

test('Docker and a local runner are both offered', async () => {
	const runners = async (files) =>
		(await explainTargets({ ...COMPOSE, ...files })).map(({ runner }) => runner);
	expect(await runners({ ...npm('ava'), Makefile: 'test:\n\tx\n' })).toEqual(['Docker Compose', 'npm']);
	expect(await runners(SIGNS[0][1])).toEqual(['scripts/run-tests.sh', 'Docker Compose']);
});

test('containers are taken down after a failure and after the time limit, and a failure to is told', async () => {
	const docker = dockerDouble();
	const source = makeFolder(
		{
			...CODE,
			...COMPOSE,
			'up.sh': 'printf "1..1\\nnot ok 1 - rounds\\n"; [ ! -f stuck ] || sleep 60; exit 1',
		},
		'till',
	);
	const wiki = await tillWiki(source, { variables: { PATH: docker.PATH } });
	expect(await wiki.run()).toMatchObject({
		runner: 'Docker Compose',
		open: ['failed, assertion: rounds'],
		warnings: [],
	});
	const [, project] = /-p (codebase-wiki-\w+) /.exec(docker.calls()[0]);
	const calls = [
		`compose -f docker-compose.test.yml -p ${project} up --build --no-log-prefix --exit-code-from sut`,
		`compose -f docker-compose.test.yml -p ${project} down --volumes --remove-orphans`,
	];
	expect(docker.calls()).toEqual(calls);

	writeFiles(source, { stuck: '' });
	const late = await wiki.run(undefined, { minutes: 0.03 });
	expect(docker.calls()).toEqual([...calls, ...calls]);
	expect(late.problems.map(({ message }) => message).join()).toContain('time limit');
	expect(late.warnings).toEqual([
		`Containers may be left, since this failed; run it yourself: docker ${calls[1]}`,
	]);
});

test("volumes that may hold the user's data are left", () => {
	const ours = 'docker compose -f docker-compose.test.yml -p ours';
	expect(teardownOf(`${ours} up`, 'volumes:\n  data:\n    name: shared\n', 'ours')).toBe(`${ours} down`);
	expect(teardownOf('docker-compose --file=ci.yml run --rm app', '', 'ours')).toBe(
		'docker-compose --file=ci.yml down',
	);
	expect(teardownOf('docker compose exec app pytest', '', 'ours')).toBeUndefined();
});
