import { findMap } from '../../base/collections';
import type { OutlineSymbol } from '../outline/outline';
import type { SyntaxNode } from '../syntax/syntax-node';
import { FUNCTION } from './code/bindings';
import { callAt, type Call } from './code/calls';
import { stringOf } from './code/literals';
import { importedAs } from './code/meaning';
import { symbolAt, type ParsedFile } from './code/parsed-file';
import { above, wordsIn } from './code/search';

type Rule = (file: ParsedFile) => string | false;

const RUNS_ITSELF = 'runs when started as a script';
const LOADED = 'is loaded by the web server';

const hasMain = (test: (symbol: OutlineSymbol, file: ParsedFile) => boolean): Rule => {
	return (file) => file.outline.symbols.some((symbol) => test(symbol, file)) && 'has a main function';
};
const isNamed = (path: RegExp, reason: string): Rule => {
	return (file) => path.test(file.path) && reason;
};
const isMain = ({ name, kind, meaning }: OutlineSymbol) =>
	name === 'main' && kind === 'function' && !meaning.isForward;
const isStaticMain = ({ name, signature }: OutlineSymbol) =>
	/\.[mM]ain$/.test(name) && /\bstatic\b/.test(signature);
const MAIN = hasMain(isMain);

const RULES: Record<string, Rule[]> = {
	javascript: [
		listens(/\b(?:listen|serve)(?=\()/g, isScriptServer),
		checks(/\bmain\b/g, /require\.main===?module|module===?require\.main|^\(import\.meta\.main/),
	],
	python: [
		isNamed(/(^|\/)__main__\.py$/, 'runs with python -m'),
		listens(/\b(?:run|run_app|serve_forever)(?=\()/g, isPythonServer),
		checks(/\b__name__(?=\s*(?:==|:))/g, /^\(?(__name__==["']__main__|["']__main__["']==__name__)/),
		isNamed(/(^|\/)[wa]sgi\.py$/, LOADED),
		(file) =>
			wordsIn(file, /\b(?:Flask|FastAPI|create_app|get_application)(?=\()/g).some(isApplication) &&
			'makes the application when it is imported',
	],
	go: [
		hasMain((symbol, { root }) => isMain(symbol) && root.find('package_clause')?.firstPart?.text === 'main'),
	],
	rust: [hasMain((symbol, { path }) => isMain(symbol) && !/(^|\/)build\.rs$/.test(path))],
	java: [hasMain(isStaticMain)],
	kotlin: [
		MAIN,
		hasMain(({ name, decorators }) => name.endsWith('.main') && !!decorators?.includes('JvmStatic')),
	],
	csharp: [
		hasMain(isStaticMain),
		({ root }) => !!root.find('global_statement') && 'has top-level statements',
	],
	c: [MAIN],
	cpp: [MAIN],
	dart: [MAIN],
	ruby: [
		checks(/\b__FILE__\b/g, /__FILE__==\$(0|PROGRAM_NAME)|\$(0|PROGRAM_NAME)==__FILE__/),
		isNamed(/(^|\/)config\.ru$/, LOADED),
	],
	php: [isNamed(/^index\.php$|(^|\/)(public|web|public_html)\/index\.php$/, LOADED)],
	swift: [
		({ outline }) =>
			outline.symbols.some(({ decorators }) =>
				decorators?.some((one) => /^(main|(UI|NS)ApplicationMain)$/.test(one)),
			) && 'is marked as the main type',
		isNamed(/(^|\/)main\.swift$/, 'has top-level statements'),
	],
};

export function entryPointOf(path: string, text: string, file: ParsedFile | undefined): string | undefined {
	const reason = file && findMap(RULES[file.language] ?? [], (rule) => rule(file) || undefined);
	if (reason) return reason;
	// Rust's `#![…]` is an attribute, and a hidden folder holds hooks for tools.
	return /^#! ?\//.test(text) && !/(^|\/)\./.test(path) ? 'is a script with a shebang line' : undefined;
}

/** A condition outside every function, written without spaces. */
function checks(words: RegExp, condition: RegExp): Rule {
	const holds = (word: SyntaxNode) => {
		const written = above(word, /^if(_statement|_modifier)?$/)?.get('condition');
		return !above(word, FUNCTION) && condition.test(written?.text.replace(/\s/g, '') ?? '');
	};
	return (file) => wordsIn(file, words).some(holds) && RUNS_ITSELF;
}

function listens(words: RegExp, isServer: (call: Call, file: ParsedFile) => boolean): Rule {
	const starts = (word: SyntaxNode, file: ParsedFile) => {
		const call = callAt(word);
		return call !== undefined && isServer(call, file) && runsOnLoad(word, file);
	};
	return (file) => wordsIn(file, words).some((word) => starts(word, file)) && 'starts a server';
}

/** At the top level, or in a function that the top level calls. A library's `listen` method is neither. */
function runsOnLoad(node: SyntaxNode, file: ParsedFile): boolean {
	const symbol = above(node, FUNCTION) && symbolAt(file, node.line);
	return (
		symbol === undefined || file.outline.calls.some(([, owner, callee]) => owner < 0 && callee === symbol)
	);
}

function isScriptServer({ callee, name, values: [first], receiver }: Call, file: ParsedFile): boolean {
	if (name === 'serve')
		return /^(Bun|Deno)\./.test(callee) || importedAs(file, callee)?.specifier === '@hono/node-server';
	// An event's name or a callback comes first where something else listens.
	const isAddress = first && !FUNCTION.test(first.type) && !/^\D/.test(stringOf(first) ?? '');
	return (
		receiver !== undefined &&
		!!isAddress &&
		(/app|server|fastify|http/i.test(receiver.text) || /port|^\d+$/i.test(first.text))
	);
}

function isPythonServer({ callee, name }: Call): boolean {
	return name === 'serve_forever' || /^((uvicorn|socketio)\.run|web\.run_app|app\.run)$/.test(callee);
}

function isApplication(word: SyntaxNode): boolean {
	return callAt(word)?.node.field === 'right' && !above(word, FUNCTION);
}
