import { expect, test } from 'vitest';
import { projectOf } from './project-of';

test.each([
	[
		'.github/workflows/ci.yml',
		'ci GitHub Actions',
		`on: push
jobs:
  test:
    steps:
      - uses: actions/checkout@v4
      - run: |
          # Quietly
          npm ci \\
            --silent
          npm test
      - uses: codecov/codecov-action@v5
  ship:
    uses: ./.github/workflows/ship.yml`,
		[
			'test: npm ci --silent; npm test; uses codecov/codecov-action',
			'ship: uses ./.github/workflows/ship.yml',
		],
	],
	[
		'.gitlab-ci.yml',
		'ci GitLab CI',
		'stages: [test]\nvariables: { A: b }\n.base: &base\n  script: [make]\ntest:\n  <<: *base\n  after_script: !reference [.base, script]',
		['test: make'],
	],
	[
		'.circleci/config.yml',
		'ci CircleCI',
		'jobs:\n  test:\n    steps: [checkout, { run: make }, { run: { command: make test } }]',
		['test: make; make test'],
	],
	[
		'azure-pipelines.yml',
		'ci Azure Pipelines',
		'stages:\n- jobs:\n  - job: test\n    steps: [{ script: make }]',
		['test: make'],
	],
	['.travis.yml', 'ci Travis CI', 'language: c\nscript: make', ['script: make']],
	[
		'bitbucket-pipelines.yml',
		'ci Bitbucket Pipelines',
		'pipelines:\n  branches:\n    main:\n    - step: { script: [make] }',
		['main: make'],
	],
	[
		'Jenkinsfile',
		'ci Jenkins',
		"pipeline { stages { stage('Test') { steps { sh 'make test' } } } }",
		['Test: make test'],
	],
	[
		'Dockerfile',
		'container Docker',
		'ARG NODE_VERSION=22\nFROM --platform=linux/amd64 node:${NODE_VERSION} AS build\nRUN <<EOF\nfrom x import y\nEOF\nfrom nginx\nEXPOSE 80\nCMD ["nginx", \\\n  "-g"]',
		['build: FROM node:22', 'stage 2: FROM nginx; EXPOSE 80; CMD ["nginx", "-g"]'],
	],
	[
		'docker-compose.yml',
		'container Docker Compose',
		'services:\n  web:\n    build: { context: . }\n    ports: [22:22]\n    depends_on: { db: { condition: service_healthy } }\n  db:\n    image: postgres:17',
		['web: build .; ports 22:22; needs db', 'db: image postgres:17'],
	],
	[
		'Makefile',
		'build Make',
		'CC := gcc\nURL = http://localhost\n.PHONY: all\nall: build test ## Everything\nbuild: FLAGS=-g\nbuild:\n\t@$(CC) main.c\n%.o: %.c\n\tcc $<',
		['all: needs build test', 'build: $(CC) main.c'],
	],
	['justfile', 'build just', 'port := "80"\nserve host="localhost":\n    cargo run', ['serve: cargo run']],
	[
		'Taskfile.yml',
		'build Task',
		'tasks:\n  build:\n    cmds: [go build, { cmd: go vet }]',
		['build: go build; go vet'],
	],
	[
		'CMakeLists.txt',
		'build CMake',
		'add_library(money money.c)\nadd_library(Shop::money ALIAS money)',
		['money: library'],
	],
	[
		'tox.ini',
		'build tox',
		'[tox]\nenvlist = py\n[testenv:lint]\ncommands =\n  ruff check',
		['lint: ruff check'],
	],
	['Procfile', 'build Procfile', 'web: gunicorn app:app', ['web: gunicorn app:app']],
])('%s gives its steps', async (path, kind, text, steps) => {
	const { buildFiles } = await projectOf({ [path]: text, [`examples/one/${path}`]: text });
	expect(buildFiles.map(({ role, tool }) => `${role} ${tool}`)).toEqual([kind]);
	expect(buildFiles[0].steps.map(({ name, detail }) => `${name}: ${detail}`)).toEqual(steps);
});

