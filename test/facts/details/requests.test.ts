import { expect, test } from 'vitest';
import { detailsOf } from './details-of';

const SERVER = {
	'api/main.py': `from fastapi import FastAPI
app = FastAPI()
${['get /orders', 'post /orders', 'get /orders/{id}', 'delete /orders/{id}', 'get /orders/open', 'put /me']
	.map((route, index) => `@app.${route.replace(' ', '("/api')}")\ndef f${index}(): pass`)
	.join('\n')}
@app.get("/{rest:path}")
def page(): pass`,
};

/** Each as `METHOD route`, with `?` where that is only possible, or as `METHOD address !` where there is no route. */
async function requestsOf(files: Record<string, string>, server: object = SERVER) {
	return detailsOf({ ...server, ...files }, ({ requests }) =>
		requests?.map(({ method, address, route, certain }) =>
			route ? `${method} ${route.path}${certain ? '' : ' ?'}` : `${method} ${address} !`,
		),
	);
}

const [LIST, ADD, SHOW, DROP] = [
	'GET /api/orders',
	'POST /api/orders',
	'GET /api/orders/{id}',
	'DELETE /api/orders/{id}',
];

test('fetch is matched by its method and its path', async () => {
	const files = {
		'web/paths.ts': "export const API = import.meta.env.VITE_API ?? 'http://localhost:8000/api';",
		'web/a.ts': `import { API } from './paths';
			export async function load(id, query) {
				await fetch('/api/orders?page=' + id);
				await fetch(\`\${API}/orders\`, { method: 'post', body });
				const url = new URL(\`/api/orders/\${id}\`, location.origin);
				await fetch(url.toString(), { headers });
				await fetch('/api/orders/open');
				await fetch(\`/api/orders\${query}\`);
				await fetch(id ? '/api/me' : '/api/orders', { method: id ? 'PUT' : 'POST' });
				await fetch('/api/orders', { method: 'PATCH' });
				await fetch('/nowhere');
				await fetch('https://user:word@api.stripe.com/api/orders?key=1');
				await fetch(\`\${process.env.API_URL}/orders/open\`);
				await fetch(somewhere);
				cache.get('/api/orders');
			}`,
	};
	expect(await requestsOf(files)).toEqual({
		'web/a.ts': [
			...[LIST, ADD, SHOW, 'GET /api/orders/open', LIST, 'PUT /api/me', ADD],
			...['PATCH /api/orders !', 'GET /nowhere !', 'GET https://api.stripe.com/api/orders !'],
			'GET /api/orders/open ?',
		],
	});
});

test('instances and wrappers are followed to the file that gives the path', async () => {
	const files = {
		'web/axios.ts': `import axios from 'axios';
			const instance = axios.create({ baseURL: '/api' });
			instance.interceptors.request.use(sign);
			export default instance;
			export const make = () => axios.create({ baseURL: '/api/orders' });`,
		'web/wrappers.ts': `import http from './axios';
			export async function send(path: string, { method = 'GET', ...rest } = {}) {
				return fetch(\`/api/\${path.replace(/^\\//, '')}\`, { method, ...rest });
			}
			export const call = (p, init?: RequestInit) => fetch('/api' + p, { headers, ...init });
			export const verbs = { del: (url) => http.delete(url) };
			class Client {
				constructor(private base: string) {}
				private run(method, path) { return fetch(this.base + path, { method }); }
				post(path) { return this.run('POST', path); }
			}
			export const orders = new Client('/api');
			export default { load(resource, slug = '') { return http.get(\`\${resource}/\${slug}\`); } };`,
		'web/a.ts': `import api, { make } from './axios';
			import store, { call, orders, send, verbs } from './wrappers';
			api.get<Order[]>('orders').then(show);
			api({ url: '/me', method: 'put' });
			make().get('/open');
			send('orders');
			send('orders', { method: 'POST' });
			call('/orders');
			call('/me', { method: 'PUT' });
			verbs.del(\`/orders/\${id}\`);
			orders.post('/orders');
			store.load('orders/open');`,
		'web/b.ts': `import { HttpClient } from '@angular/common/http';
			export class Orders {
				private readonly url = '/api/orders';
				private other = inject(HttpClient);
				constructor(private net: HttpClient) {}
				one(id) { return this.net.get<Order>(\`\${this.url}/\${id}\`); }
				add(order) { return this.other.post(this.url, order); }
			}`,
	};
	const [OPEN, ME] = ['GET /api/orders/open', 'PUT /api/me'];
	expect(await requestsOf(files)).toEqual({
		'web/a.ts': [LIST, ME, OPEN, LIST, ADD, LIST, ME, DROP, ADD, OPEN],
		'web/b.ts': [SHOW, ADD],
	});
});

