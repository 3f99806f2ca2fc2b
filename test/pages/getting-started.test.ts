import { expect, test } from 'vitest';
import { purposeOfCommand } from '../../src/facts/project/build/command-purpose';
import { projectOf } from '../facts/project/project-of';
import { audit } from '../harness/audit';
import { makeFolder } from '../harness/sources';
import { TestVault } from '../harness/vault';

const fenced = (text: string, language = 'sh') => `\`\`\`${language}\n${text}\n\`\`\``;

const WORKFLOW = `jobs:
  test:
    strategy: { matrix: { node: [20, 22] } }
    steps:
      - uses: actions/setup-node@v4
        with: { node-version: '\${{ matrix.node }}' }
      - run: |
          npm ci
          npm test -- --shard \${{ matrix.shard }}
          npm run test:browser
`;

test.each([
	['npm install', 'setup'],
	['npm install shop', 'package'],
	['python -m pip install -r requirements-test.txt', 'setup'],
	['pip install -e .[test]', 'setup'],
	['bin/rails db:migrate', 'setup'],
	['cp .env.example .env', 'setup'],
	['mkdir out && cd out && cmake ..', 'build'],
	['docker compose up --build', 'run'],
	['./mvnw spring-boot:run', 'run'],
	['go run ./cmd/test', 'run'],
	['CI=1 uv run pytest -x', 'test'],
	['bundle exec rspec', 'test'],
	['npm run lint', 'chore'],
	['rails db:drop', 'chore'],
	['git checkout -b test', 'chore'],
	['make shop', undefined],
])('%s is for %s', (command, purpose) => {
	expect(purposeOfCommand(command)).toBe(purpose);
});

test('tool versions come from version files, manifests, CI and images', async () => {
	const { tools, warnings } = await projectOf({
		'.nvmrc': '# pinned\nv20.1\n',
		'.tool-versions': 'ruby 3.3.0 # old\n',
		'package.json': { engines: { node: '>=18' }, packageManager: 'pnpm@9.1.0+sha512.abc' },
		'pyproject.toml': '[project]\nname = "shop"\nrequires-python = ">=3.10"',
		'rust-toolchain.toml': '[toolchain]\nchannel = "1.80"',
		'api/go.mod': 'module shop\ngo 1.22',
		'examples/a/.nvmrc': '12',
		Dockerfile: 'FROM docker.io/library/node:20-alpine AS base\nFROM base\nFROM nginx:${TAG}',
		'.github/workflows/ci.yml': WORKFLOW,
		'index.js': 'run();',
	});
	expect(warnings).toEqual([]);
	expect(tools.map(({ name, version, path }) => `${name} ${version} ${path}`)).toEqual([
		'Node.js v20.1 .nvmrc',
		'Ruby 3.3.0 .tool-versions',
		'Node.js >=18 package.json',
		'pnpm 9.1.0 package.json',
		'Python >=3.10 pyproject.toml',
		'Rust 1.80 rust-toolchain.toml',
		'Go 1.22 api/go.mod',
		'Node.js 20, 22 .github/workflows/ci.yml',
		'Node.js 20-alpine Dockerfile',
	]);
});

test('commands are read from reStructuredText, without their output', async () => {
	const { commands } = await projectOf({
		'README.rst': 'Shop\n====\n\nTests\n~~~~~\n\nRun them all::\n\n  $ tox -e py\n  py: tests passed\n',
		'shop.py': 'run()',
	});
	expect(commands).toEqual([
		{ purpose: 'test', commands: ['tox -e py'], path: 'README.rst', line: 9, under: 'Run them all' },
	]);
});

test('the build note opens with versions and quoted commands, as text and without secrets', async () => {
	const vault = new TestVault();
	await vault.generate(
		makeFolder({
			'package.json': JSON.stringify({ engines: { node: '>=18' }, scripts: { start: 'node index.js' } }),
			'README.md': `# Shop\n## Install\n${fenced('npm install shop')}\n## Deploy\n${fenced('npm run build')}`,
			'CONTRIBUTING.md': [
				'# Contributing\n## Setting up\nFrom [[the root]] <img src=x>:',
				fenced('$ cd web\n$ npm install \\\n  --force\nadded 3 packages', 'console'),
				fenced('DB_PASSWORD=hunter2hunter2 npm run dev'),
				fenced('npm.test()', 'js'),
			].join('\n'),
			'docs/README.md': fenced('yarn start'),
			'.github/workflows/ci.yml': WORKFLOW,
			'index.js': 'run();',
		}),
	);
	const note = vault.read('Wiki/shop/system/build-and-deploy.md');
	expect(note.slice(note.indexOf('## '), note.indexOf('## Scripts'))).toBe(`## Tool versions

| Tool | Version | From |
| --- | --- | --- |
| Node.js | \`>=18\` | package.json |
| Node.js | \`20, 22\` | .github/workflows/ci.yml |

## Get it running

### Set up

- \`cd web\` · \`npm install --force\` — *From the root &lt;img src=x>* (CONTRIBUTING.md:5)
- \`npm ci\` — *CI job test* (.github/workflows/ci.yml:8)

### Run

- \`DB_PASSWORD=***masked*** npm run dev\` — *Setting up* (CONTRIBUTING.md:11)
- Script \`start\`: \`node index.js\` (package.json)

### Test

- \`npm run test:browser\` — *CI job test* (.github/workflows/ci.yml:10)

`);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
});
