import type { Technology } from './project-facts';

/** Rows of a name, its documentation, and what shows it: `ecosystem:name`, in lower case and with `-` for `_`. */
export const WELL_KNOWN: [Technology['category'], string][] = [
	[
		'language',
		`TypeScript | www.typescriptlang.org/docs/ | npm:typescript
		JavaScript | developer.mozilla.org/en-US/docs/Web/JavaScript
		Python | docs.python.org/3/
		Go | go.dev/doc/
		Rust | doc.rust-lang.org/book/
		Java | dev.java/learn/
		Kotlin | kotlinlang.org/docs/home.html
		C# | learn.microsoft.com/dotnet/csharp/ | language:csharp
		F# | learn.microsoft.com/dotnet/fsharp/ | language:fsharp
		C | en.cppreference.com/w/c
		C++ | en.cppreference.com/w/cpp | language:cpp
		Ruby | www.ruby-lang.org/en/documentation/
		PHP | www.php.net/docs.php
		Swift | www.swift.org/documentation/
		Dart | dart.dev/language
		Elixir | hexdocs.pm/elixir/
		Scala | docs.scala-lang.org/
		Lua | www.lua.org/docs.html
		OCaml | ocaml.org/docs
		PowerShell | learn.microsoft.com/powershell/
		Terraform | developer.hashicorp.com/terraform/docs
		Protocol Buffers | protobuf.dev/ | language:protobuf`,
	],
	[
		'framework',
		`React | react.dev/ | npm:react
		React Native | reactnative.dev/docs/getting-started | npm:react-native
		Next.js | nextjs.org/docs | npm:next
		Vue | vuejs.org/guide/ | npm:vue
		Nuxt | nuxt.com/docs | npm:nuxt
		Svelte | svelte.dev/docs | npm:svelte npm:@sveltejs/kit
		Angular | angular.dev/ | npm:@angular/core
		Astro | docs.astro.build/ | npm:astro
		Express | expressjs.com/ | npm:express
		Fastify | fastify.dev/docs/latest/ | npm:fastify
		Hono | hono.dev/docs/ | npm:hono jsr:@hono/hono
		Koa | koajs.com/ | npm:koa
		NestJS | docs.nestjs.com/ | npm:@nestjs/core npm:@nestjs/common
		Electron | www.electronjs.org/docs/latest/ | npm:electron
		Tailwind CSS | tailwindcss.com/docs | npm:tailwindcss
		Django | docs.djangoproject.com/ | pypi:django
		Django REST framework | www.django-rest-framework.org/ | pypi:djangorestframework
		Flask | flask.palletsprojects.com/ | pypi:flask
		FastAPI | fastapi.tiangolo.com/ | pypi:fastapi
		PyTorch | pytorch.org/docs/ | pypi:torch
		TensorFlow | www.tensorflow.org/api_docs | pypi:tensorflow
		Gin | gin-gonic.com/ | go:github.com/gin-gonic/gin
		Echo | echo.labstack.com/docs | go:github.com/labstack/echo/*
		Axum | docs.rs/axum | cargo:axum
		Actix Web | actix.rs/docs/ | cargo:actix-web
		Tauri | tauri.app/ | cargo:tauri
		Spring Boot | docs.spring.io/spring-boot/ | maven:org.springframework.boot*
		Spring | docs.spring.io/spring-framework/reference/ | maven:org.springframework:*
		Ktor | ktor.io/docs/ | maven:io.ktor*
		Jetpack Compose | developer.android.com/compose | maven:androidx.compose*
		ASP.NET Core | learn.microsoft.com/aspnet/core/ | nuget:microsoft.aspnetcore*
		Laravel | laravel.com/docs | composer:laravel/framework
		Symfony | symfony.com/doc/current/ | composer:symfony/framework-bundle
		Rails | guides.rubyonrails.org/ | rubygems:rails rubygems:railties
		Sinatra | sinatrarb.com/documentation.html | rubygems:sinatra
		Phoenix | hexdocs.pm/phoenix/ | hex:phoenix
		Flutter | docs.flutter.dev/ | pub:flutter
		Vapor | docs.vapor.codes/ | swift:vapor/vapor`,
	],
	[
		'library',
		`RxJS | rxjs.dev/ | npm:rxjs
		Redux | redux.js.org/ | npm:redux npm:@reduxjs/toolkit
		TanStack Query | tanstack.com/query | npm:@tanstack/react-query npm:@tanstack/vue-query
		Zod | zod.dev/ | npm:zod
		GraphQL | graphql.org/learn/ | npm:graphql
		Prisma | www.prisma.io/docs | npm:prisma npm:@prisma/client
		TypeORM | typeorm.io/ | npm:typeorm
		Drizzle | orm.drizzle.team/ | npm:drizzle-orm
		Mongoose | mongoosejs.com/docs/ | npm:mongoose
		SQLAlchemy | docs.sqlalchemy.org/ | pypi:sqlalchemy
		SQLModel | sqlmodel.tiangolo.com/ | pypi:sqlmodel
		Pydantic | docs.pydantic.dev/ | pypi:pydantic
		Celery | docs.celeryq.dev/ | pypi:celery
		Werkzeug | werkzeug.palletsprojects.com/ | pypi:werkzeug
		Jinja | jinja.palletsprojects.com/ | pypi:jinja2
		Click | click.palletsprojects.com/ | pypi:click
		Requests | requests.readthedocs.io/ | pypi:requests
		HTTPX | www.python-httpx.org/ | pypi:httpx
		NumPy | numpy.org/doc/stable/ | pypi:numpy
		pandas | pandas.pydata.org/docs/ | pypi:pandas
		scikit-learn | scikit-learn.org/stable/ | pypi:scikit-learn
		Cobra | cobra.dev/ | go:github.com/spf13/cobra
		GORM | gorm.io/docs/ | go:gorm.io/gorm
		gRPC | grpc.io/docs/ | go:google.golang.org/grpc pypi:grpcio npm:@grpc/grpc-js maven:io.grpc*
		Tokio | tokio.rs/ | cargo:tokio
		Serde | serde.rs/ | cargo:serde
		clap | docs.rs/clap | cargo:clap
		Hibernate | hibernate.org/orm/documentation/ | maven:org.hibernate:hibernate-core maven:org.hibernate.orm*
		Entity Framework Core | learn.microsoft.com/ef/core/ | nuget:microsoft.entityframeworkcore*
		Doctrine | www.doctrine-project.org/ | composer:doctrine/orm
		Ecto | hexdocs.pm/ecto/ | hex:ecto hex:ecto-sql
		SwiftNIO | swiftpackageindex.com/apple/swift-nio/documentation | swift:apple/swift-nio`,
	],
	[
		'database',
		`PostgreSQL | www.postgresql.org/docs/ | image:postgres npm:pg npm:postgres pypi:psycopg* pypi:asyncpg go:github.com/jackc/pgx* go:github.com/lib/pq maven:org.postgresql* nuget:npgsql* rubygems:pg hex:postgrex
		MySQL | dev.mysql.com/doc/ | image:mysql npm:mysql2 pypi:mysqlclient pypi:pymysql go:github.com/go-sql-driver/mysql maven:com.mysql* maven:mysql:* rubygems:mysql2
		SQLite | www.sqlite.org/docs.html | npm:better-sqlite3 npm:sqlite3 go:github.com/mattn/go-sqlite3 cargo:rusqlite rubygems:sqlite3 pub:sqflite nuget:microsoft.entityframeworkcore.sqlite
		MongoDB | www.mongodb.com/docs/ | image:mongo npm:mongodb pypi:pymongo go:go.mongodb.org/* maven:org.mongodb* nuget:mongodb.driver
		Redis | redis.io/docs/ | image:redis npm:redis npm:ioredis pypi:redis go:github.com/redis/* cargo:redis rubygems:redis nuget:stackexchange.redis`,
	],
	[
		'testing',
		`Jest | jestjs.io/docs/getting-started | npm:jest
		Vitest | vitest.dev/ | npm:vitest
		Mocha | mochajs.org/ | npm:mocha
		Playwright | playwright.dev/ | npm:@playwright/test
		Cypress | docs.cypress.io/ | npm:cypress
		pytest | docs.pytest.org/ | pypi:pytest
		Testify | pkg.go.dev/github.com/stretchr/testify | go:github.com/stretchr/testify
		JUnit | junit.org/ | maven:junit:junit maven:org.junit*
		xUnit.net | xunit.net/ | nuget:xunit nuget:xunit.v3
		NUnit | docs.nunit.org/ | nuget:nunit
		PHPUnit | docs.phpunit.de/ | composer:phpunit/phpunit
		RSpec | rspec.info/documentation/ | rubygems:rspec rubygems:rspec-rails`,
	],
	[
		'tool',
		`Vite | vite.dev/guide/ | npm:vite
		webpack | webpack.js.org/concepts/ | npm:webpack
		Rollup | rollupjs.org/ | npm:rollup
		esbuild | esbuild.github.io/ | npm:esbuild
		ESLint | eslint.org/docs/latest/ | npm:eslint
		Ruff | docs.astral.sh/ruff/ | pypi:ruff
		mypy | mypy.readthedocs.io/ | pypi:mypy
		Deno | docs.deno.com/ | file:deno.json file:deno.jsonc
		Cargo | doc.rust-lang.org/cargo/ | file:cargo.toml
		Maven | maven.apache.org/guides/ | file:pom.xml
		Gradle | docs.gradle.org/ | file:build.gradle*
		Composer | getcomposer.org/doc/ | file:composer.json
		Docker | docs.docker.com/
		Docker Compose | docs.docker.com/compose/
		GitHub Actions | docs.github.com/actions
		GitLab CI | docs.gitlab.com/ci/
		CircleCI | circleci.com/docs/
		Jenkins | www.jenkins.io/doc/
		Make | www.gnu.org/software/make/manual/
		CMake | cmake.org/documentation/`,
	],
];
