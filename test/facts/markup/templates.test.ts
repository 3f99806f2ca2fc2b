import { expect, test } from 'vitest';
import { makeFolder } from '../../harness/sources';
import { TestVault } from '../../harness/vault';
import { callsOf, factsOf, fileOf, importsOf } from '../facts-of';
import { calleesOf, rendersOf } from './renders-of';

const empty = (folder: string, names: string) =>
	Object.fromEntries(names.split(' ').map((name) => [folder + name, '<p></p>']));

test('Rails: actions, layouts, partials and helpers', async () => {
	const facts = await factsOf({
		'config/routes.rb': 'Rails.application.routes.draw do\n get "/terms", to: "stories#terms"\nend',
		'app/controllers/application_controller.rb':
			'class ApplicationController\n helper_method :me\n def me; end\nend',
		'app/controllers/stories_controller.rb': `class StoriesController < ApplicationController
 layout "wide", only: :terms
 def show; end
 def create
  render(ok ? :show : "errors/gone")
  render json: "show"
 end
 private
 def draft; end
end`,
		'app/helpers/time_helper.rb':
			'module TimeHelper\n def ago(time); end\n def story; end\n def size; end\nend',
		'app/models/tag.rb': 'class Tag\n def self.hot; end\nend',
		'app/views/stories/show.html.erb': `<%# ago(1) %><%% ago(2) %><% Tag.hot.each do |size| # each %><%= size %>
<%= render "form", size: 1 %><%= render partial: "shared/#{kind}" %>
<% end -%><%= render @stories %> <%= ago(me) %><%= render :partial => "flash" %>`,
		'app/views/stories/_form.html.haml': '- if size\n  %p= ago(size)',
		'app/views/stories/_story.html.erb': '<%= story.title %>',
		...empty(
			'app/views/',
			'stories/terms.html.erb stories/draft.html.erb errors/gone.html.erb application/_flash.html.erb',
		),
		...empty('app/views/layouts/', 'application.html.erb wide.html.erb'),
	});
	const renders = (path: string) =>
		rendersOf(facts, path).map((one) => one.replace(/app\/views\/|\.html\.\w+/g, ''));
	expect(renders('app/controllers/stories_controller.rb')).toEqual([
		'StoriesController > stories/terms',
		'StoriesController > layouts/wide',
		'StoriesController.show > stories/show',
		'StoriesController.create > stories/show',
		'StoriesController.create > errors/gone',
	]);
	const show = 'app/views/stories/show.html.erb';
	expect(renders(show)).toEqual([
		'layouts/application',
		'stories/_form',
		'stories/_story',
		'application/_flash',
	]);
	expect(renders('app/views/stories/terms.html.erb')).toEqual(['layouts/wide']);
	expect(calleesOf(facts, show)).toEqual(['1 Tag.hot', '3 ApplicationController.me', '3 TimeHelper.ago']);
	expect(calleesOf(facts, 'app/views/stories/_form.html.haml')).toEqual(['2 TimeHelper.ago']);
	expect(calleesOf(facts, 'app/views/stories/_story.html.erb')).toEqual([]);
	expect(importsOf(facts, 'app/controllers/stories_controller.rb')).toContain(show);
});

test('Django: views, generic views, and the tags and filters that are loaded', async () => {
	const facts = await factsOf({
		'shop/models.py': 'class Book: pass',
		'shop/names.py': 'FOLDER = "shop/"',
		'shop/views.py': `from django.views import generic
from .models import Book
from .names import FOLDER
def cart(request, step):
    render(request, f"shop/{step}.html")
    return render(request, FOLDER + "cart.html")
class Books(generic.ListView):
    model = Book
class About(generic.TemplateView):
    template_name = "base.html"`,
		'shop/templatetags/money.py': `register = template.Library()
@register.filter(name="cents")
def to_cents(value): pass
@register.inclusion_tag("shop/row.html")
def total(): pass
def plain(value): pass
register.filter("bare", plain)`,
		'shop/templates/shop/cart.html': `{% extends "base.html" %}{% load static money %}
{{ sum|cents|bare:"|cents" }}{% total %}
{% include "shop/row.html" with other="base.html" %}{% include "shop/"|add:name %}
{% comment %}{% total %}{% endcomment %}{# {% total %} #}`,
		'shop/templates/shop/row.html': '{{ sum|cents }}',
		...empty('', 'templates/base.html shop/templates/shop/book_list.html'),
	});
	expect(rendersOf(facts, 'shop/views.py')).toEqual([
		'cart > shop/templates/shop/cart.html',
		'Books > shop/templates/shop/book_list.html',
		'About > templates/base.html',
	]);
	const cart = 'shop/templates/shop/cart.html';
	expect(rendersOf(facts, cart)).toEqual(['templates/base.html', 'shop/templates/shop/row.html']);
	expect(calleesOf(facts, cart)).toEqual(['2 to_cents', '2 plain', '2 total']);
	expect(calleesOf(facts, 'shop/templates/shop/row.html')).toEqual([]);
	expect(rendersOf(facts, 'shop/templatetags/money.py')).toEqual(['total > shop/templates/shop/row.html']);
});

