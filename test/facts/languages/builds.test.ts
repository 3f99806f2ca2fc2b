import { expect, test } from 'vitest';
import { callsOf, factsOf, fileOf, symbolsOf } from '../facts-of';

test.each([
	[
		'a.cs',
		'class T {\n#if WIN\nvoid One() {}\n#elif MAC\n[Obsolete]\nvoid Two() {}\n#else\nvoid Three() {}\n#endif\n}',
	],
	[
		'a.cpp',
		'class T {\n#if WIN\nvoid One() {}\n#elif MAC\nvoid Two() {}\n#else\nvoid Three() {}\n#endif\n};',
	],
	[
		'a.swift',
		'class T {\n#if WIN\nfunc One() {}\n#elseif MAC\nfunc Two() {}\n#else\nfunc Three() {}\n#endif\n}',
	],
])('every branch of an #if is read in %s', async (path, text) => {
	expect(symbolsOf(await factsOf({ [path]: text }), path)).toEqual([
		'class T',
		'method T.One',
		'method T.Two',
		'method T.Three',
	]);
});

test('of C# branches that cut through a declaration, the first is read', async () => {
	const facts = await factsOf({
		'a.cs':
			'class T {\n#if A\nvoid One() {\n#else\nvoid Two() {\n#endif\n#if false\nOne();\n#else\nLast("}");\n#endif\n}\nvoid Last(string a) {}\n}',
	});
	expect(symbolsOf(facts, 'a.cs')).toEqual(['class T', 'method T.One', 'method T.Last']);
	expect(callsOf(facts, 'a.cs')).toEqual(['T.One > a.cs#T.Last']);
});

test.each([
	['a.rs', '#[cfg(unix)]\nfn open() {}\n#[cfg(windows)]\n/// By handle.\nfn open(h: u8) {}', 'cfg(windows)'],
	['a.c', '#ifdef UNIX\nvoid open() {}\n#else\n/** By handle. */\nvoid open(int h) {}\n#endif', '#else'],
])('the variants of a function keep their own lines and comments in %s', async (path, text, condition) => {
	const { symbols } = fileOf(await factsOf({ [path]: text }), path);
	expect(symbols).toMatchObject([
		{ line: 2, endLine: 2, variants: [{ condition, line: 5, doc: 'By handle.' }] },
	]);
	expect(symbols[0]?.doc).toBeUndefined();
});

test('a Rust library exports what `pub mod` and `pub use` lead to', async () => {
	const { files } = await factsOf({
		'Cargo.toml': '[package]\nname = "walk"',
		'src/lib.rs': `mod a; mod all; pub mod open; pub(crate) mod inner; #[cfg(test)] pub mod fake;
			pub use crate::{a::{Walk, deep as far}, all::*};
			pub(crate) use a::Hidden;
			#[cfg(test)] pub fn probe() {}
			mod private { pub fn unseen() {} pub fn lifted() {} }
			pub use private::lifted;`,
		'src/a.rs':
			'pub struct Walk; pub struct Hidden; mod deep; pub use self::deep::deep;\n#[macro_export] macro_rules! go { () => {} }',
		'src/a/deep.rs': 'pub fn deep() {} pub fn beside() {}',
		'src/all.rs': 'pub use crate::*; pub fn each() {} fn own() {} #[doc(hidden)] pub fn secret() {}',
		'src/open.rs': 'pub mod nested { pub const MAX: u8 = 1; }',
		'src/inner.rs': 'pub fn within() {}',
		'src/fake.rs': 'pub fn fake() {}',
	});
	const symbols = files.flatMap((file) => file.symbols);
	expect(
		symbols
			.filter((one) => one.exportedFrom)
			.map(({ name }) => name)
			.sort(),
	).toEqual(['Walk', 'deep', 'each', 'go!', 'nested.MAX', 'private.lifted']);
	expect(symbols.filter(({ name }) => /fake|probe/.test(name)).map((one) => one.visibility)).toEqual([
		'internal',
		'internal',
	]);
});

test('a Ruby file that reopens a class from outside is used only for what it adds', async () => {
	const facts = await factsOf({
		'lib/string.rb': 'class String\n  def self.token; end\nend',
		'config/initializers/rack.rb': 'class Rack::Request\n  def local?; end\nend',
		'lib/shop/set.rb': 'module Shop\n  class Set\n    def add; end\n  end\nend',
		'a.rb': 'class Name < String; end\nString.new if x.is_a?(String)\nRack::Request.new\nShop::Set.new',
		'b.rb': 'String.token',
	});
	expect(fileOf(facts, 'a.rb').imports.map(({ path }) => path)).toEqual(['lib/shop/set.rb']);
	expect(callsOf(facts, 'a.rb')).toEqual(['(top) > lib/shop/set.rb#Set']);
	expect(callsOf(facts, 'b.rb')).toEqual(['(top) > lib/string.rb#String.token']);
});