test('the clients of Python, Go, Java, Kotlin, C# and Ruby', async () => {
	const files = {
		'c/a.py': `import httpx, requests
BASE = "http://localhost:8000"
class Shop:
    def __init__(self):
        self.http = httpx.Client(base_url=BASE + "/api")
    def _send(self, method, path, **rest):
        return self.http.request(method, path, **rest)
    def drop(self, id):
        self._send("DELETE", f"/orders/{id}")
async def run():
    requests.post(url=f"{BASE}/api/orders", json={}).json().get("/api/orders")
    async with httpx.AsyncClient(base_url=BASE) as c:
        await c.put("/api/me")`,
		'c/a.go': `package c
			import ("fmt"; "net/http")
			const base = "http://localhost/api"
			func run(ctx Context, id int) {
				http.Post(base+"/orders", "text/plain", nil)
				url := fmt.Sprintf("%s/orders/%d", base, id)
				http.NewRequestWithContext(ctx, http.MethodDelete, url, nil)
			}`,
		'c/A.java': `import java.net.http.HttpRequest;
			@FeignClient(name = "api", path = "/api")
			interface Orders { @GetMapping("/orders/{id}") Order one(long id); }
			class A {
				private final RestTemplate rest;
				private final WebClient web = WebClient.create("http://localhost/api");
				void run(long id) {
					rest.exchange("http://localhost/api/orders/" + id, HttpMethod.DELETE, null, Void.class);
					web.post().uri("/orders").retrieve();
					HttpRequest.newBuilder().uri(URI.create("http://localhost/api/me")).PUT(body).build();
				}
			}`,
		'c/a.kt': `import retrofit2.http.GET\ninterface Shop {\n@GET("api/orders")\nfun all(): Orders\n}`,
		'c/A.cs': `class A {
				private readonly HttpClient _net;
				async Task Run(int id) {
					await _net.GetFromJsonAsync<Order>($"api/orders/{id}");
					var request = new HttpRequestMessage(HttpMethod.Post, "/api/orders");
				}
			}`,
		'c/a.rb': `Faraday.get("https://example.org/a/#{id}")`,
	};
	expect(await requestsOf(files)).toEqual({
		'c/a.py': [DROP, ADD, 'PUT /api/me'],
		'c/a.go': [ADD, DROP],
		'c/A.java': [SHOW, DROP, ADD, 'PUT /api/me'],
		'c/a.kt': [LIST],
		'c/A.cs': [SHOW, ADD],
		'c/a.rb': ['GET https://example.org/a/${id} !'],
	});
});

test('a request through a generated client is from the file that calls it', async () => {
	const files = {
		'web/client/sdk.gen.ts': `// This file is auto-generated by @hey-api/openapi-ts
			export class OrdersService {
				static list() { return __request(OpenAPI, { method: 'GET', url: '/api/orders' }); }
				static add(options) { return (options.client ?? client).post<A>({ url: '/api/orders' }); }
			}
			export const getDropUrl = (id) => \`/api/orders/\${id}\`;
			export const dropOrder = (id) => fetch(getDropUrl(id), { method: 'DELETE' });
			export const useDropOrder = () => useMutation({ mutationFn: (id) => dropOrder(id) });`,
		'web/other/api.ts': `/**\n * NOTE: This class is auto generated by OpenAPI Generator.\n */
			export const MeApiAxiosParamCreator = function () {
				return { saveMe: async () => { const path = \`/me\`; return { path, method: 'PUT' }; } };
			};
			export class MeApi { saveMe() { return MeApiFp().saveMe(); } }`,
		'web/me.ts': "import { MeApi } from './other/api';\nexport const me = new MeApi();",
		'web/a.ts': `import { OrdersService, useDropOrder } from './client';
			import { me } from './me';
			useQuery({ queryFn: OrdersService.list });
			OrdersService.add({ body });
			useDropOrder();
			me.saveMe();
			basket.add(item);`,
	};
	expect(await requestsOf(files)).toEqual({ 'web/a.ts': [LIST, ADD, DROP, 'PUT /api/me ?'] });
});

test('a service is told from another by its name', async () => {
	const server = (code = '') =>
		`import express from 'express';\nconst app = express();\napp.get('/health', show);\n${code}`;
	const files = {
		'billing/app.js': server(),
		'stock/app.js': server(
			"fetch('http://billing:3000/health');\nfetch(`${process.env.GITHUB_URL}/up`);\napp.get('/up', show);",
		),
	};
	const found = await detailsOf(files, ({ requests }) =>
		requests?.map(({ route, service }) => route?.file ?? service),
	);
	expect(found).toEqual({ 'stock/app.js': ['billing/app.js', 'process.env.GITHUB_URL'] });
});

test('wrappers and constants that call themselves end', async () => {
	const doubling = Array.from({ length: 40 }, (_, index) => `const a${index + 1} = a${index} + a${index};`);
	const files = {
		'web/a.js': `function get(url) { return again(url) ?? get(url + '/a') ?? fetch(url); }
			function again(url) { return get(url); }
			const a0 = '/a';\n${doubling.join('\n')}
			get('/api/orders');
			fetch(a40);`,
	};
	expect((await requestsOf(files))['web/a.js']).toContain(LIST);
});

test('a session in a field is a client, and a base that names another service is not ours', async () => {
	const found = await requestsOf({
		'sdk/client.py': `import requests
class Shop:
    def __init__(self):
        self._s = requests.Session()
    def buy(self):
        self._s.post("http://localhost/api/orders")`,
		'web/sky.js': 'fetch(`${process.env.WEATHER_URL}/me`, { method: "PUT" });',
	});
	expect(found).toEqual({
		'sdk/client.py': ['POST /api/orders'],
		'web/sky.js': ['PUT ${process.env.WEATHER_URL}/me !'],
	});
});

test('a test that runs for each row of a table sends the request of each', async () => {
	const found = await requestsOf({
		'a_test.go': `package a
func TestA(t *testing.T) {
	cases := []struct{ method, path string }{{"DELETE", "/api/orders/1"}, {method: "POST", path: "/api/orders"}}
	for _, tc := range cases { httptest.NewRequest(tc.method, tc.path, nil) }
}`,
		'test_b.py': `@pytest.mark.parametrize("method,path", [("DELETE", "/api/orders/1"), ("POST", "/api/orders")])
def test_b(client, method, path): client.request(method, path)`,
		'c.test.js': `it.each([['/api/orders']])('c', (path) => request(app).post(path));
it.each([{ url: '/api/orders/1' }])('d', ({ url }) => request(app).delete(url));`,
	});
	const sent = ['DELETE /api/orders/{id}', 'POST /api/orders'];
	expect(found).toEqual({ 'a_test.go': sent, 'test_b.py': sent, 'c.test.js': [...sent].reverse() });
});
