import { expect, test } from 'vitest';
import { projectOf } from './project-of';

const pom = (...names) =>
	`<project><dependencies>${names
		.map((name) => name.split(':'))
		.map(
			([group, artifact]) =>
				`<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId></dependency>`,
		)
		.join('')}</dependencies></project>`;
const java = (name) => `import ${name};\nclass A {}`;

/** Each row has manifests, then for each dependency a file's name and its text. No other may import it. */
test.each([
	[
		'npm',
		{
			'package.json': {
				dependencies: { '@acme/ui': '1', zod3: 'npm:zod@3', events: '3', '@types/estree': '1' },
			},
			'n.ts': "import 'node:events';",
		},
		{
			'@acme/ui': ['a.ts', "import '@acme/ui/button';"],
			zod: ['b.ts', "import 'zod3';"],
			events: ['c.js', "require('events');"],
			'@types/estree': ['d.ts', "import type { Node } from 'estree';"],
		},
	],
	[
		'Python',
		{
			'requirements.txt':
				'PyYAML\nFlask-Login\npython-slugify\ngoogle-cloud-storage\ngoogle-cloud-pubsub\npsycopg2-binary',
		},
		{
			PyYAML: ['a.py', 'import yaml'],
			'Flask-Login': ['b.py', 'from flask_login.utils import login_user'],
			'python-slugify': ['c.py', 'import slugify'],
			'google-cloud-storage': ['d.py', 'from google.cloud import storage'],
			'google-cloud-pubsub': ['e.py', 'import google.cloud.pubsub'],
			'psycopg2-binary': ['f.py', 'import psycopg2.extras'],
		},
	],
	[
		'Go',
		{
			'go.mod':
				'module shop\nrequire (\ngithub.com/aws/sdk v1.0.0\ngithub.com/aws/sdk/service/s3 v1.0.0 // indirect\n)',
		},
		{
			'github.com/aws/sdk': ['a.go', 'package shop\nimport "github.com/aws/sdk/config"'],
			'github.com/aws/sdk/service/s3': ['b.go', 'package shop\nimport "github.com/aws/sdk/service/s3/types"'],
		},
	],
	[
		'Rust',
		{
			'Cargo.toml':
				'[package]\nname = "shop"\n[dependencies]\naho-corasick = "1"\nmap = { package = "memmap2", version = "0.9" }',
		},
		{
			'aho-corasick': ['src/lib.rs', 'use aho_corasick::Match;'],
			memmap2: ['src/main.rs', 'use map::Mmap;'],
		},
	],
	[
		'Java',
		{
			'pom.xml': pom(
				'com.google.guava:guava',
				'com.fasterxml.jackson.core:jackson-databind',
				'com.fasterxml.jackson.core:jackson-core',
				'com.squareup.okhttp3:okhttp',
				'org.testcontainers:testcontainers-junit-jupiter',
				'org.junit.jupiter:junit-jupiter-api',
				'org.apache.commons:commons-lang3',
				'org.apache.commons:commons-text',
			),
		},
		{
			'com.google.guava:guava': ['A.java', java('com.google.common.collect.Lists')],
			'com.fasterxml.jackson.core:jackson-databind': [
				'B.java',
				java('com.fasterxml.jackson.databind.ObjectMapper'),
			],
			'com.fasterxml.jackson.core:jackson-core': ['C.java', java('com.fasterxml.jackson.core.JsonParser')],
			'com.squareup.okhttp3:okhttp': ['D.java', java('okhttp3.Call')],
			'org.junit.jupiter:junit-jupiter-api': ['E.java', java('static org.junit.jupiter.api.Assertions.fail')],
			'org.apache.commons:commons-lang3': ['F.java', java('org.apache.commons.lang3.StringUtils')],
			'org.apache.commons:commons-text': ['G.java', java('org.apache.commons.text.*')],
		},
	],
	[
		'C#',
		{
			'Shop.csproj': `<Project><ItemGroup>${[
				'Newtonsoft.Json',
				'Serilog.AspNetCore',
				'AWSSDK.S3',
				'Microsoft.Extensions.Logging.Console',
			]
				.map((name) => `<PackageReference Include="${name}" />`)
				.join('')}</ItemGroup></Project>`,
			'N.cs': 'using Microsoft.Extensions.Logging;\nusing System.Linq;',
		},
		{
			'Newtonsoft.Json': ['A.cs', 'using Newtonsoft.Json.Linq;'],
			'Serilog.AspNetCore': ['B.cs', 'using Serilog;'],
			'AWSSDK.S3': ['C.cs', 'using Amazon.S3.Model;'],
		},
	],
	[
		'Ruby',
		{ Gemfile: 'gem "rails"\ngem "net-ssh"\ngem "kit", require: "toolbox"' },
		{
			rails: ['a.rb', 'require "active_support/core_ext"'],
			'net-ssh': ['b.rb', 'require "net/ssh"'],
			kit: ['c.rb', 'require "toolbox"'],
		},
	],
	[
		'PHP',
		{
			'composer.json': {
				require: {
					'symfony/http-foundation': '7',
					'symfony/console': '7',
					'nesbot/carbon': '3',
					'acme/odd': '1',
				},
			},
			'composer.lock': {
				packages: [{ name: 'acme/odd', autoload: { 'psr-4': { 'Strange\\Name\\': 'src' } } }],
			},
		},
		{
			'symfony/http-foundation': ['a.php', '<?php use Symfony\\Component\\HttpFoundation\\Request;'],
			'nesbot/carbon': ['b.php', '<?php use Carbon\\Carbon;'],
			'acme/odd': ['c.php', '<?php use Strange\\Name\\Thing;'],
		},
	],
	[
		'Dart',
		{ 'pubspec.yaml': 'name: shop\ndependencies:\n  http: any' },
		{ http: ['lib/a.dart', "import 'package:http/http.dart';"] },
	],
	[
		'Swift',
		{
			'Package.swift': `let package = Package(name: "Shop", dependencies: [
				.package(url: "https://github.com/apple/swift-log", from: "1.0.0"),
				.package(url: "https://github.com/apple/swift-argument-parser", from: "1.0.0")],
				targets: [.target(name: "Shop", dependencies: [.product(name: "Logging", package: "swift-log")])])`,
		},
		{
			'apple/swift-log': ['Sources/Shop/A.swift', 'import Logging'],
			'apple/swift-argument-parser': ['Sources/Shop/B.swift', 'import ArgumentParser'],
		},
	],
])('%s imports are matched with their dependencies', async (_, manifests, uses) => {
	const { dependencies } = await projectOf({ ...manifests, ...Object.fromEntries(Object.values(uses)) });
	const imported = dependencies.filter(({ importers }) => importers.length > 0);
	expect(Object.fromEntries(imported.map(({ name, importers }) => [name, importers]))).toEqual(
		Object.fromEntries(Object.entries(uses).map(([name, [path]]) => [name, [path]])),
	);
	expect(imported.filter(({ manifests: declaring }) => declaring.length === 0)).toEqual([]);
});

