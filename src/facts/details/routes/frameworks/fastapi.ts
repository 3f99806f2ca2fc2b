import type { SyntaxNode } from '../../../syntax/syntax-node';
import { globalsOf, parametersOf } from '../../code/bindings';
import { callOf, type Call } from '../../code/calls';
import { itemsOf, unwrapped } from '../../code/literals';
import { isImported, refersTo, typeNamed } from '../../code/meaning';
import { conditionOf, guardOf } from '../handlers';
import { nameOf } from '../paths';
import type { Framework, RouteReader } from '../route-reader';
import { ALWAYS, type OpenRoute, type RoutePlace, type Router } from '../routing';
import { mayHaveRouter, methodsOf, readDecorator, ROUTE_DECORATOR } from './python-routers';

const APPLICATION = /^fastapi(\.\w+)?#(FastAPI|APIRouter)$/;
/** A dependency that only hands the function something to work with. */
const NON_GUARD_DEPENDENCY =
	/^Depends\((\w+\.)*(get_?)?(async_)?(db|database|session|db_session|settings|\w*(repository|service))?(\(.*\))?\)$/i;

export const fastApi: Framework = {
	name: 'FastAPI',
	languages: ['python'],
	mayBeIn: mayHaveRouter,
	takes: ({ type }, file) => isImported(file, typeNamed(type), APPLICATION),
	read({ file, routing }) {
		// `CurrentUser = Annotated[User, Depends(current_user)]`
		for (const [symbol, [binding]] of file.text.includes('Annotated') ? globalsOf(file) : []) {
			if (!binding?.value?.text.startsWith('Annotated[')) continue;
			routing.filters.push(...dependenciesIn(binding.value).map((guard) => ({ symbol, guard })));
		}
	},
	calls: [
		[ROUTE_DECORATOR, readRoute],
		[/^(include_router|mount)$/, include],
		[/^(add_)?middleware$/, addMiddleware],
		[
			/^add_api_route$/,
			(call, reader) => {
				const endpoint = call.values[1] ?? call.named.get('endpoint');
				return reader.route(
					call,
					methodsOf(call),
					reader.path(call.values[0] ?? call.named.get('path')),
					endpoint,
					{ guards: listedIn(call) },
				);
			},
		],
		[
			/^(FastAPI|APIRouter)$/,
			(call, reader) =>
				refersTo(reader.file, call.target, APPLICATION)
					? reader.create(`@${call.at}`, 'FastAPI', reader.path(call.named.get('prefix')), listedIn(call))
					: undefined,
		],
	],
};

export function finishFastApiRoute(
	route: OpenRoute,
	{ path, draft, code, routings }: RoutePlace,
): OpenRoute[] {
	const aliased = (draft.dependencies ?? []).flatMap((name) => {
		const place = code.resolve(path, name);
		const filters = (place && routings.get(place.path)?.filters) ?? [];
		return filters.flatMap(({ symbol, guard }) => (guard && symbol === place?.name ? guard : []));
	});
	return [{ ...route, guards: [...route.guards, ...aliased] }];
}

function readRoute(call: Call, reader: RouteReader): Router | undefined {
	return readDecorator(call, reader, (definition) => ({
		guards: [...listedIn(call), ...dependenciesIn(definition.get('parameters'))],
		dependencies: parametersOf(definition).flatMap(({ type }) => {
			const name = unwrapped(type);
			return name && /^([\w]+\.)*[A-Z]\w*$/.test(name.text) ? nameOf(reader.file, name) : [];
		}),
	}));
}

function include(call: Call, reader: RouteReader): Router | undefined {
	const [router, prefix] =
		call.name === 'mount' ? [call.values[1], call.values[0]] : [call.values[0], call.named.get('prefix')];
	const child = reader.of(router ?? call.named.get('router'));
	const mount = {
		parent: reader.receiverOf(call),
		child,
		path: reader.path(prefix),
		guards: listedIn(call),
		at: call.at,
	};
	return child && reader.mount(mount);
}

function addMiddleware(call: Call, reader: RouteReader): Router | undefined {
	const decorated = call.node.parent?.parent?.get('definition')?.get('name');
	const given = call.name === 'middleware' ? decorated : call.values[0];
	const mount = {
		parent: reader.receiverOf(call),
		path: [],
		at: ALWAYS,
		condition: conditionOf(call.node),
		isOutermost: true,
	};
	return given && reader.mount({ ...mount, middleware: guardOf(given) });
}

function listedIn({ named }: Call): string[] {
	return itemsOf(named.get('dependencies')).map(guardOf);
}

function dependenciesIn(node: SyntaxNode | undefined): string[] {
	const calls =
		node?.descendants('call').filter((one) => /^(Depends|Security)$/.test(callOf(one)?.name ?? '')) ?? [];
	return calls.map(guardOf).filter((guard) => !NON_GUARD_DEPENDENCY.test(guard));
}
