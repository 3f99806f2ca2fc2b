import { expect, test } from 'vitest';
import { detailsOf, routesOf } from './details-of';

const withoutHandlers = (routes: string[]) => routes.map((route) => route.replace(/ > \S+/, ''));

/** Each as `METHOD /path: first > second (condition) < after`. */
async function chainsOf(files: Record<string, string>): Promise<string[]> {
	const found = await detailsOf(files, ({ routes }) =>
		routes?.map(({ method, path, middleware }) => {
			const steps = middleware.map(
				({ name, condition, isAfter }) =>
					`${isAfter ? 'after ' : ''}${name}${condition ? ` (${condition})` : ''}`,
			);
			return `${method} ${path}: ${steps.join(', ')}`;
		}),
	);
	return Object.values(found).flat();
}

test('NestJS: a global prefix, versions, and the paths of modules', async () => {
	const files = {
		'src/shelf.controller.ts': `import { Controller, Get, Version, VERSION_NEUTRAL } from '@nestjs/common';
			@Controller('shelves')
			export class ShelfController {
				@Get('free') free() {}
				@Version(['2', '3']) @Get() all() {}
			}
			@Controller({ path: 'health', version: VERSION_NEUTRAL })
			export class HealthController { @Get() check() {} }`,
		'src/stock.module.ts': `import { Module } from '@nestjs/common';
			import { ShelfController } from './shelf.controller';
			@Module({ controllers: [ShelfController] })
			export class StockModule {}`,
		'src/routes.ts': `import { Routes } from '@nestjs/core';
			import { StockModule } from './stock.module';
			export const routes: Routes = [{ path: 'depot', children: [{ path: 'stock', module: StockModule }] }];`,
		'src/main.ts': `import { NestFactory } from '@nestjs/core';
			const app = await NestFactory.create(AppModule);
			app.setGlobalPrefix('api');
			app.enableVersioning({ type: VersioningType.URI, defaultVersion: '1' });`,
	};
	expect(withoutHandlers(await routesOf(files, 'NestJS'))).toEqual([
		'GET /api/v1/depot/stock/shelves/free',
		'GET /api/v2/depot/stock/shelves',
		'GET /api/v3/depot/stock/shelves',
		'GET /api/health',
	]);
});

test('Spring: mappings on interfaces and base classes are served by their controllers', async () => {
	const java = (code: string) => `package zoo;\nimport org.springframework.web.bind.annotation.*;\n${code}`;
	const files = {
		'Base.java': java('@RequestMapping("${root:/api}") abstract class Base {}'),
		'FeedApi.java': java(
			'@RequestMapping("/old") interface FeedApi {\n@GetMapping("/today") String today();\n}',
		),
		'FeedClient.java': java('@FeignClient("feeds") interface FeedClient extends FeedApi {}'),
		'Feeds.java': java(`@RestController @RequestMapping("/feeds") class Feeds implements FeedApi {
			@Secured("KEEPER") public String today() { return ""; }
		}`),
		'Pens.java': java('@RestController class Pens extends Base {\n@GetMapping("/pens") void all() {}\n}'),
	};
	expect(await routesOf(files, 'Spring')).toEqual([
		'GET /feeds/today > Feeds.java#Feeds.today [Secured("KEEPER")]',
		'GET /api/pens > Pens.java#Pens.all',
	]);
});

test('Spring: the context path and placeholders come from the settings of the module', async () => {
	const controller = `import org.springframework.web.bind.annotation.*;
@RequestMapping("\${api.root}") class A {\n@GetMapping("/\${hook.token}") void a() {}\n}`;
	const files = {
		'a/src/main/java/A.java': controller,
		'a/src/main/resources/application.properties':
			'server.servlet.context-path=/a\napi.root=/v1\nhook.token=abc',
		'b/src/main/java/A.java': controller,
		'b/src/main/resources/application.yml':
			'server:\n  servlet.context-path: ${ROOT:/b}\napi:\n  root: v2\n---\napi.root: v3',
	};
	expect(withoutHandlers(await routesOf(files, 'Spring'))).toEqual([
		'GET /a/v1/${hook.token}',
		'GET /b/v2/${hook.token}',
	]);
});

test('routers that a table mounts, and those of Flask-RESTX', async () => {
	const files = {
		'a.js': `import express from 'express';
const router = express.Router();
const pets = express.Router();
const toys = express.Router();
pets.get('/:id', show);
toys.get('/', show);
[{ path: '/pets', route: pets }].forEach((one) => router.use(one.path, one.route));
const more = [{ at: '/toys', toys }];
for (const { at, toys } of more) router.use(at, toys);`,
		'b.py': `from flask import Blueprint
from flask_restx import Api, Namespace
api = Api(Blueprint("a", "a", url_prefix="/api"), prefix="/v1")
cats = Namespace("cats")
api.add_namespace(cats)
@cats.route("/<id>")
class Cat:
    def put(self): pass
api.add_resource(Cat, "/cat")`,
	};
	expect(withoutHandlers(await routesOf(files))).toEqual([
		'Express: GET /pets/:id',
		'Express: GET /toys',
		'Flask: PUT /api/v1/cats/<id>',
		'Flask: PUT /api/v1/cat',
	]);
});

