import type { SymbolFacts } from '../../facts';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

const VISIBILITIES = new Map<string, SymbolFacts['visibility']>([
	['open', 'public'],
	['public', 'public'],
	['fileprivate', 'private'],
	['private', 'private'],
]);

/** What the modifiers before any declaration say. */
export function modifiersOf(node: SyntaxNode, out: Outliner) {
	const holder = node.parent?.parent;
	// The members of these are as visible as they are.
	const isShared = holder?.find('extension') ?? holder?.find('protocol');
	const written = writtenOn(node) ?? (holder && isShared ? writtenOn(holder) : undefined);
	const visibility = VISIBILITIES.get(written ?? '') ?? 'internal';
	const isFileLocal = visibility === 'private' && !out.owner && !node.find('extension');
	return { visibility, decorators: attributesOf(node), isFileLocal: isFileLocal || undefined };
}

export function attributesOf(node: SyntaxNode): SyntaxNode[] {
	return [
		...node.findAll('attribute').filter(({ index }) => index === 0),
		...(node.find('modifiers')?.findAll('attribute') ?? []),
	];
}

function writtenOn(node: SyntaxNode): string | undefined {
	return node
		.find('modifiers')
		?.findAll('visibility_modifier')
		.find((one) => !one.find('set'))?.text;
}
