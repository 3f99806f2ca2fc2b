import type { SymbolFacts } from '../../../facts';
import { lastName } from '../../code/calls';
import type { LinkedCode, Place } from '../../linked-code';
import type { OpenRoute } from '../routing';

const VERBS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** The methods that a base class from Django or its REST framework answers. */
const GENERIC_VIEWS: [base: RegExp, methods: string[]][] = [
	[/(List|Retrieve)\w*APIView$|^(Template|List|Detail|Redirect|\w*Archive\w*)View$/, ['GET']],
	[/CreateAPIView$/, ['POST']],
	[/Update\w*APIView$/, ['PUT', 'PATCH']],
	[/DestroyAPIView$/, ['DELETE']],
	[/^(Form|Create|Update|Delete|Login|Password(Change|Reset|ResetConfirm))View$/, ['GET', 'POST']],
];

/** The routes of a view set, each with the bases that bring it. */
const ACTIONS: [action: string, method: string, isDetail: boolean, base: RegExp][] = [
	['list', 'GET', false, /^(ListModelMixin|(ReadOnly)?ModelViewSet)$/],
	['create', 'POST', false, /^(CreateModelMixin|ModelViewSet)$/],
	['retrieve', 'GET', true, /^(RetrieveModelMixin|(ReadOnly)?ModelViewSet)$/],
	['update', 'PUT', true, /^(UpdateModelMixin|ModelViewSet)$/],
	['partial_update', 'PATCH', true, /^(UpdateModelMixin|ModelViewSet)$/],
	['destroy', 'DELETE', true, /^(DestroyModelMixin|ModelViewSet)$/],
];

const NAMES_METHODS = /^(\w+\.)*(api_view|action|require_(http_methods|GET|POST|safe))\b/;
const NON_GUARD_DECORATOR = /^(\w+\.)*(extend_schema\w*|swagger_auto_schema|wraps|atomic|staticmethod)\b/;

/** One route for each method that a view answers, with the guards that the view declares. */
export function viewRoutes(route: OpenRoute, code: LinkedCode): OpenRoute[] {
	const view = placeOf(route);
	const symbol = code.symbol(view);
	if (!view || !symbol) return [route];
	if (symbol.kind !== 'class') {
		const guards = [...route.guards, ...guardsOn(symbol)];
		return methodsOn(symbol, [route.method]).map((method) => ({ ...route, method, guards }));
	}
	const bases = baseNames(view, code);
	const generic = GENERIC_VIEWS.flatMap(([base, methods]) =>
		bases.some((name) => base.test(name)) ? methods : [],
	);
	const routes = VERBS.flatMap((method) => {
		const own = code.member(view, method.toLowerCase());
		if (!own && !generic.includes(method)) return [];
		// A generic view hands the request on to an action.
		const actions = ACTIONS.flatMap(([action, verb]) => (verb === method && code.member(view, action)) || []);
		return handledBy({ ...route, method }, view, own ?? actions[0], code);
	});
	return routes.length > 0 ? routes : [handledBy(route, view, undefined, code)];
}

/** The routes that a router of the REST framework makes for a view set. */
export function viewSetRoutes(route: OpenRoute, code: LinkedCode): OpenRoute[] {
	const view = placeOf(route);
	if (!view) return [route];
	const bases = baseNames(view, code);
	const key = (
		code.fieldValue(view, 'lookup_url_kwarg') ??
		code.fieldValue(view, 'lookup_field') ??
		'pk'
	).replace(/["']/g, '');
	const pathTo = (isDetail: boolean, name?: string) =>
		[route.path.replace(/\/$/, ''), ...(isDetail ? [`<${key}>`] : []), ...(name ? [name] : [])].join('/') +
		(route.path.endsWith('/') ? '/' : '');
	const model = /^\w+/.exec(code.fieldValue(view, 'queryset') ?? '')?.[0].toLowerCase();
	const named = (ending: string) => `${route.name ?? model ?? ''}-${ending.replaceAll('_', '-')}`;
	const standard = ACTIONS.flatMap(([action, method, isDetail, base]) => {
		const own = code.member(view, action);
		return own || bases.some((name) => base.test(name))
			? handledBy(
					{ ...route, method, path: pathTo(isDetail), name: named(isDetail ? 'detail' : 'list') },
					view,
					own,
					code,
				)
			: [];
	});
	const extra = (code.files.get(view.path)?.symbols ?? []).flatMap((symbol) => {
		const action =
			symbol.name.startsWith(`${view.name}.`) &&
			symbol.decorators?.find((one) => /^(\w+\.)?action\(/.test(one));
		if (!action) return [];
		const path = pathTo(
			/detail ?= ?True/.test(action),
			/url_path ?= ?r?["'](.*?)["']/.exec(action)?.[1] ?? lastName(symbol.name),
		);
		const own = { path: view.path, name: symbol.name };
		const permissions = /permission_classes ?= ?([[(].*?[\])])/.exec(action)?.[1];
		return methodsOn(symbol, ['GET']).map((method) =>
			handledBy({ ...route, method, path, name: named(lastName(symbol.name)) }, view, own, code, permissions),
		);
	});
	return standard.length + extra.length > 0 ? [...standard, ...extra] : [route];
}

function handledBy(
	route: OpenRoute,
	view: Place,
	own: Place | undefined,
	code: LinkedCode,
	permissions?: string,
): OpenRoute {
	const listed = [
		code.fieldValue(view, 'decorators'),
		permissions ?? code.fieldValue(view, 'permission_classes'),
	];
	const guards = [
		...route.guards,
		...guardsOn(code.symbol(view)),
		...baseNames(view, code).filter((name) => /(Required|PassesTest)Mixin$/.test(name)),
		...listed
			.flatMap((list) => list?.replace(/^[[(]|[\])]$/g, '').split(/,(?![^(]*\))/) ?? [])
			.map((one) => one.trim()),
		...guardsOn(code.symbol(code.member(view, 'dispatch'))),
		...guardsOn(code.symbol(own)),
	];
	return {
		...route,
		handler: own?.name.startsWith(`${view.name}.`) ? own : view,
		guards: guards.filter(Boolean),
	};
}

function placeOf({ handler }: OpenRoute): Place | undefined {
	return handler?.path === undefined ? undefined : { path: handler.path, name: handler.name };
}

function baseNames(view: Place, code: LinkedCode): string[] {
	return code
		.lineage(view)
		.slice(1)
		.map(({ name }) => lastName(name));
}

function guardsOn(symbol: SymbolFacts | undefined): string[] {
	return (
		symbol?.decorators?.filter(
			(one) => !NAMES_METHODS.test(one) && !NON_GUARD_DECORATOR.test(one) && !/\.route\(/.test(one),
		) ?? []
	);
}

function methodsOn({ decorators }: SymbolFacts, otherwise: string[]): string[] {
	const decorator = decorators?.find((one) => NAMES_METHODS.test(one));
	if (decorator === undefined) return otherwise;
	const named = VERBS.filter((verb) => new RegExp(`["']${verb}["']|^require_${verb}`, 'i').test(decorator));
	return named.length > 0 ? named : ['GET'];
}
