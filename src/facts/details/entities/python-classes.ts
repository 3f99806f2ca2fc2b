import type { SyntaxNode } from '../../syntax/syntax-node';
import { argumentsOf } from '../code/calls';
import { classesOf, type WrittenClass } from '../code/classes';
import { refersTo } from '../code/meaning';
import type { ParsedFile } from '../code/parsed-file';

/** The bases, and the keywords beside them. */
export function superclassesOf({ node }: WrittenClass): ReturnType<typeof argumentsOf> {
	return argumentsOf(node.get('superclasses')?.parts ?? []);
}

/** Whether one of its own bases is imported as this `specifier#name`. */
export function derivesFrom(written: WrittenClass, file: ParsedFile, source: RegExp): boolean {
	return superclassesOf(written).values.some((base) => refersTo(file, base, source));
}

export function valueOf(written: WrittenClass | undefined, field: string): SyntaxNode | undefined {
	return written?.fields.find(({ name }) => name === field)?.value;
}

/** A class of options inside another: Django's `Meta`, Pydantic's `Config`. */
export function innerClass(file: ParsedFile, outer: WrittenClass, name: string): WrittenClass | undefined {
	return classesOf(file).find((one) => one.name === name && one.node.parent?.parent === outer.node);
}
