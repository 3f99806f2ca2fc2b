import type { ParsedFile } from '../code/parsed-file';
import { aspNetControllers } from './frameworks/asp-net-controllers';
import { aspNetMiddleware } from './frameworks/asp-net-middleware';
import { aspNetMinimal } from './frameworks/asp-net-minimal';
import { chi } from './frameworks/chi';
import { django } from './frameworks/django';
import { echo } from './frameworks/echo';
import { express } from './frameworks/express';
import { fastApi } from './frameworks/fastapi';
import { fastify } from './frameworks/fastify';
import { fiber } from './frameworks/fiber';
import { flask } from './frameworks/flask';
import { flaskRestful } from './frameworks/flask-restful';
import { gin } from './frameworks/gin';
import { gorilla } from './frameworks/gorilla';
import { hono } from './frameworks/hono';
import { koa } from './frameworks/koa';
import { nest } from './frameworks/nest';
import { netHttp } from './frameworks/net-http';
import { next } from './frameworks/next';
import { rails } from './frameworks/rails';
import { spring } from './frameworks/spring';
import { springMiddleware } from './frameworks/spring-middleware';
import { RouteReader, type Framework } from './route-reader';
import type { Routing } from './routing';

const FRAMEWORKS: Framework[] = [
	// One a line. Where two know a call, the first that makes sense of it has it.
	express,
	fastify,
	hono,
	koa,
	nest,
	next,
	flask,
	flaskRestful,
	fastApi,
	django,
	echo,
	fiber,
	gorilla,
	chi,
	gin,
	netHttp,
	spring,
	springMiddleware,
	aspNetMiddleware,
	aspNetControllers,
	aspNetMinimal,
	rails,
];

export function readRoutes(file: ParsedFile): Routing | undefined {
	const likely = FRAMEWORKS.filter((one) => one.languages.includes(file.language) && one.mayBeIn(file));
	if (likely.length === 0) return undefined;
	const routing = new RouteReader(file, likely).read();
	const { routers, routes, mounts, filters } = routing;
	return routers.length + routes.length + mounts.length + filters.length > 0 ? routing : undefined;
}
