import { expect, test } from 'vitest';
import { factsOf, fileOf } from '../facts-of';
import { routesOf } from './details-of';

test('Express: mounts across files, with the middleware that comes before', async () => {
	const files = {
		'app.ts': `import express from 'express';
			import users from './users';
			import { makeOrders } from './orders';
			import { API } from './paths';
			import { addHealth } from './health';
			const app = express();
			app.use(express.json(), cors());
			app.use('/admin', requireAdmin);
			app.get(['/', '/admin/stats'], (req, res) => res.end());
			addHealth(app);
			app.use(requireLogin);
			app.use(API + '/users', limit(5), users);
			app.use(\`\${API}/orders\`, makeOrders());
			app.use(handleError);`,
		'paths.ts': `export const API = '/api';`,
		'health.ts': `export function addHealth(server) { server.all('/health', report); }\nfunction report() {}`,
		'orders.ts': `import { Router } from 'express';
			class Orders { list() {} }
			export function makeOrders() {
				const router = Router();
				const orders = new Orders();
				router.get('/', orders.list.bind(orders));
				router.post('/', makeHandler(db));
				return router;
			}`,
		'users.ts': `import * as express from 'express';
			const router = express.Router();
			function show() {}
			router.route('/:id').get(asyncHandler(show)).delete([isOwner, audit], withLock(show));
			export default router;`,
	};
	expect(await routesOf(files, 'Express')).toEqual([
		'GET /',
		'GET /admin/stats [requireAdmin]',
		'ANY /health > health.ts#report',
		'GET /api/orders > orders.ts#Orders.list [requireLogin]',
		'POST /api/orders > makeHandler [requireLogin]',
		'GET /api/users/:id > users.ts#show [requireLogin, limit(5)]',
		'DELETE /api/users/:id > users.ts#show [requireLogin, limit(5), isOwner, audit, withLock]',
	]);
});

test('Express: CommonJS, a router in a field, one mounted twice, and a loop', async () => {
	const files = {
		'app.js': `var app = module.exports = require('express')();
			app.use('/v1', require('./routes'));
			app.use('/v2', require('./routes'));
			require('./legacy')(app);`,
		'legacy.js': `module.exports = function (server) { server.get('/old', old.show); };`,
		'routes/index.js': `const router = require('express').Router();
			const tags = require('./tags');
			router.use('/tags', tags);
			router.use('/again', router);
			module.exports = router;`,
		'routes/tags.js': `const { Router } = require('express');\nconst controller = require('../tags');\nmodule.exports = Router().get('/', controller.list);`,
		'tags.js': `exports.list = function () {};`,
		'shop.ts': `import { Router } from 'express';
			export class Shop { router = Router(); constructor() { this.router.put('/shop', this.save); } save() {} }`,
	};
	expect(await routesOf(files, 'Express')).toEqual([
		'GET /old > old.show',
		'GET /v1/tags > tags.js#list',
		'GET /v2/tags > tags.js#list',
		'PUT /shop > shop.ts#Shop.save',
	]);
});

test('a route has its line and its framework', async () => {
	const facts = await factsOf({
		'a.js': `module.exports = (app) => {\n\tapp\n\t\t.post('/a', (req, res) => {});\n};`,
	});
	expect(fileOf(facts, 'a.js').details).toEqual({
		routes: [{ method: 'POST', path: '/a', line: 3, framework: 'Express', guards: [], middleware: [] }],
	});
});

test('maps, clients, settings and tests have no routes', async () => {
	const files = {
		'a.ts': `import express from 'express';
			import axios from 'axios';
			import { api } from './client';
			const app = express();
			const map = new Map();
			app.get('view engine');
			map.get('/x');
			map.delete('/x', other);
			axios.get('/users', config);
			api.post('/users', body);
			request(app).get('/users', (error, response) => {});
			rest.get('/mock', (req, res) => res());
			function send(app) { app.post('/users', body); }
			// app.get('/comment', show);`,
		'client.ts': `import axios from 'axios';\nexport const api = axios.create();\napi.use(retry);`,
		'a.test.ts': `import express from 'express';\nexpress().get('/', (req, res) => {});`,
		'src/pages/Home.tsx': `export default function Home() {}`,
	};
	expect(await routesOf(files)).toEqual([]);
});

