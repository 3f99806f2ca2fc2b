import { memoizeWeakly } from '../../base/memoize';
import type { OutlineImport } from '../outline/outline';
import type { SyntaxNode } from '../syntax/syntax-node';

/** In the grammars of JavaScript, Python, Ruby and PHP, where an import is code that runs. */
const FUNCTION =
	/^((generator_)?function(_declaration|_definition|_expression)?|(arrow|anonymous)_function|(singleton_)?method|method_(definition|declaration)|lambda|do_block)$/;
/** Python's conditions that do not hold while a module is imported. */
const NOT_ON_IMPORT = /^(False|MYPY|__name__ *== *['"]__main__['"])$/;
const TYPESCRIPT = /\.[cm]?tsx?$/;
const HOLDS_NO_VALUE = new Set(['type_query', 'nested_type_identifier', 'import_statement']);

/** Whether an import runs later than its file's loading, or never. */
export function timingOf(node: SyntaxNode, path: string): Pick<OutlineImport, 'deferred' | 'typeOnly'> {
	if (node.get('function')?.type === 'import' || node.ancestor(runsLater)) return { deferred: true };
	return TYPESCRIPT.test(path) && isErased(node) ? { typeOnly: true } : {};
}

function runsLater({ type, field, parent }: SyntaxNode): boolean {
	return (
		FUNCTION.test(type) ||
		(field === 'consequence' && NOT_ON_IMPORT.test(parent?.get('condition')?.text ?? ''))
	);
}

/** The compiler drops an import whose names are used as types alone, with or without `import type`. */
function isErased(statement: SyntaxNode): boolean {
	const names = statement.find('import_clause')?.descendants('identifier') ?? [];
	if (names.length === 0 || !statement.parent) return false;
	const { values, types } = namesUsedIn(statement.parent);
	return names.some(({ text }) => types.has(text)) && !names.some(({ text }) => values.has(text));
}

const namesUsedIn = memoizeWeakly((root: SyntaxNode) => {
	const [values, types] = [new Set<string>(), new Set<string>()];
	for (let node = root.children[0]; node;) {
		const { type } = node;
		const isType: boolean = HOLDS_NO_VALUE.has(type);
		if (type === 'identifier' || type === 'shorthand_property_identifier') values.add(node.text);
		else if (type === 'type_identifier') (isInMetadata(node) ? values : types).add(node.text);
		else if (isType && type !== 'import_statement')
			for (const { text } of node.descendants('identifier')) types.add(text);
		node = (isType ? undefined : node.children[0]) ?? node.nextWithin(root);
	}
	return { values, types };
});

/** A decorator makes the compiler keep the class of a field or of a constructor's parameter, for injection. */
function isInMetadata({ parent }: SyntaxNode): boolean {
	const holder = parent?.type === 'type_annotation' ? parent.parent : undefined;
	if (holder?.find('decorator')) return true;
	const method = holder?.parent?.parent;
	const type = method?.get('name')?.text === 'constructor' ? method.parent?.parent : undefined;
	return (type?.find('decorator') ?? type?.parent?.find('decorator')) !== undefined;
}
