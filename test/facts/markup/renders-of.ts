import type { Facts } from '../../../src/facts/facts';
import { fileOf } from '../facts-of';

/** Each as `symbol > path`, or as the path alone at the top level. */
export function rendersOf(facts: Facts, path: string): string[] {
	return (fileOf(facts, path).references ?? [])
		.filter(({ renders }) => renders)
		.map(({ symbol, path }) => (symbol ? `${symbol} > ${path}` : path));
}

/** The certain calls, each as `line name`. */
export function calleesOf(facts: Facts, path: string): string[] {
	return fileOf(facts, path).calls.flatMap(({ certain, line, name }) => (certain ? `${line} ${name}` : []));
}