test('Fastify: plugins, hooks, options and autoload', async () => {
	const files = {
		'app.ts': `import Fastify from 'fastify';
			import users from './users';
			const app = Fastify().withTypeProvider<Types>();
			app.register(users, { prefix: '/users' });
			app.register(async (admin) => {
				admin.route({ method: ['PUT', 'PATCH'], url: '/shop', preHandler: audit, handler: save });
				admin.addHook('onRequest', requireAdmin);
				admin.addHook('onSend', sign);
			}, { prefix: '/admin' });
			app.register(autoload, { dir: join(__dirname, 'routes'), options: { prefix: '/api' } });
			function save() {}`,
		'users.ts': `export default async function users(server) {
			server.get('/:id', { schema, onRequest: [server.authenticate] }, async () => {});
		}`,
		'routes/tags/_id/index.js': `module.exports = async (fastify) => { fastify.get('/', async () => {}); };`,
		'routes/tags/autohooks.js': `module.exports = async (fastify) => { fastify.addHook('preHandler', checkTag); };`,
	};
	expect(await routesOf(files, 'Fastify')).toEqual([
		'PUT /admin/shop > app.ts#save [requireAdmin, audit]',
		'PATCH /admin/shop > app.ts#save [requireAdmin, audit]',
		'GET /api/tags/:id [checkTag]',
		'GET /users/:id [server.authenticate]',
	]);
});

test('Hono: base paths, chains and wildcards', async () => {
	const files = {
		'app.ts': `import { Hono } from 'hono';
			import { books } from './books';
			const app = new Hono<Env>().basePath('/api');
			app.use('*', logger());
			app.use('/books/*', jwt());
			app.on('PURGE', '/cache', (c) => c.get('user'));
			app.route('/books', books);`,
		'books.ts': `import { Hono } from 'hono';\nexport const books = new Hono().get('/', (c) => 1).post('/:id', validate('json'), (c) => 2);`,
	};
	expect(await routesOf(files, 'Hono')).toEqual([
		'PURGE /api/cache',
		'GET /api/books [jwt()]',
		"POST /api/books/:id [jwt(), validate('json')]",
	]);
});

test('NestJS: controllers, the global prefix, guards and middleware', async () => {
	const files = {
		'shop/src/main.ts': `import { NestFactory } from '@nestjs/core';\napp.setGlobalPrefix('api', { exclude: ['health'] });`,
		'shop/src/app.module.ts': `import { APP_GUARD } from '@nestjs/core';
			const providers = [{ provide: APP_GUARD, useClass: Throttle }];
			consumer.apply(Audit).exclude({ path: 'users/:name', method: RequestMethod.GET }).forRoutes(Users);`,
		'shop/src/users.ts': `import { Controller } from '@nestjs/common';
			@UseGuards(Jwt) @ApiBearerAuth() @Controller({ path: 'users' })
			export class Users {
				@Get(':id') show() {}
				@Roles('admin') @HttpCode(204) @Delete() clear() {}
				private other() {}
			}
			@Controller() export class Health { @All('health') check() {} }`,
		'blog/src/posts.ts': `import { Controller } from '@nestjs/common';\n@Controller('posts') export class Posts { @Get() list() {} }`,
	};
	expect(await routesOf(files, 'NestJS')).toEqual([
		'GET /posts > blog/src/posts.ts#Posts.list',
		'GET /api/users/:id > shop/src/users.ts#Users.show [Throttle, Jwt]',
		"DELETE /api/users > shop/src/users.ts#Users.clear [Audit, Throttle, Jwt, Roles('admin')]",
		'ANY /health > shop/src/users.ts#Health.check [Throttle]',
	]);
});

test('Next.js: the app and pages folders', async () => {
	const files = {
		'web/next.config.js': 'module.exports = {};',
		'web/src/app/(shop)/cart/page.tsx': 'export default function Cart() {}',
		'web/src/app/(shop)/layout.tsx': 'export default function Layout() {}',
		'web/src/app/_drafts/page.tsx': 'export default function Draft() {}',
		'web/src/app/api/[id]/route.ts': `function save() {}\nexport const GET = withAuth(async () => {});\nexport { save as PUT };\nexport const runtime = 'edge';`,
		'web/src/pages/_app.tsx': 'export default function App() {}',
		'web/src/pages/api/users/index.ts': 'function list() {}\nexport default withAdmin(list);',
		'web/src/pages/index.tsx': 'export default function Home() {}',
		'other/pages/about.tsx': 'export default function About() {}',
	};
	expect(await routesOf(files, 'Next.js')).toEqual([
		'GET /cart > web/src/app/(shop)/cart/page.tsx#Cart',
		'PUT /api/[id] > web/src/app/api/[id]/route.ts#save',
		'GET /api/[id] > web/src/app/api/[id]/route.ts#GET [withAuth]',
		'ANY /api/users > web/src/pages/api/users/index.ts#list [withAdmin]',
		'GET / > web/src/pages/index.tsx#Home',
	]);
});
