import { join, relative } from 'pathe';
import ts from 'typescript';
import type { Facts } from '../../src/facts/facts';
import { type Compiled, counts } from './compiler-edges';

/** `from > to > name` for a reference across files, and `path#name > path#name` for an implementation. */
export interface Relations {
	references: Set<string>;
	implementations: Set<string>;
}

type NamedType = ts.ClassDeclaration | ts.InterfaceDeclaration;

/** What the TypeScript compiler finds among the files. It knows nothing of our facts. */
export function compilerRelations({ folder, own, program }: Compiled): Relations {
	const checker = program.getTypeChecker();
	const found: Relations = { references: new Set(), implementations: new Set() };
	const pathOf = (node: ts.Node) => relative(folder, node.getSourceFile().fileName);
	const idOf = (type: NamedType) => `${pathOf(type)}#${type.name?.text ?? 'default'}`;
	const isOwnType = (node: ts.Node): node is NamedType => isNamedType(node) && own.has(pathOf(node));
	const declarationsAt = (node: ts.Node) => {
		const symbol = ts.isShorthandPropertyAssignment(node.parent)
			? checker.getShorthandAssignmentValueSymbol(node.parent)
			: checker.getSymbolAtLocation(node);
		const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
		return (isAlias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? [];
	};

	const addImplementations = (type: NamedType) => {
		for (const written of type.heritageClauses?.flatMap(({ types }) => types) ?? []) {
			const base = declarationsAt(written.expression).find(isOwnType);
			if (base) found.implementations.add(`${idOf(type)} > ${idOf(base)}`);
			for (const { name } of ts.isClassDeclaration(type) ? type.members.filter(isInstanceMethod) : []) {
				const above = checker.getTypeAtLocation(written).getProperty(name.getText())?.declarations?.[0];
				if (above && isOwnType(above.parent))
					found.implementations.add(
						`${idOf(type)}.${name.getText()} > ${idOf(above.parent)}.${name.getText()}`,
					);
			}
		}
	};

	for (const from of own) {
		const visit = (node: ts.Node) => {
			if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
			if (isNamedType(node)) addImplementations(node);
			const target =
				ts.isIdentifier(node) && !isCalled(node) ? declarationsAt(node).find(isTopLevel) : undefined;
			const name = ts.getNameOfDeclaration(target)?.getText() ?? 'default';
			if (target && pathOf(target) !== from && own.has(pathOf(target)))
				found.references.add([from, pathOf(target), name].join(' > '));
			ts.forEachChild(node, visit);
		};
		visit(program.getSourceFile(join(folder, from)));
	}
	return found;
}

/** The same from our facts. Only classes and interfaces, and their methods, say what they implement. */
export function ourRelations({ files }: Facts): Relations {
	const found: Relations = { references: new Set(), implementations: new Set() };
	const kinds = new Map(
		files.flatMap(({ path, symbols }) => symbols.map((one) => [`${path}#${one.name}`, one.kind])),
	);
	const isType = (id: string) => /^(class|interface)$/.test(kinds.get(id) ?? '');
	const ownerOf = (id: string) => id.replace(/(#[^.]*)\.[^.]*$/, '$1');
	for (const { path: from, references = [], implementations = [] } of files.filter(({ path }) =>
		counts(path),
	)) {
		for (const { path, name } of references)
			if (counts(path) && path !== from && !name.includes('.'))
				found.references.add([from, path, name].join(' > '));
		for (const { name, of, possible } of implementations) {
			const [below, above] = [`${from}#${name}`, `${of.path}#${of.name}`];
			const isCounted = isType(below) || kinds.get(ownerOf(below)) === 'class';
			if (!possible && isCounted && isType(ownerOf(above))) found.implementations.add(`${below} > ${above}`);
		}
	}
	return found;
}

function isNamedType(node: ts.Node): node is NamedType {
	return (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) && ts.isSourceFile(node.parent);
}

function isInstanceMethod(node: ts.Declaration): node is ts.MethodDeclaration | ts.MethodSignature {
	const isMethod = ts.isMethodDeclaration(node) || ts.isMethodSignature(node) || ts.isAccessor(node);
	return isMethod && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static);
}

function isTopLevel(node: ts.Declaration): boolean {
	const { parent } = ts.isVariableDeclaration(node) ? node.parent.parent : node;
	return parent !== undefined && ts.isSourceFile(parent);
}

/** As `f()`, `new C()`, `ns.f()`, `<C />` or a tagged template. */
function isCalled(name: ts.Identifier): boolean {
	const node = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
	const { parent } = node;
	if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression === node;
	return (
		ts.isJsxOpeningLikeElement(parent) ||
		ts.isJsxClosingElement(parent) ||
		ts.isTaggedTemplateExpression(parent)
	);
}
