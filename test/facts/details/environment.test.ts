import { expect, test } from 'vitest';
import { factsOf, fileOf } from '../facts-of';
import { detailsOf } from './details-of';

const variablesOf = (files) =>
	detailsOf(files, ({ environment }) =>
		environment?.map(({ name, fallback }) => (fallback ? `${name}=${fallback}` : name)),
	);

test.each([
	[
		'a.ts',
		`const port = parseInt(process.env.PORT as string) || 3000;
		const host = process.env['HOST'] ?? process.env.HOSTNAME ?? 'localhost';
		const { MODE, LEVEL = 'info', REGION: region = 'eu', ...others } = process.env;
		const NAME = 'APP_NAME';
		use(process.env[NAME], process.env?.['LANG'], import.meta.env.VITE_URL, Deno.env.get('HOME'));
		use(this.configService.get<number>('POOL', 5), process.env.EDITOR?.trim() || 'vi');
		if (process.env.CI || force) run();
		process.env.SET = '1'; delete process.env.GONE; process.env.hasOwnProperty('X');
		use(config.env.OTHER, process.env[name], 'process.env.QUOTED'); // process.env.COMMENT`,
		[
			'PORT=3000',
			'HOST=process.env.HOSTNAME',
			"HOSTNAME='localhost'",
			'MODE',
			"LEVEL='info'",
			"REGION='eu'",
			'APP_NAME',
			'LANG',
			'VITE_URL',
			'HOME',
			'POOL=5',
			"EDITOR='vi'",
			'CI',
		],
	],
	['a.vue', `<template>{{ process.env.NOT }}</template>\n<script>const a = process.env.A</script>`, ['A']],
	[
		'a.py',
		`import os\nfrom os import environ\na = os.environ["A"]\nb = os.getenv("B", "b")\nc = os.environ.get("C", default=3)
d = environ.get("D") or "d"\ne = env.bool("E", False)\nos.environ["SET"] = "1"\ndel os.environ["GONE"]\nf = request.environ["HTTP_HOST"]`,
		['A', 'B="b"', 'C=3', 'D="d"', 'E=False'],
	],
	[
		'settings.py',
		`from pydantic_settings import BaseSettings\nclass Settings(BaseSettings):\n    model_config = SettingsConfigDict(env_prefix="shop_")
    port: int = 80\n    url: str = Field(..., alias="DATABASE_URL")\n    LIMIT: ClassVar[int] = 1`,
		['SHOP_PORT=80', 'DATABASE_URL'],
	],
	[
		'a.go',
		`package a\nimport "os"\nconst key = "KEYED"\nfunc f() {
			port := os.Getenv("PORT")
			if port == "" { port = "80" }
			host, ok := os.LookupEnv("HOST")
			if !ok { host = "localhost" }
			use(os.Getenv(key), cmp.Or(os.Getenv("MODE"), "dev"), getEnv("LEVEL", "info"))
			os.Setenv("SET", "1")
			t.Setenv("SET", "1")
		}`,
		['PORT="80"', 'HOST="localhost"', 'KEYED', 'MODE="dev"', 'LEVEL="info"'],
	],
	[
		'a.rs',
		`fn f() { let a = std::env::var("A").unwrap_or_else(|_| "a".into()); let b = env::var_os("B");
			let c = env!("C", "why"); Command::new("x").env("SET", "1"); env::set_var("SET", "1"); }`,
		['A="a".into()', 'B', 'C'],
	],
	[
		'A.java',
		`class A { @Value("\${PORT:80}") int port; @Value("\${shop.name}") String name;
			void f() { System.getenv("A"); System.getenv().getOrDefault("B", "b");
			Optional.ofNullable(System.getenv("C")).orElse("c"); } }`,
		['PORT="80"', 'A', 'B="b"', 'C="c"'],
	],
	[
		'a.kt',
		`val a = System.getenv("A") ?: "a"\nval b = System.getenv("B") ?: error("no")\nval c = System.getenv()["C"]`,
		['A="a"', 'B', 'C'],
	],
	[
		'A.cs',
		`class A { void F() { var a = Environment.GetEnvironmentVariable("A", Target.User) ?? "a";
			var b = Environment.GetEnvironmentVariable("B") ?? throw new E(); } }`,
		['A="a"', 'B'],
	],
	['a.c', `void f(void) { char *a = getenv("A"); setenv("SET", "1", 1); }`, ['A']],
	['a.cpp', `void f() { auto a = std::getenv("A"); }`, ['A']],
	[
		'a.rb',
		`a = ENV["A"] || "a"\nb = ENV.fetch("B", 2)\nc = ENV.fetch("C") { 3 }\nENV["D"] ||= "d"\nENV["SET"] = "1"`,
		['A="a"', 'B=2', 'C=3', 'D="d"'],
	],
	[
		'a.php',
		`<?php $a = $_ENV['A'] ?? 'a'; $b = getenv('B', true) ?: 'b'; $c = env('C', 'c');`,
		["A='a'", "B='b'", "C='c'"],
	],
	[
		'a.swift',
		`let a = ProcessInfo.processInfo.environment["A"] ?? "a"\nlet b = Environment.get("B")`,
		['A="a"', 'B'],
	],
	[
		'a.dart',
		`final a = Platform.environment['A'] ?? 'a';\nconst b = String.fromEnvironment('B', defaultValue: 'b');`,
		["A='a'", "B='b'"],
	],
	['schema.prisma', `datasource db {\n  url = env("DATABASE_URL") // env("NOT")\n}`, ['DATABASE_URL']],
])('the variables that %s reads', async (path, text, expected) => {
	expect(await variablesOf({ [path]: text })).toEqual({ [path]: expected });
});

test('a read has its line and its symbol', async () => {
	const facts = await factsOf({
		'a.ts': `class A {\n\tstart() {\n\t\treturn process.env.PORT ?? 80;\n\t}\n}`,
	});
	expect(fileOf(facts, 'a.ts').details).toEqual({
		environment: [{ name: 'PORT', line: 3, symbol: 'A.start', fallback: '80' }],
	});
});

test('a fallback that may be a secret is never kept', async () => {
	const found = await variablesOf({
		'a.ts': `use(process.env.JWT_SECRET || 'hunter', process.env.TOKEN ?? 'abc', process.env.HASH_SALT || 'sea');
			use(process.env.DB_PASSWORD || 123456, process.env.OTHER || 'q8Zx7Lp2Vn4Rt9Ks1Wd');
			use(process.env.URL || 'postgres://shop:hunter2@db/shop');
			use(process.env.API_KEY || '', process.env.SECRET || readSecret(), process.env.TOKEN_LIFE || '7d');`,
	});
	expect(found['a.ts']).toEqual([
		...['JWT_SECRET', 'TOKEN', 'HASH_SALT', 'DB_PASSWORD', 'OTHER'].map((name) => `${name}=***masked***`),
		"URL='postgres://shop:***masked***@db/shop'",
		"API_KEY=''",
		'SECRET=readSecret()',
		"TOKEN_LIFE='7d'",
	]);
});
