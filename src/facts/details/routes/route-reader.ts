import { findMap } from '../../../base/collections';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindingOf, FUNCTION, globalsOf, type Binding } from '../code/bindings';
import { callOf, memberOf, type Call } from '../code/calls';
import { unwrapped } from '../code/literals';
import { meaningOf } from '../code/meaning';
import { symbolAt, type ParsedFile } from '../code/parsed-file';
import { above } from '../code/search';
import { conditionOf, guardOf, layersOf } from './handlers';
import { nameOf, pathOf } from './paths';
import type { FrameworkName, Mount, Path, RouteDraft, Router, Routing } from './routing';

/** How a framework's routes are written. It runs in the parser worker. */
export interface Framework {
	name: FrameworkName;
	languages: string[];
	/** A quick look at the text or the path, which spares most files the rest. */
	mayBeIn(file: ParsedFile): boolean;
	calls?: CallRule[];
	/** Whether a parameter is one of its routers. */
	takes?(parameter: Binding, file: ParsedFile): boolean;
	/** For routes that are not calls on a router. */
	read?(reader: RouteReader): void;
}

/** By the last name of the callee. It gives the router that the call gives, or nothing to pass it by. */
export type CallRule = [name: RegExp, read: (call: Call, reader: RouteReader) => Router | undefined];

const ROUTER_NAME = /(app|router)$/i;

/** Follows the routers of one file through variables, chains and parameters, and collects what is done to them. */
export class RouteReader {
	readonly routing: Routing = { routers: [], aliases: [], routes: [], mounts: [], filters: [] };
	private readonly callRules: CallRule[];
	private readonly values = new Map<SyntaxNode, Router | undefined>();
	private readonly results = new Map<SyntaxNode, Router | undefined>();
	/** The ids of the routers and the groups that are made here. */
	private readonly made = new Set<string>();

	constructor(
		readonly file: ParsedFile,
		private readonly frameworks: Framework[],
	) {
		this.callRules = frameworks.flatMap(({ calls = [] }) => calls);
	}

	read(): Routing {
		for (const framework of this.frameworks) framework.read?.(this);
		if (this.callRules.length > 0) {
			const calls = this.file.callNodes.flatMap((node) => callOf(node) ?? []);
			for (const call of calls) if (!this.resultOf(call)) this.readPassed(call);
			this.readAliases();
		}
		return this.routing;
	}

	/** The router that a value would be, if it is one. */
	of(written: SyntaxNode | undefined): Router | undefined {
		const node = unwrapped(written);
		return node && cachedAnswer(this.values, node, () => this.follow(node));
	}

	/** As `of` the receiver, but one that cannot be followed is a router of its own. */
	receiverOf(call: Call): Router {
		return this.of(call.receiver) ?? { id: `@${call.node.start}` };
	}

	path(node: SyntaxNode | undefined): Path {
		return pathOf(this.file, node);
	}

	create(id: string, framework: FrameworkName, path: Path = [], guards: string[] = []): Router {
		if (!this.made.has(id)) this.routing.routers.push({ id, framework, path, guards });
		this.made.add(id);
		return { id };
	}

	/** The router that a call makes below its receiver. */
	group(call: Call, path: Path, guards: string[] = []): Router {
		const child = { id: `@${call.at}` };
		this.made.add(child.id);
		this.attach(call, child, path, { guards });
		return child;
	}

	/** Mounts a router on the call's receiver. */
	attach(call: Call, child: Router, path: Path, rest?: Pick<Mount, 'guards' | 'replaces'>): Router {
		return this.mount({ parent: this.receiverOf(call), child, path, at: call.at, ...rest });
	}

	mount(mount: Mount): Router {
		this.routing.mounts.push(mount);
		return mount.parent;
	}

	/** Each of these is middleware for the call's receiver, or else a router to mount on it. */
	use(call: Call, path: Path, items: SyntaxNode[], rest?: Partial<Pick<Mount, 'at' | 'onlyIf'>>): Router {
		const parent = this.receiverOf(call);
		for (const item of items)
			this.mount({
				parent,
				child: this.of(item),
				path,
				at: rest?.at ?? item.start,
				onlyIf: rest?.onlyIf,
				middleware: guardOf(item),
				condition: conditionOf(call.node),
			});
		return parent;
	}

	/** A route on the call's receiver, unless `rest` names another router. */
	route(
		call: Call,
		methods: string[],
		path: Path,
		handler?: SyntaxNode,
		rest: Partial<RouteDraft> = {},
	): Router {
		const router = rest.router ?? this.receiverOf(call);
		const { line, at } = call;
		this.routing.routes.push({
			router,
			methods,
			path,
			line,
			at,
			guards: [],
			layers: layersOf(this.file, handler),
			...rest,
		});
		return router;
	}