test('chi: nested routers, groups, mounts and fields', async () => {
	const files = {
		'go.mod': 'module kiosk',
		'main.go': `package main
			import ("net/http"; "github.com/go-chi/chi/v5"; "kiosk/admin")
			func main() {
				r := chi.NewRouter()
				r.Route("/kiosk", func(r chi.Router) {
					r.Get("/tickets", list)
					r.Group(func(r chi.Router) {
						r.Use(auth)
						r.With(paid).Method(http.MethodPost, "/tickets", buy)
					})
					r.Route("/maps", maps)
					r.HandleFunc("/any", list)
				})
				r.Mount("/admin", staff(admin.Routes(db)))
				cache.Get("/tickets", into)
				s := &server{router: r}
			}
			func maps(r chi.Router) { r.Get("/", list) }`,
		'more.go': `package main\nfunc (s *server) more() { s.router.Get("/more", list) }`,
		'admin/admin.go': `package admin
			import "github.com/go-chi/chi/v5"
			func Routes(db DB) chi.Router {
				r := chi.NewRouter()
				r.Delete("/users/{id}", drop)
				return r
			}`,
	};
	expect(withoutHandlers(await routesOf(files, 'chi'))).toEqual([
		'DELETE /admin/users/{id} [staff]',
		'GET /kiosk/tickets',
		'POST /kiosk/tickets [auth, paid]',
		'ANY /kiosk/any',
		'GET /kiosk/maps',
		'GET /more',
	]);
});

test('gorilla/mux, Echo, Fiber and Koa: subrouters and groups', async () => {
	const files = {
		'a/main.go': `package main
			import ("net/http"; "github.com/gorilla/mux")
			func main() {
				r := mux.NewRouter().StrictSlash(true)
				api := r.PathPrefix("/api").Subrouter()
				api.HandleFunc("/a", show).Methods(http.MethodGet, "PUT").Name("a")
				api.Use(auth)
				add(api.PathPrefix("/v2").Subrouter())
				r.Methods("POST").Path("/b").HandlerFunc(show)
			}
			func add(r *mux.Router) { r.Handle("/c", show) }`,
		'b/main.go': `package main
			import "github.com/labstack/echo/v4"
			func main() {
				e := echo.New()
				add(e.Group("/v1", key))
			}
			func add(g *echo.Group) { g.Group("/d").GET("/:id", show, owner) }`,
		'c/main.go': `package main
			import "github.com/gofiber/fiber/v2"
			func main() {
				app := fiber.New()
				app.Group("/v1").Post("/e", owner, show)
			}`,
		'd/app.js': `import Router from '@koa/router';
			const outer = new Router({ prefix: '/v1' });
			const inner = new Router();
			inner.get('/:id', show);
			outer.use('/f', inner.routes());`,
	};
	expect(withoutHandlers(await routesOf(files))).toEqual([
		'gorilla/mux: GET /api/a [auth]',
		'gorilla/mux: PUT /api/a [auth]',
		'gorilla/mux: POST /b',
		'gorilla/mux: ANY /api/v2/c [auth]',
		'Echo: GET /v1/d/:id [key, owner]',
		'Fiber: POST /v1/e [owner]',
		'Koa: GET /v1/f/:id',
	]);
});

test('Rails: filters in the order that they run, with their conditions', async () => {
	const files = {
		'config/routes.rb': 'resources :posts, only: %i[index show update]',
		'app/controllers/concerns/sessions.rb': `module Sessions
			included do
				before_action :sign_in
			end
			class_methods do
				def open_to_all(**options)
					skip_before_action :sign_in, **options
				end
			end
		end`,
		'app/controllers/application_controller.rb': `class ApplicationController < ActionController::Base
			before_action :profile, if: -> { admin? }
			include Sessions
			after_action :log
			before_action :locale
		end`,
		'app/controllers/posts_controller.rb': `class PostsController < ApplicationController
			open_to_all only: :index
			before_action :find_own_post, only: [:update]
			prepend_before_action :trace, except: :index
			before_action :locale, only: :show
			skip_before_action :profile, only: :update, unless: :slow?
			after_action(only: :show) { count }
		end`,
	};
	const update =
		'trace, profile (if admin? and not skipped (unless slow?)), sign_in, find_own_post, after log';
	expect(await chainsOf(files)).toEqual([
		'GET /posts: profile (if admin?), after log',
		'GET /posts/:id: trace, profile (if admin?), sign_in, locale, after count, after log',
		`PATCH /posts/:id: ${update}`,
		`PUT /posts/:id: ${update}`,
	]);
});

test('middleware that guards nothing is in the chain too', async () => {
	const files = {
		'a.js': `import express from 'express';
			const app = express();
			app.use(cors());
			if (isDev) app.use(trace); else app.use(limit);
			app.get('/a', auth, show);`,
		'b.py': `from fastapi import FastAPI
app = FastAPI(dependencies=[Depends(key)])
app.add_middleware(Inner)
@app.get("/b")
def b(): pass
@app.middleware("http")
async def outer(request, call_next): pass`,
		'site/settings.py': 'MIDDLEWARE = ["a.Security", "a.Session"]',
		'site/urls.py':
			'from django.urls import path\nurlpatterns = [path("c", login_required(show))]\ndef show(r): pass',
	};
	expect(await chainsOf(files)).toEqual([
		'GET /a: cors(), trace (if isDev), limit (unless isDev), auth',
		'GET /b: outer, Inner, Depends(key)',
		'ANY /c: Security, Session, login_required',
	]);
});
