import type { OutlineSymbol } from '../../outline/outline';
import type { ParsedFile } from '../code/parsed-file';
import type { TestDraft } from '../details';

/** A function is a test by its name, in a test file, or by a decorator, anywhere. */
interface Rule {
	name?: RegExp;
	decorator?: RegExp;
	skip?: RegExp;
}

const JUNIT: Rule = {
	decorator: /^([\w.]+\.)?(Test|ParameterizedTest|RepeatedTest|TestFactory)\b/,
	skip: /^(Disabled|Ignore)\b/,
};

const RULES: Record<string, Rule> = {
	python: { name: /^(.+\.)?test\w*$/, skip: /^((unittest|pytest\.mark)\.)?skip\b/ },
	go: { name: /^(\w+\.)?(?!TestMain$)(Test|Fuzz|Example)(?![a-z])\w*$/ },
	rust: { decorator: /^(\w+::)*(test|rstest|test_case|wasm_bindgen_test)\b/, skip: /^ignore\b/ },
	java: JUNIT,
	kotlin: JUNIT,
	csharp: {
		decorator: /(^|, ?)(Fact|Theory|Test|TestCase|(Data)?TestMethod)\b/,
		skip: /\bSkip ?=|(^|, ?)Ignore\b/,
	},
	ruby: { name: /\.test_\w+$/ },
	php: { name: /\.test\w+$/, decorator: /^([\w\\]+\\)?Test$/ },
	swift: { name: /\.test\w+$/, decorator: /^Test\b/, skip: /\.disabled\b/ },
	c: { name: /^test_\w+$/ },
};

export function namedTests({ language, outline }: ParsedFile, isTestFile: boolean): TestDraft[] {
	const rule = RULES[language];
	if (!rule || (!isTestFile && !rule.decorator)) return [];
	const has = (symbol: OutlineSymbol, pattern?: RegExp) =>
		!!symbol.decorators?.some((one) => pattern?.test(one));
	const skipped = outline.symbols.filter((symbol) => has(symbol, rule.skip)).map(({ name }) => `${name}.`);
	const isTest = (symbol: OutlineSymbol) =>
		(symbol.kind === 'function' || symbol.kind === 'method') &&
		!has(symbol, /\bfixture\b/) &&
		(has(symbol, rule.decorator) || (isTestFile && rule.name?.test(symbol.name)));
	return outline.symbols.filter(isTest).map(({ name, line, endLine }) => ({
		name: name.replaceAll('`', '').replace(/\.(?=\S)/g, ' > '),
		line,
		endLine,
		skipped: skipped.some((prefix) => `${name}.`.startsWith(prefix)) || undefined,
	}));
}
