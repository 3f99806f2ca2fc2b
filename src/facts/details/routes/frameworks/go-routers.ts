import type { SyntaxNode } from '../../../syntax/syntax-node';
import { type Call, lastName } from '../../code/calls';
import { itemsOf, stringOf } from '../../code/literals';
import { imports } from '../../code/meaning';
import { type CallRule, partOf, type RouteReader } from '../route-reader';
import type { FrameworkName, Router } from '../routing';

// What Go's routers share.

/** `"GET"`, `http.MethodGet`, or a list of them. */
export function methodsIn(nodes: (SyntaxNode | undefined)[]): string[] {
	return nodes
		.flatMap((node) => node?.get('body')?.parts ?? itemsOf(node))
		.map((one) => (stringOf(one) ?? lastName(one.text).replace('Method', '')).toUpperCase());
}

/** `Get` is a method of many things, so it takes such a receiver to assume a route. */
export const ROUTER_NAME = /(\b(r|rt|mux|app|api|v\d)|[rR]outer|[gG]roup)$/;

export function factory(framework: FrameworkName, callee: RegExp): CallRule {
	return [
		/^(New|Default)/,
		(call, reader) => (callee.test(call.callee) ? reader.create(`@${call.at}`, framework) : undefined),
	];
}

/** In a file that imports the framework, a verb with a path needs no other proof. */
export function assuming(framework: FrameworkName, source: RegExp, reader: RouteReader, path?: SyntaxNode) {
	return imports(reader.file, source) && /^(\/|$)/.test(stringOf(path) ?? '?') ? framework : undefined;
}

/** `r.Route("/a", func(r Router) {…})`, or the same with a function by its name. */
export function groupWith(call: Call, reader: RouteReader, path?: SyntaxNode, adds?: SyntaxNode): Router {
	const group = reader.group(call, reader.path(path));
	const child = partOf(reader.of(adds), '0');
	if (child) reader.mount({ parent: group, child, path: [], at: call.at });
	return group;
}
