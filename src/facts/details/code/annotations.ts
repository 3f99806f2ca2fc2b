import { isDetachedAnnotation } from '../../languages/kotlin/modifiers';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bareCall, callOf, type Call } from './calls';

/** A declaration's decorators, annotations or attributes, from the top down. */
export function annotationsOf(declaration: SyntaxNode): Call[] {
	const before: SyntaxNode[] = [];
	for (let at = declaration.previous; at; at = at.previous) {
		if (at.type === 'decorator' || isDetachedAnnotation(at)) before.unshift(at);
		else if (!at.isComment && !['export', 'default', ';'].includes(at.type)) break;
	}
	return [...before, ...declaration.children]
		.flatMap(expressionsIn)
		.map((node) => callOf(node) ?? bareCall(node));
}

export function annotationNamed(annotations: Call[], name: RegExp): Call | undefined {
	return annotations.find((annotation) => name.test(annotation.name));
}

function expressionsIn(node: SyntaxNode): SyntaxNode[] {
	switch (node.type) {
		case 'modifiers':
			return node.parts.flatMap(expressionsIn);
		case 'attribute_list':
			return node.findAll('attribute');
		case 'decorator':
			return node.parts.slice(-1);
		case 'marker_annotation':
		case 'annotation':
			// Java's annotation is itself the call; Kotlin's holds one.
			return node.get('name') ? [node] : node.parts.slice(-1);
		default:
			return isDetachedAnnotation(node) ? [node] : [];
	}
}
