import { describe, expect, it } from 'vitest';
import { routesOf } from './details-of';

const pathsOf = async (files: Record<string, string>) =>
	(await routesOf(files)).map((route) => route.split(' ')[2]);

describe('constants', () => {
	it('are worked out in Python', async () => {
		const paths = ['OVERDUE', 'settings.API + "/a"', 'Part.BOOKS.value', '"%s/%s" % (LOANS, "b")'].concat(
			['"{}/{name}".format(LOANS, name="c")', 'TABLE["d"]', 'paths.under("e")', 'f"{ROOT}/{{id}}"', 'TWICE'],
			['settings.deep', 'LOOP'],
		);
		expect(
			await pathsOf({
				'paths.py': `import os
LOANS = "/loans"
OVERDUE = LOANS + "/overdue"
TABLE = {"d": f"{LOANS}/d"}
ROOT = os.getenv("ROOT", "/root")
TWICE = "/one"
if os.name: TWICE = "/two"
LOOP = LOOP
class Part(str, Enum):
    BOOKS = "/books"
class Base:
    API: str = "/api"
class Settings(Base):
    @property
    def deep(self): return f"{self.API}/deep"
settings = Settings()
def under(name): return f"{LOANS}/{name}"`,
				'web.py': `import paths
from fastapi import FastAPI
from paths import *
app = FastAPI()
${paths.map((path, index) => `@app.get(${path})\ndef f${index}(): pass`).join('\n')}`,
			}),
		).toEqual(
			'/loans/overdue /api/a /books /loans/b /loans/c /loans/d /loans/e /root/{id} /${TWICE} /api/deep /${LOOP}'.split(
				' ',
			),
		);
	});

	it('are worked out in TypeScript', async () => {
		const paths = [
			'Part.A',
			'ROUTES.users.all',
			"ROUTES.users.one(':id')",
			'Paths.C',
			'config.base',
			'api.root',
		];
		expect(
			await pathsOf({
				'config.ts': "export default { base: process.env.BASE ?? '/base' };",
				'paths.ts': `export enum Part { A = '/a' }
const V = ['', 'v1'].join('/');
export const ROUTES = Object.freeze({ users: { all: V + '/users', one: (id) => \`\${V}/users/\${id}\` } } as const);
export class Paths { static readonly C = \`\${Part.A}/c\`; }
class Api {
	constructor(private base: string) {}
	get root() { return this.base + '/root'; }
}
export const api = new Api('/made');`,
				'app.ts': `import express from 'express';
import config from './config';
import { api, Part, Paths, ROUTES } from './paths';
const app = express();
${paths.map((path) => `app.get(${path}, show);`).join('\n')}`,
			}),
		).toEqual(['/a', '/v1/users', '/v1/users/:id', '/a/c', '/base', '/made/root']);
	});

	it('are worked out in Go, Java, Kotlin and C#', async () => {
		expect(
			await pathsOf({
				'go.mod': 'module shop',
				'go/paths/paths.go': 'package paths\nconst (\nBase = "/go"\nAll = Base + "/all"\n)',
				'go/main.go': `package main
import ("fmt"; "net/http"; "shop/go/paths")
func main() {
	http.HandleFunc(paths.All, all)
	http.HandleFunc(fmt.Sprintf("%s/v%d", paths.Base, 2), all)
}`,
				'java/a/Paths.java': `package a;
public interface Paths {
	String BASE = "/java";
	String ONE = BASE + "/one";
	class Inner { public static final String TWO = BASE + "/two"; }
}`,
				'java/b/Shop.java': `package b;
import a.Paths;
import static a.Paths.ONE;
import org.springframework.web.bind.annotation.*;
class Shop {
	@GetMapping(ONE) void one() {}
	@GetMapping(Paths.Inner.TWO) void two() {}
}`,
				'kotlin/Shop.kt': `package c
import org.springframework.web.bind.annotation.*
const val BASE = "/kotlin"
object Urls {
	const val ONE = "$BASE/one"
}
class Store {
	@GetMapping(Urls.ONE)
	fun one() {}
}`,
				'net/Routes.cs': `static class Routes {
	const string Base = "net";
	public static class Users { public const string All = $"{Base}/users"; }
}`,
				'net/UsersController.cs': `class UsersController : Controller {
	[HttpGet(Routes.Users.All)] public void All() {}
}`,
			}),
		).toEqual(['/go/all', '/go/v2', '/java/one', '/java/two', '/kotlin/one', '/net/users']);
	});
});