test('a broken workflow is a warning', async () => {
	const { buildFiles, warnings } = await projectOf({ '.github/workflows/ci.yml': 'jobs:\n  a: b: c' });
	expect(buildFiles).toEqual([]);
	expect(warnings).toEqual(['.github/workflows/ci.yml is not valid YAML (line 2), so it was left out.']);
});

test('variables come from samples, Dockerfiles and Compose files', async () => {
	const { environment } = await projectOf({
		'.env': 'REAL=1',
		'.env.example': '# OLD=1\nexport PORT=3000 # of the API\nNAME="My shop"\nEMPTY=\nTOKEN_TTL=60',
		Dockerfile: 'FROM node\nENV MODE=production \\\n  TITLE="a b"\nENV LANG en GB',
		'compose.yml':
			'services:\n  a:\n    image: a:${TAG:-latest}\n    environment: [DEBUG=1, PASSED]\n  b:\n    environment:\n      HOST: ${HOST:-db}',
	});
	expect(environment.map(({ path, name, fallback }) => `${path} ${name} ${fallback ?? '-'}`)).toEqual([
		'.env.example PORT 3000',
		'.env.example NAME My shop',
		'.env.example EMPTY -',
		'.env.example TOKEN_TTL 60',
		'Dockerfile MODE production',
		'Dockerfile TITLE a b',
		'Dockerfile LANG en GB',
		'compose.yml DEBUG 1',
		'compose.yml PASSED -',
		'compose.yml HOST db',
		'compose.yml TAG latest',
	]);
});

test('no secret is kept, wherever it stands', async () => {
	const secret = 'hunter2hunter2';
	const project = await projectOf({
		'.env.example': `DB_PASSWORD=${secret}\nSALT="${secret}"\nDATABASE_URL=postgres://app:${secret}@db/shop\nLICENCE=${secret}${secret}\nA="open\nB=${secret}"`,
		Dockerfile: `ARG NPM_TOKEN=${secret}\nFROM node\nENV JWT ${secret}${secret}\nCMD ["serve", "--password", "${secret}"]`,
		'compose.yml': `services:\n  cache:\n    command: redis-server --requirepass ${secret}\n    environment:\n      PASS: \${REDIS_PASS:-${secret}}`,
		'.github/workflows/ci.yml': `jobs:\n  a:\n    steps:\n      - run: export API_KEY=${secret}`,
		Makefile: `seed:\n\t@DB_PASSWORD=${secret} ./seed;`,
		'package.json': {
			scripts: { ship: `API_SECRET=${secret} node ship.js` },
			dependencies: {
				a: `git+https://me:${secret}@example.com/a.git`,
				b: `git+https://${secret}@example.com/b.git`,
			},
		},
		'pyproject.toml': `password = ${secret}`,
	});
	expect(JSON.stringify(project)).not.toContain('hunter2');
	expect(project.environment).toContainEqual({ name: 'DB_PASSWORD', path: '.env.example' });
	expect(project.manifests[0].scripts[0].command).toMatch(/^API_SECRET=\S+ node ship\.js$/);
});

test('a password with a # in it is masked whole', async () => {
	const { environment } = await projectOf({
		'.env.example': 'DATABASE_URL=postgres://app:hunter2#x@db/shop',
	});
	expect(environment.map(({ name }) => name)).toEqual(['DATABASE_URL']);
	expect(JSON.stringify(environment)).not.toContain('hunter2');
});

test("variables come from Spring's settings", async () => {
	const path = 'src/main/resources/application-mysql.properties';
	const text =
		'# ${OLD}\nurl=${MYSQL_URL:jdbc:mysql://db/shop}\npassword=${MYSQL_PASS:hunter2}\nschema=${database}';
	expect((await projectOf({ [path]: text, 'src/main/java/A.java': 'class A {}' })).environment).toEqual([
		{ name: 'MYSQL_URL', path, fallback: 'jdbc:mysql://db/shop' },
		{ name: 'MYSQL_PASS', path },
	]);
});
