import type { SyntaxNode } from '../../../syntax/syntax-node';
import { callOf, type Call } from '../../code/calls';
import { contentOf, stringOf, stringsOf } from '../../code/literals';
import { guardOf } from '../handlers';
import { joinPaths } from '../paths';
import type { RouteReader } from '../route-reader';

type On = 'collection' | 'member';

/** A path, and its helper's name without `_path`. */
interface Named {
	path: string;
	name?: string;
}

/** What the blocks around a line have set. */
interface Scope {
	path: string;
	/** The controllers' folder, with its slash. */
	module: string;
	controller?: string;
	guards: string[];
	/** Inside `resources`: the paths of all and of one. */
	on?: Record<On, Named>;
	/** Which of those a `member` or `collection` block has chosen. */
	place?: On;
	/** What the names of its routes start with, and the same outside every resource. */
	as: string;
	outerAs: string;
	/** The path outside every resource, where a shallow resource's members go. */
	outer: string;
	isShallow?: boolean;
	/** How many concerns deep. */
	depth: number;
}

const ACTIONS: [action: string, method: string, on: On, ending: string][] = [
	['index', 'GET', 'collection', ''],
	['create', 'POST', 'collection', ''],
	['new', 'GET', 'collection', 'new'],
	['edit', 'GET', 'member', 'edit'],
	['show', 'GET', 'member', ''],
	['update', 'PATCH', 'member', ''],
	['update', 'PUT', 'member', ''],
	['destroy', 'DELETE', 'member', ''],
];

/** A concern may name itself. */
const MAX_CONCERN_DEPTH = 3;

/** Reads the language of `config/routes.rb`. */
export class RailsRoutes {
	private readonly concerns = new Map<string, SyntaxNode | undefined>();

	constructor(private readonly reader: RouteReader) {}

	read(): void {
		this.walk(this.reader.file.root, {
			path: '',
			module: '',
			guards: [],
			outer: '',
			as: '',
			outerAs: '',
			depth: 0,
		});
	}

	private walk(node: SyntaxNode | undefined, scope: Scope): void {
		for (const part of node?.parts ?? []) {
			const call = callOf(part);
			if (!call) this.walk(part, scope);
			else if (call.receiver) this.walk(call.block, scope);
			else this.readCall(call, scope);
		}
	}

	private readCall(call: Call, scope: Scope): void {
		const { name, values, named, block } = call;
		const first = contentOf(values[0]);
		if (/^(get|post|put|patch|delete|options|match|root|mount)$/.test(name)) this.readVerb(call, scope);
		else if (/^resources?$/.test(name))
			for (const one of values.flatMap(stringsOf)) this.readResource(call, one, scope);
		else if (name === 'concern') this.concerns.set(first ?? '', block);
		else if (name === 'concerns') this.readConcerns(values.flatMap(stringsOf), scope);
		else if (name === 'member' || name === 'collection') this.walk(block, { ...scope, place: name });
		else if (name === 'controller') this.walk(block, { ...scope, controller: first });
		else if (name === 'shallow') this.walk(block, { ...scope, isShallow: true });
		else if (/^(constraints|authenticated?|unauthenticated)$/.test(name)) {
			const given = call.node.get('arguments');
			const guard = given ? `${name} ${guardOf(given)}`.replace(' (', '(') : name;
			this.walk(block, { ...scope, guards: [...scope.guards, guard] });
		} else if (name === 'namespace' || name === 'scope') {
			const module = stringOf(named.get('module')) ?? (name === 'namespace' ? first : undefined);
			const piece = contentOf(named.get('path')) ?? first ?? '';
			const as = stringOf(named.get('as')) ?? (name === 'namespace' ? first : undefined);
			this.walk(block, {
				...scope,
				as: as ? `${scope.as}${as}_` : scope.as,
				outerAs: as ? `${scope.outerAs}${as}_` : scope.outerAs,
				path: joinPaths(scope.path, piece),
				outer: joinPaths(scope.outer, piece),
				module: module ? `${scope.module}${module}/` : scope.module,
				controller: stringOf(named.get('controller')) ?? scope.controller,
			});
		} else this.walk(block, scope);
	}

