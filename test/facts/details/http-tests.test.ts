import { expect, test } from 'vitest';
import { detailsOf } from './details-of';

/** Each test as `name: handlers`. An inline handler goes by its route. */
async function reachedBy(files: Record<string, string>): Promise<string[]> {
	const found = await detailsOf(files, ({ tests }) =>
		tests?.map(({ name, exercises, routes = [] }) => {
			const inline = routes.flatMap(({ handler, method, path }) => (handler ? [] : `${method} ${path}`));
			return `${name}: ${[...exercises.map((symbol) => symbol.name), ...inline].join(', ')}`;
		}),
	);
	return Object.values(found).flat();
}

test('the test clients of Django and Flask, by path and by name', async () => {
	const files = {
		'shop/urls.py': `from django.urls import path
def cart(r): pass
def item(r, pk): pass
urlpatterns = [path("cart/", cart), path("items/<int:pk>/", item, name="item")]`,
		'shop/tests.py': `from django.urls import reverse
class Shop(TestCase):
    def setUp(self):
        self.url = "/cart/"
    def buy(self):
        self.client.post(self.url)
    def test_helper(self):
        self.buy()
    def test_name(self):
        self.client.get(reverse("shop:item", args=[1]) + "?a=1")
    def test_mock(self):
        responses.get("/cart/")`,
		'web/app.py': 'from flask import Flask\napp = Flask("a")\n@app.route("/hi/<name>")\ndef hi(name): pass',
		'web/test_app.py':
			'def test_hi(client):\n    client.get(url_for("hi", name="a"))\ndef test_post(client):\n    client.post("/hi/a")',
	};
	expect(await reachedBy(files)).toEqual([
		'Shop > test_helper: cart',
		'Shop > test_name: item',
		'Shop > test_mock: ',
		'test_hi: hi',
		'test_post: ',
	]);
});

test('supertest, MockMvc and httptest', async () => {
	const files = {
		'a/app.js': `import express from 'express';
			export const app = express();
			function show() {}
			app.get('/a/:id', show);
			app.post('/a', (req, res) => res.end());`,
		'a/app.test.js': `import request from 'supertest';
			describe('a', () => {
				beforeEach(() => request(app).post('/a').send({}));
				it('shows', () => request(app).get('/a/1').expect(200));
			});
			it('serves', () => { nock('http://localhost').get('/a/1'); fake.get('/a/1', (req, res) => {}); });`,
		'b/B.java':
			'import org.springframework.web.bind.annotation.*;\nclass B {\n@PutMapping("/b/{id}") void put() {}\n}',
		'b/BsTest.java': `import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;
			class BsTest {\n@Test void puts() { mvc.perform(put("/b/{id}", 1).content("a")); }\n}`,
		'c/c.go':
			'package c\nimport "net/http"\nfunc init() { http.HandleFunc("DELETE /c", drop) }\nfunc drop() {}',
		'c/c_test.go':
			'package c\nimport "net/http/httptest"\nfunc TestDrop(t *testing.T) { httptest.NewRequest(http.MethodDelete, "/c", nil) }',
	};
	expect(await reachedBy(files)).toEqual([
		'a > shows: show, POST /a',
		'serves: ',
		'BsTest > puts: B.put',
		'TestDrop: drop',
	]);
});

test('RSpec, by path, by route helper and by action', async () => {
	const actions = ['index', 'edit', 'update', 'pin'].map((name) => `def ${name}; end`).join('\n');
	const files = {
		'config/routes.rb': 'namespace :admin do\nresources :posts do\npost :pin, on: :member\nend\nend',
		'app/controllers/admin/posts_controller.rb': `class Admin::PostsController\n${actions}\nend`,
		'spec/a_spec.rb': `it("path") { get "/admin/posts.json" }
			it("edit") { visit edit_admin_post_path(post) }
			it("update") { patch admin_post_url(post), params: { a: 1 } }
			it("member") { post pin_admin_post_path(post) }
			it("bare") { get admin_posts_path }`,
		'spec/b_spec.rb': 'describe Admin::PostsController do\nit("action") { get :edit }\nend',
	};
	expect((await reachedBy(files)).map((line) => line.replace('Admin.PostsController.', ''))).toEqual([
		'path: index',
		'edit: edit',
		'update: update',
		'member: pin',
		'bare: index',
		'Admin::PostsController > action: edit',
	]);
});

test('tests that Rust macros make', async () => {
	const files = {
		'tests/macros.rs': `macro_rules! one { ($name:ident, $f:expr) => { #[test] fn $name() { $f() } }; }
			macro_rules! via { ($name:ident) => { one!($name, run); }; }
			macro_rules! many { ($($name:ident: $v:expr,)*) => { $( #[test] fn $name() {} )* }; }
			macro_rules! none { ($name:ident) => { fn $name() {} }; }`,
		'tests/a.rs': `one!(first, |dir| { dir.run(); });
			via!(second);
			mod inner { many! { third: f(1, 2), fourth: 3, } }
			none!(helper);
			proptest! { #[test] fn fifth(a in 0..1) {} fn other() {} }`,
	};
	expect(await reachedBy(files)).toEqual(['first: ', 'second: ', 'third: ', 'fourth: ', 'fifth: ']);
});
