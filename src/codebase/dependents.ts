import { addTo } from '../base/collections';
import { getOrInsert } from '../base/memoize';
import type { Route, TestCase } from '../facts/details/details';
import type { FileFacts, SymbolFacts, CallFacts } from '../facts/facts';
import type { Place, Codebase } from './codebase';
import { constructorOf } from './symbols';
import { routeName } from './targets';

/** Code that can depend on other code: a file's top level, a symbol, a route or a test. */
export interface Dependent extends Place {
	route?: Route;
	test?: TestCase;
}

export interface Edge {
	from: Dependent;
	certain: boolean;
	line: number;
}

export interface Reached extends Edge {
	depth: number;
}

export const keyOfDependent = ({ test, route, symbol, file }: Dependent): object =>
	test ?? route ?? symbol ?? file;

const SET_UP = /(^|\.)(set_?up|before)\w*$/i;

const known = new WeakMap<Codebase, Promise<Dependents>>();

/** What directly depends on each thing: by a call, a mention, a route, a request or an event. Tests are in it. */
export class Dependents {
	private readonly edges = new Map<object, Edge[]>();

	private constructor(private readonly codebase: Codebase) {}

	static of(codebase: Codebase, pace: () => Promise<void>): Promise<Dependents> {
		return getOrInsert(known, codebase, async () => {
			const dependents = new Dependents(codebase);
			for (const file of codebase.facts.files) {
				dependents.addFile(file);
				await pace();
			}
			return dependents;
		});
	}

	on(dependent: Dependent): readonly Edge[] {
		return this.edges.get(keyOfDependent(dependent)) ?? [];
	}

	/** All that `seeds` lead to, nearest first. What can be reached by certain steps alone is certain. */
	reach(seeds: Reached[]): Map<object, Reached> {
		const walk = (follows: (edge: Edge) => boolean) => {
			const reached = new Map<object, Reached>();
			const visit = (step: Reached) => {
				if (follows(step) && !reached.has(keyOfDependent(step.from)))
					reached.set(keyOfDependent(step.from), step);
			};
			for (const seed of seeds) visit(seed);
			for (const { from, depth } of reached.values())
				for (const edge of this.on(from)) visit({ ...edge, depth: edge.from.route ? depth : depth + 1 });
			return reached;
		};
		const certain = walk((edge) => edge.certain);
		for (const [key, step] of walk(() => true))
			if (!certain.has(key)) certain.set(key, { ...step, certain: false });
		return certain;
	}

	/** The code at a line, where `name` is the symbol around it. */
	at(file: FileFacts, line: number, name?: string): Dependent {
		const test = file.details.tests?.findLast((own) => own.line <= line && line <= own.endLine);
		return test
			? { file, test }
			: { file, symbol: name === undefined ? undefined : this.codebase.symbol(file, name) };
	}

	private addFile(file: FileFacts): void {
		const { routes = [], requests = [], events = [], tests = [] } = file.details;
		const handlers = new Set(routes.map(({ handler }) => this.symbolOf(handler)));
		const inline = routes.filter(({ handler }) => !handler);
		const add = (target: object | undefined, line: number, name: string | undefined, certain: boolean) => {
			if (!target) return;
			const from = this.at(file, line, name);
			if (keyOfDependent(from) !== target) addTo(this.edges, target, { from, certain, line });
			// Where an inline handler ends is known only from the route after it.
			const route = inline.findLast((own) => own.line <= line && (from.symbol?.line ?? 0) <= own.line);
			if (route)
				addTo(this.edges, target, {
					from: { file, route },
					certain: certain && (route !== routes.at(-1) || route.line === line),
					line,
				});
		};
		for (const call of file.calls) {
			const symbol = call.certain || call.possible ? this.symbolOf(call) : undefined;
			// To register a handler is not to run it: the route stands for that.
			if (!symbol || (!call.certain && handlers.has(symbol))) continue;
			for (const target of [symbol, this.constructorOf(call, symbol)])
				add(target, call.line, call.decorates ?? call.caller, call.certain);
		}
		for (const reference of file.references ?? []) {
			const symbol = this.symbolOf(reference);
			if (!symbol || !handlers.has(symbol))
				add(symbol ?? this.codebase.file(reference.path), reference.line, reference.symbol, true);
		}
		for (const route of routes) {
			for (const named of [route.handler, ...route.middleware.map(({ declared }) => declared)]) {
				const symbol = this.symbolOf(named);
				if (symbol) addTo(this.edges, symbol, { from: { file, route }, certain: true, line: route.line });
			}
		}
		for (const { route, line, symbol, certain } of requests) {
			const all = route && this.codebase.file(route.file)?.details.routes;
			add(
				all?.find((own) => own.line === route?.line && routeName(own) === routeName(route)),
				line,
				symbol,
				certain,
			);
		}
		for (const { handlers: receivers, line, symbol } of events)
			for (const { path, name, certain } of receivers)
				add(name ? this.symbolOf({ path, name }) : undefined, line, symbol, certain);
		// What a test file does outside its tests is most often their set-up.
		for (const shared of file.isTest ? [file, ...file.symbols.filter(({ name }) => SET_UP.test(name))] : [])
			for (const test of tests)
				addTo(this.edges, shared, { from: { file, test }, certain: false, line: test.line });
	}

	private symbolOf(named?: { path?: string; name: string }): SymbolFacts | undefined {
		const file = named && this.codebase.file(named.path ?? '');
		return file && this.codebase.symbol(file, named.name);
	}

	private constructorOf({ path }: CallFacts, type: SymbolFacts): SymbolFacts | undefined {
		const file = this.codebase.file(path);
		return file && constructorOf(type, file, this.codebase);
	}
}
