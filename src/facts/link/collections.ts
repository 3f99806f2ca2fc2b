import type { CollectionResult, Library } from '../languages/language';
import { OUTSIDE_VALUE, type Callable, type Collection, type Lazy, type Value } from './value';

/** An instance of a generic type from outside the source. */
export function libraryInstance(
	name: string,
	typeArguments: Lazy[],
	library: Library = {},
): Value | undefined {
	const [first, second] = typeArguments;
	if (!first) return OUTSIDE_VALUE;
	if (library.wrappers?.includes(name)) return first();
	if (!second || library.holders?.includes(name)) return { kind: 'collection', name, element: first };
	return { kind: 'collection', name, key: first, element: second };
}

export function itemOf(collection: Collection, library: Library = {}): Value | undefined {
	if (!collection.key) return collection.element();
	return library.mapItems === 'keys' ? collection.key() : entryOf(collection);
}

export function collectionMethod(collection: Collection, name: string, library: Library = {}): Value {
	const results = Object.keys(library.methods ?? {}) as CollectionResult[];
	const gives = results.find((result) => library.methods?.[result]?.includes(name));
	const callback: Callable = { kind: 'function', result: () => undefined, parameter: collection.element };
	return {
		kind: 'function',
		isOutside: true,
		parameter: (index) => (index <= 0 ? callback : undefined),
		result: ([argument]) => (gives ? resultOf(collection, gives, argument) : undefined),
	};
}

function resultOf(collection: Collection, gives: CollectionResult, argument?: Lazy): Value | undefined {
	switch (gives) {
		case 'element':
			return collection.element();
		case 'same':
			return collection;
		case 'values':
			return { kind: 'collection', element: collection.element };
		case 'keys':
			return { kind: 'collection', element: () => collection.key?.() };
		case 'entries':
			return { kind: 'collection', element: () => entryOf(collection) };
		case 'mapped': {
			const element = () => {
				const callback = argument?.();
				return callback?.kind === 'function' ? callback.result([collection.element], []) : undefined;
			};
			return { kind: 'collection', name: collection.name, element };
		}
	}
}

function entryOf({ key, element }: Collection): Value {
	const parts = new Map([
		['0', key],
		['1', element],
	]);
	return { kind: 'shape', member: (name) => parts.get(name)?.() };
}
