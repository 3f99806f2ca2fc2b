import { expect, test } from 'vitest';
import { detailsOf } from './details-of';

/** Each as `path: chain`. A guard has `!` after it, and what runs afterwards `^`. */
async function chainsOf(files: Record<string, string>): Promise<string[]> {
	const found = await detailsOf(files, ({ routes }) =>
		routes?.map(({ path, guards, middleware }) => {
			const steps = middleware.map(
				({ name, condition, isAfter }) =>
					`${name}${guards.includes(name) ? '!' : ''}${isAfter ? '^' : ''}${condition ? ` (${condition})` : ''}`,
			);
			return `${path}: ${steps.join(', ')}`;
		}),
	);
	return Object.values(found).flat();
}

test("Express's `use` takes a name for a path only if it holds one, and lists are opened", async () => {
	const files = {
		'paths.js': "export const mounts = { shop: '/shop' }; export function audit() {}",
		'app.js': `import express from 'express';
import { audit, mounts } from './paths.js';
const app = express();
const shop = express.Router();
const checks = [signedIn, owner];
shop.get('/a', checks, show);
shop.get('/b', ...checks, show);
app.use(audit, limit);
app.use(mounts.shop, shop);`,
	};
	expect(await chainsOf(files)).toEqual([
		'/shop/a: audit!, limit!, signedIn!, owner!',
		'/shop/b: audit!, limit!, signedIn!, owner!',
	]);
});

test('a filter of Rails is a guard only if it may end the request', async () => {
	const files = {
		'config/routes.rb':
			'Rails.application.routes.draw do\n  get "/a", to: "posts#show"\n  put "/b", to: "posts#update"\nend',
		'app/controllers/posts_controller.rb': `class PostsController < ApplicationController
  before_action :profile, -> { @page = 1 }
  before_action :authenticate_user!, :find_own_post, :check_owner, only: [:update]
  def profile
    Rack::MiniProfiler.authorize_request if admin?
  end
  def admin?
    @user&.admin
  end
  def find_own_post
    @post = current_user.posts.find(params[:id])
  end
  def check_owner
    turn_away unless admin?
  end
  def turn_away
    head :forbidden
  end
end`,
	};
	expect(await chainsOf(files)).toEqual([
		'/a: profile, @page = 1',
		'/b: profile, @page = 1, authenticate_user!!, find_own_post!, check_owner!',
	]);
});

test("Spring's filters run by their order, and then the interceptors of the path", async () => {
	const files = {
		'shop/src/Orders.java': `import org.springframework.web.bind.annotation.*;
@RestController class Orders {
@GetMapping("/api/orders") void list() {}
@GetMapping("/api/open/{id}") void open() {}
}`,
		'shop/src/Filters.java': `@Component class Trace extends OncePerRequestFilter { void doFilterInternal() {} }
@Component @Order(1) class Tenant implements Filter { void doFilter() {} }
class Unused implements Filter { void doFilter() {} }`,
		'shop/src/Web.java': `class Web { void addInterceptors(InterceptorRegistry registry) {
registry.addInterceptor(auth).addPathPatterns("/api/**").excludePathPatterns("/api/open/*"); } }`,
		'shop2/src/Other.java': '@Component class Other implements Filter { void doFilter() {} }',
	};
	expect(await chainsOf(files)).toEqual([
		'/api/orders: Tenant, Trace, auth!',
		'/api/open/{id}: Tenant, Trace',
	]);
});

test('what ASP.NET, NestJS and Flask run for the whole application', async () => {
	const files = {
		'a/Program.cs': `var app = builder.Build();
if (isLocal) { app.UseMiddleware<Trace>(); }
app.UseRouting();
app.UseAuthentication();
app.MapGet("/a", () => 1);`,
		'b/src/main.ts': `import { Controller, Get } from '@nestjs/common';
@Controller() class B { @Get('b') b() {} }
app.useGlobalGuards(jwt);
app.use(helmet());`,
		'c/app.py': `from flask import Flask
app = Flask(__name__)
@app.after_request
def headers(response): pass
@app.before_request
def load(): pass
@app.get("/c")
def c(): pass`,
	};
	expect(await chainsOf(files)).toEqual([
		'/a: UseMiddleware<Trace> (if isLocal), UseAuthentication',
		'/b: helmet(), jwt!',
		'/c: load!, headers^',
	]);
});
