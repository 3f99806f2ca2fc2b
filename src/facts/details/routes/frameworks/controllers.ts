import type { Call } from '../../code/calls';
import type { Member, WrittenClass } from '../../code/classes';
import { declaredAt, guardOf } from '../handlers';
import type { RouteReader } from '../route-reader';
import type { RouteDraft } from '../routing';

// What the frameworks share whose routes are annotated methods.

/** The annotations whose names say that they may turn a request away. */
export function guardsOn({ annotations }: Member, name: RegExp): string[] {
	return annotations.filter((annotation) => name.test(annotation.name)).map(({ node }) => guardOf(node));
}

/** `mapping` is the annotation that makes the method a route. */
export function addAction(
	reader: RouteReader,
	[controller, method]: [WrittenClass, Member],
	mapping: Call | undefined,
	route: Pick<RouteDraft, 'router' | 'methods' | 'path' | 'guards' | 'isAbsolute' | 'form' | 'versions'>,
): void {
	const layers = declaredAt(reader.file, `${controller.name}.${method.name}`, method.line);
	reader.routing.routes.push({
		...route,
		layers,
		line: mapping?.line ?? method.line,
		at: mapping?.at ?? method.node.start,
	});
}

/** An annotation with no path still maps one route. */
export function orNone<T>(items: T[]): (T | undefined)[] {
	return items.length > 0 ? items : [undefined];
}
