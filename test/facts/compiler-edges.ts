import { join, relative } from 'pathe';
import ts from 'typescript';
import type { Facts } from '../../src/facts/facts';

/** Edges that cross files, tests aside: `from > to` for an import, and `from > to > name` for a call. */
export interface Edges {
	imports: Set<string>;
	calls: Set<string>;
}

const isTest = (path: string) => /(^|\/)(tests?|__tests__)\/|\.(test|spec)\.\w+$/.test(path);
export const counts = (path?: string) => path && /\.m?tsx?$/.test(path) && !isTest(path);

/** The TypeScript files of a folder, as the compiler sees them. */
export function compile(folder: string, leftOut: string[]) {
	const paths = ts.sys.readDirectory(folder, ['.ts', '.tsx', '.mts'], ['**/node_modules']);
	const own = new Set(paths.map((path) => relative(folder, path)).filter((path) => !isTest(path)));
	for (const path of leftOut) own.delete(path);
	const program = ts.createProgram(
		[...own].map((path) => join(folder, path)),
		{
			target: ts.ScriptTarget.ESNext,
			module: ts.ModuleKind.Preserve,
			moduleResolution: ts.ModuleResolutionKind.Bundler,
			jsx: ts.JsxEmit.Preserve,
			allowImportingTsExtensions: true,
			strict: true,
			types: [],
		},
	);
	return { folder, own, program };
}

export type Compiled = ReturnType<typeof compile>;

/** What the TypeScript compiler finds among the files. It knows nothing of our facts. */
export function compilerEdges({ folder, own, program }: Compiled): Edges {
	const checker = program.getTypeChecker();
	const edges: Edges = { imports: new Set(), calls: new Set() };

	for (const from of own) {
		const file = program.getSourceFile(join(folder, from));
		const add = (set: Set<string>, target: string | undefined, ...name: string[]) => {
			const to = target && relative(folder, target);
			if (to && to !== from && own.has(to)) set.add([from, to, ...name].join(' > '));
		};
		const visit = (node: ts.Node) => {
			const specifier = specifierOf(node);
			if (specifier) {
				const found = ts.resolveModuleName(specifier, file.fileName, program.getCompilerOptions(), ts.sys);
				add(edges.imports, found.resolvedModule?.resolvedFileName);
			}
			const callee = calleeOf(node, checker);
			const declaration = callee?.valueDeclaration ?? callee?.declarations?.[0];
			if (declaration) {
				const name = ts.getNameOfDeclaration(declaration)?.getText() ?? callee.name;
				add(edges.calls, declaration.getSourceFile().fileName, name);
			}
			ts.forEachChild(node, visit);
		};
		visit(file);
	}
	return edges;
}

function specifierOf(node: ts.Node): string | undefined {
	let literal: ts.Node | undefined;
	if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) literal = node.moduleSpecifier;
	else if (ts.isExternalModuleReference(node)) literal = node.expression;
	else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) literal = node.argument.literal;
	else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
		literal = node.arguments[0];
	}
	return literal && ts.isStringLiteralLike(literal) ? literal.text : undefined;
}

/** For `f()`, `x.m()` and `new C()`. */
function calleeOf(node: ts.Node, checker: ts.TypeChecker): ts.Symbol | undefined {
	if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
	let callee: ts.Expression = node.expression;
	while (ts.isNonNullExpression(callee) || ts.isParenthesizedExpression(callee)) callee = callee.expression;
	const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
	const symbol = ts.isMemberName(name) ? checker.getSymbolAtLocation(name) : undefined;
	return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The same edges from our facts, with only the certain calls that are written in one of those three ways. */
export function ourEdges({ files }: Facts): Edges {
	const edges: Edges = { imports: new Set(), calls: new Set() };
	for (const { path: from, imports, calls } of files.filter(({ path }) => counts(path))) {
		for (const { path } of imports) if (counts(path) && path !== from) edges.imports.add(`${from} > ${path}`);
		for (const { path, name, certain, form } of calls) {
			if (certain && !form && counts(path) && path !== from)
				edges.calls.add(`${from} > ${path} > ${name.split('.').at(-1)}`);
		}
	}
	return edges;
}
