import { expect, test } from 'vitest';
import { routesOf } from './details-of';

const GO_MOD = { 'go.mod': 'module example.com/shop\n' };

test('net/http: methods, wrappers and a mux below another', async () => {
	const files = {
		...GO_MOD,
		'main.go': `package main
			import "net/http"
			type Server struct{}
			func (s *Server) list(w http.ResponseWriter, r *http.Request) {}
			func (s *Server) api() *http.ServeMux {
				mux := http.NewServeMux()
				mux.HandleFunc("GET /items/{id}", s.list)
				mux.Handle("POST /items", audit(http.HandlerFunc(s.list)))
				return mux
			}
			func main() {
				s := &Server{}
				http.Handle("/api/", auth(http.StripPrefix("/api", s.api())))
				http.HandleFunc("/health", func(w http.ResponseWriter, r *http.Request) {})
				http.Get("/items")
				events.Handle("created", s.list)
			}`,
	};
	expect(await routesOf(files, 'net/http')).toEqual([
		'GET /api/items/{id} > main.go#Server.list [auth]',
		'POST /api/items > main.go#Server.list [auth, audit]',
		'ANY /health',
	]);
});

test('net/http: what is put around a whole mux guards its routes', async () => {
	const routes = (last: string) => `package main
		import "net/http"
		func routes() {
			mux := http.NewServeMux()
			mux.HandleFunc("GET /items", func(w http.ResponseWriter, r *http.Request) {})
			${last}
		}`;
	const files = {
		...GO_MOD,
		'a/a.go': routes('return session(auth(mux))'),
		'b/b.go': routes('http.ListenAndServe(":80", auth(mux))'),
		'c/c.go': routes('server := &http.Server{Handler: auth(mux)}'),
	};
	expect(await routesOf(files, 'net/http')).toEqual([
		'GET /items [session, auth]',
		'GET /items [auth]',
		'GET /items [auth]',
	]);
});

test('Gin: groups handed to other packages, with the middleware that comes before', async () => {
	const files = {
		...GO_MOD,
		'main.go': `package main
			import ("github.com/gin-gonic/gin"; "example.com/shop/users")
			func main() {
				r := gin.New()
				r.Use(gin.Recovery())
				api := r.Group("/api")
				{
					api.Handle(http.MethodHead, "/ping", ping)
					api.Use(Auth())
					users.New().Register(api.Group("/users", limit))
				}
				client.Get("/api")
			}
			func ping(c *gin.Context) { c.Get("user") }`,
		'users/users.go': `package users
			import "github.com/gin-gonic/gin"
			type Users struct{}
			func New() *Users { return &Users{} }
			func (u *Users) Register(g *gin.RouterGroup) { g.DELETE("/:id", isOwner, u.remove) }
			func (u *Users) remove(c *gin.Context) {}`,
	};
	expect(await routesOf(files, 'Gin')).toEqual([
		'HEAD /api/ping > main.go#ping',
		'DELETE /api/users/:id > users/users.go#Users.remove [Auth(), limit, isOwner]',
	]);
});

test('Spring: Java and Kotlin controllers, and no clients', async () => {
	const files = {
		'Paths.java': `package shop;\nclass Paths { static final String API = "/api"; }`,
		'Users.java': `package shop;
			import org.springframework.web.bind.annotation.*;
			@RestController @RequestMapping(Paths.API + "/users") @Secured("USER")
			class Users {
				private static final String ONE = "/{id}";
				@GetMapping List<User> list() {}
				@PreAuthorize("isAdmin()") @DeleteMapping(path = ONE) void remove() {}
				@RequestMapping(value = {"/a", "/b"}, method = RequestMethod.PUT) void save() {}
			}
			@FeignClient("mail") interface Mail { @PostMapping("/send") void send(); }`,
		'Tags.kt': `package shop\nimport org.springframework.web.bind.annotation.*\n@RestController\n@RequestMapping("/tags")\nclass Tags {\n@PostMapping("/{id}")\nfun add() {}\n}`,
	};
	expect(await routesOf(files, 'Spring')).toEqual([
		'POST /tags/{id} > Tags.kt#Tags.add',
		'GET /api/users > Users.java#Users.list [Secured("USER")]',
		'DELETE /api/users/{id} > Users.java#Users.remove [Secured("USER"), PreAuthorize("isAdmin()")]',
		'PUT /api/users/a > Users.java#Users.save [Secured("USER")]',
		'PUT /api/users/b > Users.java#Users.save [Secured("USER")]',
	]);
});