	private readVerb(call: Call, scope: Scope): void {
		const { name, values, named } = call;
		// `get 'a' => 'b#c'` and `mount Engine => '/a'`.
		const arrow = call.node.get('arguments')?.firstPart;
		const [key, value] =
			arrow?.type === 'pair' && arrow.find('=>') ? [arrow.get('key'), arrow.get('value')] : [];
		if (name === 'mount') {
			const path = contentOf(named.get('at') ?? value);
			if (path !== undefined)
				this.add(call, ['ANY'], { path: joinPaths(scope.path, path) }, (values[0] ?? key)?.text, scope);
			return;
		}
		const written = name === 'root' ? '' : contentOf(values[0] ?? key);
		if (written === undefined) return;
		const to = named.get('to') ?? (name === 'root' ? values[0] : undefined) ?? value;
		const implied = written
			.replace(/^\/|\(.*/g, '')
			.replaceAll('-', '_')
			.split('/');
		const action = stringOf(named.get('action')) ?? stringOf(to) ?? implied.pop();
		const controller = stringOf(named.get('controller')) ?? scope.controller ?? implied.join('/');
		const target = action?.includes('#') ? action : `${controller}#${action}`;
		const handler = to && stringOf(to) === undefined ? guardOf(to) : inModule(scope.module, target);
		const on = stringOf(named.get('on')) ?? scope.place;
		const base = on === 'member' || on === 'collection' ? scope.on?.[on] : undefined;
		const listed = name === 'match' ? stringsOf(named.get('via')) : [name === 'root' ? 'get' : name];
		const methods = listed.map((method) => (method === 'all' ? 'ANY' : method.toUpperCase()));
		const plain = /^[\w/-]+$/.test(written)
			? written.replace(/^\/|\/$/g, '').replace(/[/-]/g, '_')
			: undefined;
		const own = stringOf(named.get('as')) ?? (name === 'root' ? name : plain);
		const helper = own && (base ? `${own}_${base.name}` : scope.as + own);
		this.add(
			call,
			methods,
			{ path: joinPaths(base?.path ?? scope.path, written), name: helper },
			handler,
			scope,
		);
	}

	private readResource(call: Call, name: string, scope: Scope): void {
		const { named } = call;
		const isMany = call.name === 'resources';
		const option = (key: string) => stringOf(named.get(key));
		const isShallow = named.has('shallow') ? named.get('shallow')?.text === 'true' : scope.isShallow;
		const collection = joinPaths(scope.path, option('path') ?? name);
		const base = isShallow && isMany ? joinPaths(scope.outer, option('path') ?? name) : collection;
		const key = option('param') ?? 'id';
		const many = option('as') ?? name;
		const one = (isShallow && isMany ? scope.outerAs : scope.as) + (isMany ? singular(many) : many);
		const on = {
			collection: {
				path: collection,
				name: scope.as + many + (isMany && singular(many) === many ? '_index' : ''),
			},
			member: { path: isMany ? `${base}/:${key}` : base, name: one },
		};
		const namedBy = (action: string, place: On) =>
			action === 'new'
				? `new_${scope.as}${isMany ? singular(many) : many}`
				: action === 'edit'
					? `edit_${one}`
					: on[place].name;
		const module = option('module') ? `${scope.module}${option('module')}/` : scope.module;
		const controller = option('controller') ?? (isMany ? name : plural(name));
		for (const [action, method, place, ending] of ACTIONS) {
			const isListed = named.has('only')
				? stringsOf(named.get('only')).includes(action)
				: !stringsOf(named.get('except')).includes(action);
			if (isListed && (isMany || action !== 'index'))
				this.add(
					call,
					[method],
					{ path: joinPaths(on[place].path, ending), name: namedBy(action, place) },
					inModule(module, `${controller}#${action}`),
					scope,
				);
		}
		const inner = {
			...scope,
			module,
			controller,
			on,
			place: undefined,
			as: `${one}_`,
			isShallow,
			path: isMany ? `${base}/:${singular(name)}_${key}` : base,
		};
		this.walk(call.block, inner);
		this.readConcerns(stringsOf(named.get('concerns')), inner);
	}

	private readConcerns(names: string[], scope: Scope): void {
		for (const name of scope.depth < MAX_CONCERN_DEPTH ? names : [])
			this.walk(this.concerns.get(name), { ...scope, depth: scope.depth + 1 });
	}

	private add(
		call: Call,
		methods: string[],
		{ path, name }: Named,
		text: string | undefined,
		{ guards }: Scope,
	): void {
		this.reader.route(call, methods, [path], undefined, {
			router: { id: '@' },
			assumed: 'Rails',
			layers: [{ text }],
			name,
			guards,
		});
	}
}

function inModule(module: string, target: string): string {
	return target.startsWith('/') ? target.slice(1) : module + target;
}

function singular(name: string): string {
	return name === 'people'
		? 'person'
		: name.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh|tus|ias)es$|(?<!s)s$/, '');
}

function plural(name: string): string {
	if (/(ss|us|x|ch|sh)$/.test(name)) return `${name}es`;
	return name.endsWith('s') ? name : `${name.replace(/(?<=[^aeiou])y$/, 'ie')}s`;
}