test('with no manifest, the imports tell the dependencies', async () => {
	const { dependencies } = await projectOf({
		'app.py': 'import os, yaml, inhouse\nfrom werkzeug.routing import Map',
		'test_app.py': 'import pytest, yaml',
	});
	expect(dependencies).toMatchObject([
		{ name: 'inhouse', scope: 'runtime', manifests: [] },
		{ name: 'pytest', scope: 'dev' },
		{
			name: 'pyyaml',
			scope: 'runtime',
			importedAs: ['yaml'],
			importers: ['app.py', 'test_app.py'],
			registryUrl: 'https://pypi.org/project/pyyaml/',
		},
		{ name: 'werkzeug', docsUrl: 'https://werkzeug.palletsprojects.com/' },
	]);
	expect(dependencies[0]).not.toHaveProperty('registryUrl');
});

test("Deno's imports carry their registry and range", async () => {
	const { dependencies } = await projectOf({
		'mod.ts': "import 'jsr:@std/path@^1.0/join';\nimport 'npm:express@5';",
	});
	expect(dependencies).toMatchObject([
		{ ecosystem: 'jsr', name: '@std/path', range: '^1.0', registryUrl: 'https://jsr.io/@std/path' },
		{ ecosystem: 'npm', name: 'express', range: '5' },
	]);
});

test('a Go module that only tests import is for development', async () => {
	const { dependencies } = await projectOf({
		'go.mod': 'module shop\nrequire github.com/stretchr/testify v1.10.0',
		'shop.go': 'package shop',
		'shop_test.go': 'package shop\nimport "github.com/stretchr/testify/assert"',
	});
	expect(dependencies).toMatchObject([{ scope: 'dev', importers: ['shop_test.go'] }]);
});
