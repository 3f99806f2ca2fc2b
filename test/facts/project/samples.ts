/** For each kind of manifest, a small project and its dependencies as `name range version scope`, with `-` for none. */
export const SAMPLES: Record<string, { files: Record<string, string>; dependencies: string[] }> = {
	'package.json': {
		files: {
			'package.json': JSON.stringify(
				{
					name: 'shop',
					description: 'Café orders',
					dependencies: { express: '^4.18.0', 'generate-password': '^1.7.0', zod3: 'npm:zod@^3.25.0' },
					devDependencies: { vitest: '^3.0.0' },
				},
				null,
				2,
			),
			'package-lock.json': JSON.stringify({
				packages: {
					'': { name: 'shop' },
					'node_modules/express': { version: '4.21.2' },
					'node_modules/other/node_modules/express': { version: '4.0.0' },
					'node_modules/zod3': { name: 'zod', version: '3.25.76' },
				},
			}),
		},
		dependencies: [
			'express ^4.18.0 4.21.2 runtime',
			'generate-password ^1.7.0 - runtime',
			'vitest ^3.0.0 - dev',
			'zod ^3.25.0 3.25.76 runtime',
		],
	},
	'deno.json': {
		files: {
			'deno.json': `{
  // Café orders
  "imports": { "@std/path": "jsr:@std/path@^1.0.0", "color": "npm:chalk@5", "@/": "./src/", },
}`,
			'deno.lock': '{ "specifiers": { "jsr:@std/path@1": "1.0.8", "npm:chalk@5": "5.4.1_peer@1.0.0" } }',
		},
		dependencies: ['@std/path ^1.0.0 1.0.8 runtime', 'chalk 5 5.4.1 runtime'],
	},
	'pyproject.toml': {
		files: {
			'pyproject.toml': `[project]
name = "shop"
description = "Café orders"
dependencies = ["Flask[async] >= 3.0, <4", "tomli; python_version < '3.11'"]
[project.optional-dependencies]
test = ["pytest>=8", "shop[cache]"]
cache = ["redis"]
[dependency-groups]
lint = ["ruff", { include-group = "test" }]
[tool.poetry.dependencies]
python = "^3.10"
httpx = { version = "^0.27", extras = ["http2"] }
[tool.poetry.group.docs.dependencies]
sphinx = "7.*"
`,
			'uv.lock': 'version = 1\n\n[[package]]\nname = "flask"\nversion = "3.1.0"\n',
		},
		dependencies: [
			'Flask >=3.0,<4 3.1.0 runtime',
			'httpx ^0.27 - runtime',
			'pytest >=8 - dev',
			'redis - - runtime',
			'ruff - - dev',
			'sphinx 7.* - dev',
			'tomli - - runtime',
		],
	},
	'requirements.txt': {
		files: {
			'requirements.txt': `# Café orders
--index-url https://packages.example.com/simple
django==5.1.4 \\
    --hash=sha256:0a1b
    # via -r requirements.in
sqlparse==0.5.3
    # via django
django-password>=1.0  # for sign-up
-e git+https://example.com/tools.git#egg=tools
./wheels/local.whl
`,
			'requirements/dev.txt': '-r ../requirements.txt\npytest~=8.0\n',
		},
		dependencies: [
			'django ==5.1.4 5.1.4 runtime',
			'django-password >=1.0 - runtime',
			'pytest ~=8.0 - dev',
			'tools - - runtime',
		],
	},
	'setup.cfg': {
		files: {
			'setup.cfg': `[metadata]
name = shop
version = attr: shop.__version__
description = Café orders

[options]
install_requires =
    click>=8
    # for Windows
    colorama; platform_system == "Windows"

[options.extras_require]
testing = pytest
`,
		},
		dependencies: ['click >=8 - runtime', 'colorama - - runtime', 'pytest - - dev'],
	},
	'setup.py': {
		files: {
			'setup.py': `from setuptools import setup
REQUIRES = ["idna>=2.5",  # it's small
    'certifi']
setup(name="shop", description="Café orders", install_requires=REQUIRES, extras_require={"dev": ["tox"]})
`,
		},
		dependencies: ['certifi - - runtime', 'idna >=2.5 - runtime', 'setuptools - - dev', 'tox - - dev'],
	},
	Pipfile: {
		files: {
			Pipfile: '[packages]\nrequests = "*"\n[dev-packages]\nblack = { version = ">=24" }\n',
			'Pipfile.lock': '{ "default": { "requests": { "version": "==2.32.3" } } }',
		},
		dependencies: ['black >=24 - dev', 'requests * 2.32.3 runtime'],
	},
	'go.mod': {
		files: {
			'go.mod': `// Café orders
module example.com/shop

require github.com/gin-gonic/gin v1.10.0
require (
	example.com/money v0.0.0
	golang.org/x/sys v0.28.0 // indirect
	golang.org/x/tools v0.28.0 // indirect
)
replace example.com/money => ../money
tool golang.org/x/tools/cmd/stringer
`,
		},
		dependencies: [
			'github.com/gin-gonic/gin v1.10.0 v1.10.0 runtime',
			'golang.org/x/tools v0.28.0 v0.28.0 dev',
		],
	},
	'Cargo.toml': {
		files: {
			'Cargo.toml': `[package]
name = "shop"
description = "Café orders"
[workspace.dependencies]
serde = { version = "1.0", features = ["derive"] }
[dependencies]
serde.workspace = true
rand = "0.8"
money = { path = "../money" }
[target.'cfg(unix)'.dependencies]
libc = "0.2"
[dev-dependencies]
insta = "1"
`,
			'Cargo.lock': [
				['rand', '0.8.5'],
				['rand', '0.9.0'],
				['serde', '1.0.217'],
			]
				.map(([name, version]) => `[[package]]\nname = "${name}"\nversion = "${version}"\n`)
				.join('\n'),
		},
		dependencies: [
			'insta 1 - dev',
			'libc 0.2 - runtime',
			'rand 0.8 0.8.5 runtime',
			'serde 1.0 1.0.217 runtime',
		],
	},
	'pom.xml': {
		files: {
			'pom.xml': `<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <groupId>com.acme</groupId><artifactId>shop</artifactId><version>1.10</version>
  <description>Café orders</description>
  <properties><guava.version>33.0-jre</guava.version></properties>
  <modules><module>web</module></modules>
  <dependencyManagement><dependencies>
    <dependency><groupId>com.google.guava</groupId><artifactId>guava</artifactId><version>\${guava.version}</version></dependency>
    <dependency><groupId>org.unused</groupId><artifactId>unused</artifactId><version>1</version></dependency>
  </dependencies></dependencyManagement>
  <dependencies>
    <dependency><groupId>junit</groupId><artifactId>junit</artifactId><version>4.13</version><scope>test</scope></dependency>
  </dependencies>
</project>
`,
			'web/pom.xml': `<project>
  <parent><groupId>com.acme</groupId><artifactId>shop</artifactId><version>1.10</version></parent>
  <artifactId>web</artifactId>
  <dependencies>
    <dependency><groupId>com.google.guava</groupId><artifactId>guava</artifactId></dependency>
    <dependency><groupId>\${project.groupId}</groupId><artifactId>shop</artifactId></dependency>
  </dependencies>
</project>
`,
		},
		dependencies: ['com.google.guava:guava 33.0-jre - runtime', 'junit:junit 4.13 - dev'],
	},
	'build.gradle': {
		files: {
			'build.gradle': `description = 'Café orders'
ext.slf4j = '2.0.16'
buildscript { dependencies { classpath 'com.acme:plugin:1.0' } }
dependencies {
    implementation "org.slf4j:slf4j-api:$slf4j"
    // implementation 'org.gone:gone:1.0'
    api group: 'org.jsoup', name: 'jsoup',
        version: '1.18.3'
    implementation project(':money')
    runtimeOnly("com.h2database:h2:\${h2Version}") { exclude group: 'org.left', module: 'out' }
    testImplementation 'junit:junit:4.+'
    constraints { implementation 'org.only:constrained:1.0' }
}
`,
			'gradle.properties': 'h2Version = 2.3.232\n',
			'gradle.lockfile': 'junit:junit:4.13.2=testCompileClasspath\n',
		},
		dependencies: [
			'com.acme:plugin 1.0 - dev',
			'com.h2database:h2 2.3.232 - runtime',
			'junit:junit 4.+ 4.13.2 dev',
			'org.jsoup:jsoup 1.18.3 - runtime',
			'org.slf4j:slf4j-api 2.0.16 - runtime',
		],
	},
	'build.gradle.kts': {
		files: {
			'build.gradle.kts': `kotlin { sourceSets {
  commonMain.dependencies { implementation(libs.bundles.network) }
  val commonTest by getting {
    dependencies { implementation(kotlin("test")) }
  }
} }
`,
			'gradle/libs.versions.toml': `[versions]
okio = "3.9.1"
[libraries]
square-okio = { module = "com.squareup.okio:okio", version.ref = "okio" }
ktor = "io.ktor:ktor-client-core:3.0.3"
[bundles]
network = ["square-okio", "ktor"]
`,
		},
		dependencies: [
			'com.squareup.okio:okio 3.9.1 - runtime',
			'io.ktor:ktor-client-core 3.0.3 - runtime',
			'org.jetbrains.kotlin:kotlin-test - - dev',
		],
	},
	'Shop.csproj': {
		files: {
			'Shop.csproj': `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><Description>Café orders</Description><JsonVersion>13.0.3</JsonVersion></PropertyGroup>
  <ItemGroup><PackageReference Include="Newtonsoft.Json" Version="$(JsonVersion)" /></ItemGroup>
  <ItemGroup>
    <PackageReference Include="Serilog" />
    <PackageReference Include="StyleCop.Analyzers"><Version>1.1</Version><PrivateAssets>all</PrivateAssets></PackageReference>
  </ItemGroup>
</Project>
`,
			'Directory.Packages.props':
				'<Project><ItemGroup><PackageVersion Include="serilog" Version="4.*" /></ItemGroup></Project>',
			'packages.lock.json': '{ "dependencies": { "net9.0": { "Serilog": { "resolved": "4.2.0" } } } }',
			'tests/Shop.Tests/Shop.Tests.csproj':
				'<Project><ItemGroup><PackageReference Include="xunit" Version="2.9" /></ItemGroup></Project>',
		},
		dependencies: [
			'Newtonsoft.Json 13.0.3 - runtime',
			'Serilog 4.* 4.2.0 runtime',
			'StyleCop.Analyzers 1.1 - dev',
			'xunit 2.9 - dev',
		],
	},
	'composer.json': {
		files: {
			'composer.json': `{
  "description": "Café orders",
  "require": { "php": "^8.2", "ext-json": "*", "monolog/monolog": "^3.0" },
  "require-dev": { "phpunit/phpunit": "^11" }
}`,
			'composer.lock': '{ "packages": [{ "name": "monolog/monolog", "version": "3.8.1" }] }',
		},
		dependencies: ['monolog/monolog ^3.0 3.8.1 runtime', 'phpunit/phpunit ^11 - dev'],
	},
	Gemfile: {
		files: {
			Gemfile: `source "https://rubygems.org" # Café orders
gem "rails", "~> 8.0", ">= 8.0.1"
gem 'money', path: '../money'
group :development, :test do
  if ENV["CI"]
    gem "simplecov", require: "simplecov/all"
  end
  gem "rspec" unless ENV["FAST"]
end
gem "nokogiri"
gem "pry", :group => :development
`,
			'Gemfile.lock':
				'GEM\n  specs:\n    nokogiri (1.18.1-x86_64-linux)\n    rails (8.0.1)\n      nokogiri (>= 1.6)\n',
		},
		dependencies: [
			'nokogiri - 1.18.1 runtime',
			'pry - - dev',
			'rails ~> 8.0, >= 8.0.1 8.0.1 runtime',
			'rspec - - dev',
			'simplecov - - dev',
		],
	},
	'shop.gemspec': {
		files: {
			'shop.gemspec': `Gem::Specification.new do |spec|
  spec.name = "shop"
  spec.summary = "Café orders"
  spec.add_dependency "rack", ">= 3"
  spec.add_development_dependency("minitest", ["~> 5.0"])
end
`,
			Gemfile: 'gemspec\ngem "rake"\n',
		},
		dependencies: ['minitest ~> 5.0 - dev', 'rack >= 3 - runtime', 'rake - - dev'],
	},
	'mix.exs': {
		files: {
			'mix.exs': `defmodule Shop.MixProject do
  @plug "~> 1.14"
  def project, do: [app: :shop, description: "Café orders", deps: deps()]
  def application, do: [mod: {Shop.Application, []}, env: [{:not_a_package, "1"}]]
  defp deps do
    [
      {:plug, @plug},
      {:money, in_umbrella: true},
      {:credo, "~> 1.7", only: [:dev, :test], runtime: false}
    ]
  end
end
`,
			'mix.lock': '%{\n  "plug": {:hex, :plug, "1.16.1", "40c7", [:mix], [], "hexpm", "a13f"},\n}\n',
		},
		dependencies: ['credo ~> 1.7 - dev', 'plug ~> 1.14 1.16.1 runtime'],
	},
	'pubspec.yaml': {
		files: {
			'pubspec.yaml': `name: shop
description: Café orders
dependencies:
  flutter:
    sdk: flutter
  http: ^1.2.0
  path:
  money:
    path: ../money
dev_dependencies:
  lints: 5.10
`,
			'pubspec.lock':
				'packages:\n  flutter:\n    source: sdk\n    version: "0.0.0"\n  http:\n    version: "1.2.2"\nsdks:\n  dart: ">=3.0.0"\n',
		},
		dependencies: [
			'flutter - - runtime',
			'http ^1.2.0 1.2.2 runtime',
			'lints 5.10 - dev',
			'path - - runtime',
		],
	},
	'Package.swift': {
		files: {
			'Package.swift': `// Café orders
import PackageDescription
let package = Package(
  name: "Shop",
  dependencies: [
    .package(url: "https://github.com/apple/swift-log.git", from: "1.6.0"),
    .package(url: "https://github.com/Quick/Nimble", .upToNextMinor(from: "13.0.0")),
    .package(url: "https://git.example.com/tax.git", "1.0.0"..<"2.0.0"),
    .package(path: "../Money"),
  ],
  targets: [
    .target(name: "Shop", dependencies: [.product(name: "Logging", package: "swift-log")]),
    .testTarget(name: "ShopTests", dependencies: [.product(name: "Nimble", package: "Nimble")]),
  ]
)
`,
			'Package.resolved': '{ "pins": [{ "identity": "swift-log", "state": { "version": "1.6.2" } }] }',
		},
		dependencies: [
			'apple/swift-log from 1.6.0 1.6.2 runtime',
			'Quick/Nimble upToNextMinor 13.0.0 - dev',
			'tax 1.0.0..<2.0.0 - runtime',
		],
	},
};