test('ASP.NET: controllers, with what they inherit', async () => {
	const files = {
		'Base.cs': `namespace Shop;\n[ApiController, Authorize]\n[Route("api/[controller]")]\npublic abstract class ApiController : ControllerBase {}`,
		'Home.cs': `namespace Shop;\npublic class HomeController : Controller {\npublic IActionResult About() => View();\nprivate IActionResult Other() => View();\n}`,
		'Users.cs': `namespace Shop;
			public class UsersController : ApiController {
				[HttpGet("{id}", Name = "One")] public User Show() {}
				[AllowAnonymous] [HttpPost] [Route("~/login")] public void Login() {}
			}
			[Route("tags")] public class TagsController : ApiController {
				[HttpDelete("[action]")] public void ClearAsync() {}
			}`,
	};
	expect(await routesOf(files, 'ASP.NET')).toEqual([
		'ANY /Home/About > Home.cs#HomeController.About',
		'GET /api/Users/{id} > Users.cs#UsersController.Show [Authorize]',
		'POST /login > Users.cs#UsersController.Login [Authorize, AllowAnonymous]',
		'DELETE /tags/Clear > Users.cs#TagsController.ClearAsync [Authorize]',
	]);
});

test('ASP.NET: minimal APIs, through groups and extension methods', async () => {
	const files = {
		'Program.cs': `var app = builder.Build();
			app.MapGet("/", [Authorize] () => "Hello");
			var api = app.MapGroup("/api").WithTags("Shop");
			api.MapTodos();
			api.RequireAuthorization();`,
		'Todos.cs': `public static class Todos {
			public static void MapTodos(this IEndpointRouteBuilder routes) {
				var group = routes.MapGroup("todos");
				group.MapGet("/", List).WithName("List").AllowAnonymous();
				group.MapMethods("{id}", new[] { "PATCH" }, (int id) => id);
			}
			static void List() {}
		}`,
	};
	expect(await routesOf(files, 'ASP.NET')).toEqual([
		'GET / [Authorize]',
		'GET /api/todos > Todos.cs#Todos.List [RequireAuthorization(), AllowAnonymous()]',
		'PATCH /api/todos/{id} [RequireAuthorization()]',
	]);
});

test('Rails: resources, scopes and the filters of controllers', async () => {
	const files = {
		'config/routes.rb': `Rails.application.routes.draw do
			root "pages#home"
			get "about" => "pages#about"
			match "help/faq", via: [:get, :post]
			concern(:liked) { resource :like, only: :create }
			namespace :admin do
				resources :categories, except: %i[new edit update destroy], concerns: :liked do
					member { post :close }
					get :search, on: :collection
					resources :notes, only: %i[index destroy], shallow: true
				end
			end
			authenticate :user do
				mount Jobs::Web => "/jobs"
			end
		end`,
		'app/controllers/application_controller.rb': `class ApplicationController\n  before_action :authenticate!\nend`,
		'app/controllers/admin/categories_controller.rb': `module Admin
			class CategoriesController < ApplicationController
				skip_before_action :authenticate!, only: :index
				before_action :set_category, :require_owner, only: [:close]
				def index; end
				def close; end
			end
		end`,
		'lib/client.rb': `get "/users", to: "users#index"`,
	};
	const controller = 'app/controllers/admin/categories_controller.rb#CategoriesController';
	expect(await routesOf(files, 'Rails')).toEqual([
		'GET / > pages#home',
		'GET /about > pages#about',
		'GET /help/faq > help#faq',
		'POST /help/faq > help#faq',
		'POST /admin/categories/:category_id/like > admin/likes#create',
		`GET /admin/categories > ${controller}.index`,
		'POST /admin/categories > admin/categories#create [authenticate!]',
		'GET /admin/categories/:id > admin/categories#show [authenticate!]',
		`POST /admin/categories/:id/close > ${controller}.close [authenticate!, set_category, require_owner]`,
		'GET /admin/categories/search > admin/categories#search [authenticate!]',
		'GET /admin/categories/:category_id/notes > admin/notes#index',
		'DELETE /admin/notes/:id > admin/notes#destroy',
		'ANY /jobs > Jobs::Web [authenticate :user]',
	]);
});
