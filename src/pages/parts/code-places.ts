import { symbolId } from '../../codebase/ids';
import type { Handler } from '../../facts/details/code/handler';
import { code, type Inline, reference, series } from '../../render/document';
import { lineOf } from './detail-tables';

/** Each as its function, or as its line where it is in none. */
export function functionList(
	places: { path: string; line: number; symbol?: string }[],
	most: number,
): Inline[] {
	return series(
		places.map(({ path, line, symbol }) =>
			symbol ? reference(symbolId(path, symbol), symbol) : lineOf(path, line),
		),
		most,
	);
}

export function handlerName(handler: Handler | undefined): Inline[] {
	if (!handler) return [];
	return [handler.path ? reference(symbolId(handler.path, handler.name), handler.name) : code(handler.name)];
}