test('Flask: macros, filters and globals, in the nearest application', async () => {
	const facts = await factsOf({
		'a/app.py': `from flask import render_template
@app.template_filter()
def slug(text): pass
def now(): pass
app.jinja_env.globals.update(clock=now)
app.jinja_env.filters["when"] = now
def home(): return render_template("home.html" if ok else "forms.html")`,
		'a/templates/home.html': `{% import theme("forms.html") as forms %}{%- from 'forms.html' import field as row with context -%}
{{ forms.field(title | slug) }}
{{ row(clock()) }}
{{ 1 | when }}{% raw %}{{ 1 | slug }}{% endraw %}`,
		'a/templates/forms.html':
			'{% macro label(x) %}{% endmacro %}\n{% macro field(x) %}\n{{ label(x) }}{% endmacro %}',
		'b/templates/home.html': '',
		'c/job.py': 'render_template("home.html")',
	});
	expect(rendersOf(facts, 'a/app.py')).toEqual([
		'home > a/templates/home.html',
		'home > a/templates/forms.html',
	]);
	expect(calleesOf(facts, 'a/templates/home.html')).toEqual([
		'2 field',
		'2 slug',
		'3 field',
		'3 now',
		'4 now',
	]);
	expect(callsOf(facts, 'a/templates/forms.html')).toEqual(['field > a/templates/forms.html#label']);
	expect(fileOf(facts, 'a/templates/forms.html').symbols[1]).toMatchObject({ line: 2, endLine: 3 });
	expect(rendersOf(facts, 'c/job.py')).toEqual([]);
});

test('Go: wrappers, defined names, layouts and function maps', async () => {
	const facts = await factsOf({
		'go.mod': 'module shop',
		'main.go': `package main
import "html/template"
const cartPage = "cart"
func money(n int) string { return "" }
func funcs() template.FuncMap { return template.FuncMap{"cents": money, "now": func() int { return 1 }} }
func home(w Writer) { render(w, 200, "home.tmpl") }
func cart(v View) { v.Render(cartPage); log("home") }`,
		'ui/base.tmpl': '{{define "base"}}{{template "main" .}}{{/* {{cents 1}} */}}{{end}}',
		'ui/parts/nav.tmpl': '{{define "menu"}}{{ .cents }}{{ "cents" }}{{end}}',
		'ui/pages/home.tmpl': '{{define "main"}}\n{{- template "menu" . }}{{ .Sum | cents }}{{ now }}{{end}}',
		'ui/about.tmpl': '{{define "main"}}{{end}}',
		'ui/pages/cart.tmpl': '{{define "main"}}{{end}}',
	});
	expect(rendersOf(facts, 'main.go')).toEqual(['home > ui/pages/home.tmpl', 'cart > ui/pages/cart.tmpl']);
	expect(rendersOf(facts, 'ui/pages/home.tmpl')).toEqual(['ui/base.tmpl', 'ui/parts/nav.tmpl']);
	expect(facts.files.flatMap(({ path }) => (path.endsWith('tmpl') ? calleesOf(facts, path) : []))).toEqual([
		'2 money',
	]);
	expect(fileOf(facts, 'ui/pages/home.tmpl').references).toContainEqual({
		line: 2,
		path: 'main.go',
		name: 'funcs',
	});
	expect(rendersOf(facts, 'ui/base.tmpl')).toEqual([]);
});

test('Laravel: views, directives, components and helpers', async () => {
	const facts = await factsOf({
		'app/helpers.php': '<?php function money($n) {} function posts() {}',
		'app/Posts.php': `<?php class Posts { const VIEW = 'posts.index';
 function index() { return view(self::VIEW); }
 function mail() { return new Content(markdown: 'blog::note'); } }`,
		'app/View/Components/UserCard.php': '<?php class UserCard {}',
		'app/Livewire/LikeCount.php': '<?php class LikeCount {}',
		'resources/views/livewire/like-count.blade.php': '',
		'routes/web.php': "<?php Route::view('/row', 'layout');",
		'resources/views/posts/index.blade.php': `@extends('layout') a@include.org @{{ money(0) }} {{-- {{ money(0) }} --}}
@foreach (posts() as $post) @includeWhen($post->ok(')'), 'row') @endforeach
<x-user-card :sum="money(1)" /><x-forms.input />
<p :class="money(2)"> @includeFirst(['none', 'row'])
@php $sum = money(3); @endphp
{!! money(4) !!}`,
		...empty('resources/views/', 'layout.blade.php row.blade.php components/forms/input/index.blade.php'),
		'Modules/Blog/resources/views/note.blade.php': '',
	});
	const index = 'resources/views/posts/index.blade.php';
	expect(rendersOf(facts, 'app/Posts.php')).toEqual([
		`Posts.index > ${index}`,
		'Posts.mail > Modules/Blog/resources/views/note.blade.php',
	]);
	expect(importsOf(facts, 'app/Livewire/LikeCount.php')).toEqual([
		'resources/views/livewire/like-count.blade.php',
	]);
	expect(rendersOf(facts, 'routes/web.php')).toEqual(['resources/views/layout.blade.php']);
	expect(rendersOf(facts, index).map((path) => path.replace(/resources\/views\/|\.blade\.php/g, ''))).toEqual(
		['layout', 'row', 'app/View/Components/UserCard.php', 'components/forms/input/index', 'row'],
	);
	expect(calleesOf(facts, index)).toEqual(['2 posts', '3 money', '5 money', '6 money']);
});

