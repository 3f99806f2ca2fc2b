import { expect, test } from 'vitest';
import { routesOf } from './details-of';

test('Flask: blueprints, a factory and views', async () => {
	const files = {
		'shop/__init__.py': `from flask import Flask
def create_app():
    app = Flask(__name__)
    from shop.admin import bp as admin
    from . import users
    app.register_blueprint(admin, url_prefix="/staff")
    app.register_blueprint(users.bp)
    @app.get("/")
    def home(): pass
    return app`,
		'shop/admin/__init__.py': `from flask import Blueprint\nbp = Blueprint("admin", __name__, url_prefix="/replaced")\n@bp.before_request\ndef check(): pass`,
		'shop/admin/views.py': `from shop.admin import bp
@never_runs
@bp.route("/stats/", methods=["GET", "POST"])
@login_required
def stats(): pass`,
		'shop/users.py': `import flask
bp = flask.Blueprint("users", __name__, url_prefix="/users")
class User(MethodView):
    decorators = [login_required]
    def get(self): pass
    def delete(self): pass
bp.add_url_rule("/<int:id>", view_func=User.as_view("user"))
@mock.patch("shop.mail")
@cache.get("/key")
def other(): return requests.get("/users", params)`,
	};
	expect(await routesOf(files, 'Flask')).toEqual([
		'GET / > home',
		'GET /staff/stats/ > shop/admin/views.py#stats [check, login_required]',
		'POST /staff/stats/ > shop/admin/views.py#stats [check, login_required]',
		'GET /users/<int:id> > shop/users.py#User.get [login_required]',
		'DELETE /users/<int:id> > shop/users.py#User.delete [login_required]',
	]);
});

test('FastAPI: nested routers, a prefix from the settings, and dependencies', async () => {
	const files = {
		'app/config.py': `class Settings:\n    API: str = "/api"\nsettings = Settings()`,
		'app/deps.py': `from fastapi import Depends\nUser = Annotated[Person, Depends(current_user)]\nDb = Annotated[Session, Depends(get_db)]`,
		'app/items.py': `from fastapi import APIRouter
from app.deps import Db, User
router = APIRouter(prefix="/items", dependencies=[Depends(has_key)])
@router.get("")
def index(db: Db, user: User): pass
@router.delete("/{id}", dependencies=[Depends(is_admin)])
async def remove(id: int, scope = Security(scoped), db = Depends(get_db)): pass`,
		'app/main.py': `from fastapi import APIRouter, FastAPI
from app import items
from app.config import settings
app = FastAPI()
v1 = APIRouter()
v1.include_router(items.router, prefix="/v1")
app.include_router(v1, prefix=settings.API)
@app.api_route(f"{ROOT}/ping", methods=["HEAD"])
def ping(): pass`,
	};
	expect(await routesOf(files, 'FastAPI')).toEqual([
		'GET /api/v1/items > app/items.py#index [Depends(has_key), Depends(current_user)]',
		'DELETE /api/v1/items/{id} > app/items.py#remove [Depends(has_key), Depends(is_admin), Security(scoped)]',
		'HEAD /${ROOT}/ping > app/main.py#ping',
	]);
});

test('Django: includes, views and view sets', async () => {
	const files = {
		'site/blog/urls.py': String.raw`from django.urls import include, path, re_path
from rest_framework import routers
from . import views
router = routers.DefaultRouter()
router.register("tags", views.Tags)
drafts = [path("new/", login_required(views.Create.as_view()))]
urlpatterns = [
    re_path(r"^(?P<year>[0-9]{4})/feed\.xml$", views.feed),
    path("drafts/", include(drafts)),
    path("old/", include([path("<int:id>/", views.vote)])),
]
urlpatterns += router.urls`,
		'site/blog/views.py': `def feed(request): pass
@require_POST
@permission_required("vote")
def vote(request): pass
class Create(LoginRequiredMixin, CreateView): pass
class Tags(viewsets.ReadOnlyModelViewSet):
    permission_classes = [IsAdminUser]
    lookup_field = "slug"
    def list(self, request): pass
    @action(detail=True, methods=["post"], permission_classes=[AllowAny])
    def follow(self, request): pass`,
		'site/main/urls.py': `from django.urls import include, path\nurlpatterns = [path("admin/", admin.site.urls), path("blog/", include("blog.urls"))]`,
		'site/files.py': `from django.urls import reverse\nfrom mine import path\nurlpatterns = [path("a/", b)]`,
	};
	expect(await routesOf(files, 'Django')).toEqual([
		'GET /blog/tags/ > site/blog/views.py#Tags.list [IsAdminUser]',
		'GET /blog/tags/<slug>/ > site/blog/views.py#Tags [IsAdminUser]',
		'POST /blog/tags/<slug>/follow/ > site/blog/views.py#Tags.follow [AllowAny]',
		'GET /blog/drafts/new/ > site/blog/views.py#Create [login_required, LoginRequiredMixin]',
		'POST /blog/drafts/new/ > site/blog/views.py#Create [login_required, LoginRequiredMixin]',
		'ANY /blog/<year>/feed.xml > site/blog/views.py#feed',
		'POST /blog/old/<int:id>/ > site/blog/views.py#vote [permission_required("vote")]',
		'ANY /admin/ > admin.site.urls',
	]);
});
