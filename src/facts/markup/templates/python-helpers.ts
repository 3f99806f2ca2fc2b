import { callAt, memberOf } from '../../details/code/calls';
import { stringOf } from '../../details/code/literals';
import type { ParsedFile } from '../../details/code/parsed-file';
import { wordsIn } from '../../details/code/search';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { registration, type Registration } from '../names';
import type { HelperKind } from './jinja';

export type PythonHelper = Registration & { kind: HelperKind };

/**
 * The functions that are registered by a method whose name a global pattern matches, in any of Python's ways: as a
 * decorator with or without brackets, or by a call with the function and a name in either order.
 */
export function registeredBy(
	file: ParsedFile,
	method: RegExp,
	kindOf: (method: string) => HelperKind,
): PythonHelper[] {
	return wordsIn(file, method).flatMap((word) => {
		if (!memberOf(word.parent)) return [];
		const call = callAt(word);
		const written = call?.node ?? word.parent;
		const decorated =
			written?.parent?.type === 'decorator' ? written.parent.parent?.get('definition') : undefined;
		const given =
			decorated?.get('name') ??
			call?.values.find((value) => stringOf(value) === undefined) ??
			written?.next?.firstPart;
		// The first argument of an inclusion tag is its template.
		const texts = word.text === 'inclusion_tag' ? [] : (call?.values ?? []);
		const name =
			[call?.named.get('name'), ...texts].map(stringOf).find(Boolean) ?? given?.text.split('.').at(-1);
		if (!given || !name) return [];
		return { ...registration(file, name, given, decorated && given.text), kind: kindOf(word.text) };
	});
}

/** What a dictionary, or the named arguments of a call, hand over. */
export function registeredIn(
	file: ParsedFile,
	entries: Iterable<[string, SyntaxNode]>,
	kind: HelperKind,
): PythonHelper[] {
	return [...entries].map(([name, value]) => ({ ...registration(file, name, value), kind }));
}