test('ASP.NET: actions, pages, layouts, partials and view components', async () => {
	const facts = await factsOf({
		'Web/Web.csproj': '<Project />',
		'Web/Order.cs':
			'namespace Shop.Models; public class Order { public Order[] Parts() {} public int Total() {} }',
		'Web/Controllers/OrdersController.cs': `class OrdersController : Controller {
 IActionResult Show(Order order) => View(order);
 IActionResult Save() { return ok ? View(nameof(Show)) : PartialView("_Row"); }
 IActionResult Any(string page) => View(page); }
class BasketViewComponent : ViewComponent { object Invoke() => View(); }`,
		'Web/Views/_ViewImports.cshtml': '@using Shop.Models',
		'Web/Views/_ViewStart.cshtml': '@{ Layout = "_Layout"; }',
		'Web/Views/Orders/Show.cshtml': `@model Order
@* @Model.Total() *@ me@Model.Total() @@Model.Total()
@foreach (var part in Model.Parts()) {
 <p title="a > b">It's @part.Total().</p>
 if (part != null) { <partial name="_Row" /> } else { @:none }
 }
}
@await Html.PartialAsync("~/Views/Orders/Any.cshtml") <vc:basket />`,
		'Web/Pages/About.cshtml': '@page',
		'Web/Pages/About.cshtml.cs':
			'class About {\nvoid OnGet() {}\nobject OnPost() => Redirect("/");\nobject OnPut() => Page(); }',
		...empty(
			'Web/Views/',
			'Orders/Any.cshtml Shared/_Layout.cshtml Shared/_Row.cshtml Shared/Components/Basket/Default.cshtml',
		),
	});
	const renders = (path: string) =>
		rendersOf(facts, path).map((one) => one.replace(/Web\/(Views\/)?|\.cshtml/g, ''));
	expect(renders('Web/Controllers/OrdersController.cs')).toEqual([
		'OrdersController.Show > Orders/Show',
		'OrdersController.Save > Orders/Show',
		'OrdersController.Save > Shared/_Row',
		'BasketViewComponent.Invoke > Shared/Components/Basket/Default',
	]);
	const show = 'Web/Views/Orders/Show.cshtml';
	expect(renders(show)).toEqual([
		'Shared/_Layout',
		'Shared/_Row',
		'Orders/Any',
		'Controllers/OrdersController.cs',
	]);
	expect(calleesOf(facts, show)).toEqual(['3 Order.Parts', '4 Order.Total']);
	expect(renders('Web/Pages/About.cshtml.cs').sort()).toEqual([
		'About.OnGet > Pages/About',
		'About.OnPut > Pages/About',
	]);
});

test('Blazor: a component is a class, with its code, its tags and its other half', async () => {
	const facts = await factsOf({
		'App/App.csproj': '<Project><PropertyGroup><RootNamespace>Shop</RootNamespace></PropertyGroup></Project>',
		'App/_Imports.razor': '@using Shop.Shared',
		'App/Store.cs': 'namespace Shop; public class Store { public void Save() {} }',
		'App/Shared/Spinner.razor': '<p></p>',
		'App/Pages/Cart.razor.cs': 'namespace Shop.Pages; partial class Cart { void Clear(int id) {} }',
		'App/Pages/Cart.razor': `@inject Store Orders
<Spinner /><button @onclick="Pay">Pay</button>
<a @onclick="() => Clear(1)" @bind="Name"></a>
@code {
 void Pay() { Orders.Save(); }
}`,
	});
	expect(callsOf(facts, 'App/Pages/Cart.razor')).toEqual([
		'Cart > App/Pages/Cart.razor#Cart.Pay',
		'Cart > App/Pages/Cart.razor.cs#Cart.Clear',
		'Cart.Pay > App/Store.cs#Store.Save',
	]);
	expect(fileOf(facts, 'App/Pages/Cart.razor').symbols).toMatchObject([{ line: 1, endLine: 6 }, { line: 5 }]);
	expect(rendersOf(facts, 'App/Pages/Cart.razor')).toEqual(['App/Shared/Spinner.razor']);
});

test("a template's note names the handler that renders it, once", async () => {
	const vault = new TestVault();
	await vault.generate(
		makeFolder({
			'app.py': 'def home(): return render_template("home.html")',
			'templates/home.html': '<p>{{ name }}</p>',
		}),
	);
	const note = Object.entries(vault.notes()).find(([path]) => path.endsWith('home.html.md'))?.[1];
	expect(note).toMatch(/\*\*Rendered by:\*\* .*home\]\]/);
	expect(note).not.toContain('Used by');
});