	isMade(router: Router | undefined): boolean {
		return router !== undefined && 'id' in router && this.made.has(router.id);
	}

	/** The function around a node gives this router, though in something that is put around it. */
	returns(node: SyntaxNode, router: Router): void {
		const owner = above(node, FUNCTION);
		if (owner) this.routing.aliases.push([`${this.idOf(owner)}/return`, router]);
	}

	/** Made by its framework here, and so no group and no parameter. */
	isCreated(router: Router | undefined): boolean {
		return this.routing.routers.some(
			({ id }) => router && 'id' in router && router.id === id && !id.includes('/'),
		);
	}

	private follow(node: SyntaxNode): Router | undefined {
		if (FUNCTION.test(node.type)) return { id: this.idOf(node) };
		if (node.type === 'assignment_expression') return this.of(node.get('right'));
		const call = callOf(node);
		const isImport = call?.callee === 'require' || call?.callee === 'import';
		if (call && !isImport) return this.resultOf(call) ?? partOf(this.of(call.target), 'return');
		const binding = bindingOf(this.file, node);
		const value = this.of(binding?.value);
		if (value) return value;
		if (binding?.parameter) {
			const [id, part] = [this.idOf(binding.parameter.of), String(binding.parameter.index)];
			const framework = this.frameworks.find((one) => one.takes?.(binding, this.file));
			return framework ? this.create(`${id}/${part}`, framework.name) : { id: `${id}/${part}` };
		}
		return meaningOf(this.file, node) === null ? undefined : { name: nameOf(this.file, node) };
	}

	private resultOf(call: Call): Router | undefined {
		return cachedAnswer(this.results, call.node, () =>
			findMap(this.callRules, ([name, read]) => (name.test(call.name) ? read(call, this) : undefined)),
		);
	}

	/** A function that other files can name goes by that name. */
	private idOf(owner: SyntaxNode): string {
		return (above(owner, FUNCTION) ? undefined : symbolAt(this.file, owner.line)) ?? `@${owner.start}`;
	}

	/** A function that is given a router adds its routes to that router. */
	private readPassed(call: Call): void {
		// In C#, the receiver of an extension method is its first parameter.
		const isExtension =
			this.file.language === 'csharp' && call.receiver && /^(Map|Add|Use|Register)/.test(call.name);
		const given = isExtension ? [call.receiver, ...call.values] : call.values;
		for (const [index, value] of given.entries()) {
			const parent = this.of(value);
			if (!parent || !(this.isMade(parent) || (value?.type === 'identifier' && ROUTER_NAME.test(value.text))))
				continue;
			const callee = isExtension ? { extension: call.name } : this.of(call.target);
			const child = partOf(callee, String(index));
			if (child) this.mount({ parent, child, path: [], at: call.at });
		}
	}

	private readAliases(): void {
		const { root } = this.file;
		const alias = (id: string, node: SyntaxNode | undefined) => {
			const router = this.of(node);
			if (router && !('id' in router && router.id === id)) this.routing.aliases.push([id, router]);
		};
		for (const [name, bindings] of globalsOf(this.file)) {
			const value = bindings.find((binding) => binding.isGlobal && binding.value)?.value;
			if (callOf(value) || /^(identifier|assignment_expression)$/.test(value?.type ?? '')) alias(name, value);
		}
		for (const node of this.file.language === 'go'
			? root.descendants('keyed_element', 'assignment_statement')
			: []) {
			const value = (node.get('value') ?? node.get('right'))?.firstPart;
			const field = node.get('key')?.text ?? memberOf(node.get('left')?.firstPart)?.name;
			if (field !== undefined && this.isMade(this.of(value))) alias(`.${field}`, value);
		}
		for (const node of root.descendants('return_statement', 'export_statement', 'assignment_expression')) {
			if (node.type === 'return_statement') {
				const value = node.firstPart?.type === 'expression_list' ? node.firstPart.firstPart : node.firstPart;
				const router = this.of(value);
				if (router && this.isMade(router)) this.returns(node, router);
			} else if (node.find('default') || node.get('left')?.text === 'module.exports') {
				alias('default', node.get('value') ?? node.get('declaration') ?? node.get('right'));
			}
		}
	}
}

export function partOf(router: Router | undefined, part: string): Router | undefined {
	if (router && 'id' in router) return { id: `${router.id}/${part}` };
	return router && { ...router, part: router.part === undefined ? part : `${router.part}/${part}` };
}

/** While it is worked out the answer is unknown, which ends a loop of names. */
function cachedAnswer<T>(
	answers: Map<SyntaxNode, T | undefined>,
	node: SyntaxNode,
	work: () => T,
): T | undefined {
	if (!answers.has(node)) answers.set(node, undefined).set(node, work());
	return answers.get(node);
}
