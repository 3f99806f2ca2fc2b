import type { Language, Tree } from 'web-tree-sitter';
import type { SourceLines } from '../syntax/source-lines';
import { SyntaxNode } from '../syntax/syntax-node';

type CursorFunction =
	| `goto_${'first_child' | 'next_sibling' | 'parent'}`
	| `current_${'node_type_id' | 'field_id'}`
	| `${'start' | 'end'}_index`
	| 'delete';

/**
 * Tree-sitter's own exports, which take the tree's address and find the cursor in a shared buffer. `TreeCursor`
 * copies the cursor in and out around each of these calls, which takes as long as the whole parse.
 */
export type Runtime = Record<`_ts_tree_cursor_${CursorFunction}_wasm`, (tree: number) => number>;

interface NodeType {
	name: string;
	isNamed: boolean;
	isComment: boolean;
}

const ERROR: NodeType = { name: 'ERROR', isNamed: true, isComment: false };

/** Copies the trees of one grammar out of WebAssembly. */
export class TreeCopier {
	private readonly types: NodeType[];
	private readonly fields: (string | undefined)[];

	constructor(
		private readonly runtime: Runtime,
		language: Language,
	) {
		this.types = Array.from(language.types, (name, id) => {
			const isNamed = language.nodeTypeIsNamed(id);
			return name ? { name: interned(name), isNamed, isComment: isNamed && name.endsWith('comment') } : ERROR;
		});
		this.fields = Array.from(language.fields, (name) => (name ? interned(name) : undefined));
	}

	copy(tree: Tree, source: SourceLines): SyntaxNode {
		const { runtime } = this;
		const address = (tree as Tree & [number])[0];
		// Leaves a cursor at the root in the shared buffer.
		const cursor = tree.walk();
		const root = this.current(address, source, undefined, 0);
		// The children of every open node, so that each list can be made at its full size.
		const open: SyntaxNode[] = [];
		for (let node = root; ; open.push(node)) {
			if (runtime._ts_tree_cursor_goto_first_child_wasm(address)) {
				node = this.current(address, source, node, 0);
				continue;
			}
			while (node.parent && !runtime._ts_tree_cursor_goto_next_sibling_wasm(address)) {
				runtime._ts_tree_cursor_goto_parent_wasm(address);
				node.parent.children = open.splice(-node.index - 1);
				node = node.parent;
			}
			if (!node.parent) break;
			node = this.current(address, source, node.parent, node.index + 1);
		}
		// The walk may have moved the cursor's stack, so `cursor` must not free the place where it was.
		runtime._ts_tree_cursor_delete_wasm(address);
		(cursor as typeof cursor & { handles: number[] }).handles.fill(0);
		cursor.delete();
		return root;
	}

	private current(
		address: number,
		source: SourceLines,
		parent: SyntaxNode | undefined,
		index: number,
	): SyntaxNode {
		const { runtime } = this;
		const type = this.types[runtime._ts_tree_cursor_current_node_type_id_wasm(address)] ?? ERROR;
		return new SyntaxNode(
			source,
			parent,
			type.name,
			type.isNamed,
			type.isComment,
			this.fields[runtime._ts_tree_cursor_current_field_id_wasm(address)],
			runtime._ts_tree_cursor_start_index_wasm(address),
			runtime._ts_tree_cursor_end_index_wasm(address),
			index,
		);
	}
}

/** A property's name is kept only once, so comparing it with a literal need not look at its characters. */
function interned(name: string): string {
	return Object.keys({ [name]: 0 })[0] ?? name;
}
