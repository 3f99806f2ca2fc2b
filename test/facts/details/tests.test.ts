import { expect, test } from 'vitest';
import { factsOf, fileOf } from '../facts-of';
import { detailsOf } from './details-of';

test.each([
	[
		'a.test.ts',
		`describe('Cart', () => {
			it('adds', () => { /a/.test('a', b); });
			it.each([1])('takes %i', () => {});
			describe.skip('later', () => { test('waits', async () => {}); });
			it.todo('removes');
		});
		test.describe('Page', () => { test.beforeEach('open', () => {}); test('loads', { skip: true }, () => {}); });
		test('conditional', () => { test.skip(isSlow, 'too slow'); });
		Deno.test('runs', run);
		browserTest('paints', async () => { setUpTest('db', options); });`,
		[
			'Cart > adds',
			'Cart > takes %i',
			'-Cart > later > waits',
			'-Cart > removes',
			'-Page > loads',
			'conditional',
			'runs',
			'paints',
		],
	],
	[
		'test_a.py',
		`def test_adds(): pass\ndef make(): pass\n@pytest.fixture\ndef test_client(): pass
@unittest.skip("later")\nclass TestCart:\n    def test_waits(self): pass\n@pytest.mark.skipif(old)\ndef test_new(): pass`,
		['test_adds', '-TestCart > test_waits', 'test_new'],
	],
	[
		'a_test.go',
		`package a\nfunc TestAdd(t *testing.T) {}\nfunc TestMain(m *testing.M) {}\nfunc Testify() {}\nfunc (s *Suite) TestRemove() {}`,
		['TestAdd', 'Suite > TestRemove'],
	],
	[
		'src/a.rs',
		`#[cfg(test)]\nmod tests {\n#[test]\nfn adds() {}\n#[tokio::test]\n#[ignore]\nasync fn waits() {}\nfn make() {}\n}`,
		['tests > adds', '-tests > waits'],
	],
	[
		'CartTest.java',
		`class CartTest {\n@Test void adds() {}\n@Disabled @ParameterizedTest void waits() {}\n@BeforeEach void open() {} }`,
		['CartTest > adds', '-CartTest > waits'],
	],
	[
		'CartTest.kt',
		'class CartTest {\n@Test fun `adds one`() {}\n}\nclass Spec : FunSpec({\ntest("removes") { run() }\n})',
		['CartTest > adds one', 'removes'],
	],
	[
		'CartTests.cs',
		`class CartTests {\n[Fact] void Adds() {}\n[Theory(Skip = "later")] void Waits() {}\nvoid Make() {} }`,
		['CartTests > Adds', '-CartTests > Waits'],
	],
	['test_a.c', `static void test_adds(void) {}\nvoid make(void) {}`, ['test_adds']],
	[
		'a_test.cpp',
		`TEST(Cart, Adds) {}\nTEST_F(Cart, DISABLED_Waits) {}\nTEST_CASE("removes", "[cart]") { run(); }`,
		['Cart > Adds', '-Cart > DISABLED_Waits', 'removes'],
	],
	[
		'a_spec.rb',
		`RSpec.describe Cart do\n  context "when empty" do\n    it "adds" do\n    end\n    it { is_expected.to be_empty }\n    it "waits"\n  end\nend\nclass T\n  def test_removes; end\nend`,
		[
			'Cart > when empty > adds',
			'Cart > when empty > is_expected.to be_empty',
			'-Cart > when empty > waits',
			'T > test_removes',
		],
	],
	[
		'CartTest.php',
		`<?php class CartTest {\nfunction testAdds() {}\n#[Test]\nfunction removes() {}\nfunction make() {} }\nit('waits', function () {});`,
		['CartTest > testAdds', 'CartTest > removes', 'waits'],
	],
	[
		'CartTests.swift',
		`class CartTests: XCTestCase {\nfunc testAdds() {}\nfunc make() {}\n}\n@Test func removes() {}`,
		['CartTests > testAdds', 'removes'],
	],
	[
		'a_test.dart',
		`void main() { group('Cart', () {\ntest('adds', () {});\ntestWidgets('waits', (t) async {}, skip: true); }); }`,
		['Cart > adds', '-Cart > waits'],
	],
])('the tests of %s', async (path, text, expected) => {
	const found = await detailsOf({ [path]: text }, ({ tests }) =>
		tests?.map(({ name, skipped }) => `${skipped ? '-' : ''}${name}`),
	);
	expect(found).toEqual({ [path]: expected });
});

test('a test exercises what it certainly calls outside test files', async () => {
	const facts = await factsOf({
		'cart.ts': `export class Cart { add() {} remove() {} }\nexport const test = (a, b) => b; test('no test', () => {});`,
		'test/make.ts': `import { Cart } from '../cart';\nexport const make = () => new Cart();`,
		'test/cart.test.ts': `import { make } from './make';\nit('adds', (unknown) => {\n\tmake().add();\n\tmake().add();\n\tunknown.remove();\n});\nit('is idle', () => {});`,
	});
	expect(fileOf(facts, 'cart.ts').details).toEqual({});
	expect(fileOf(facts, 'test/cart.test.ts').details.tests).toEqual([
		{ name: 'adds', line: 2, endLine: 6, exercises: [{ path: 'cart.ts', name: 'Cart.add' }] },
		{ name: 'is idle', line: 7, endLine: 7, exercises: [] },
	]);
});

test('a member of an interface is nothing to exercise', async () => {
	const facts = await factsOf({
		'get.ts': 'export interface Reply { text(): string }\nexport function get(): Reply { return made; }',
		'get.test.ts': `import { get } from './get';\nit('reads', () => { get().text(); });`,
	});
	expect(fileOf(facts, 'get.test.ts').details.tests[0].exercises).toEqual([{ path: 'get.ts', name: 'get' }]);
});

test('a test in Rust exercises its own file', async () => {
	const facts = await factsOf({
		'src/lib.rs': `fn add() {}\n#[cfg(test)]\nmod tests {\nuse super::*;\nfn make() {}\n#[test]\nfn adds() { make(); add(); }\n}`,
	});
	expect(fileOf(facts, 'src/lib.rs').details.tests?.[0].exercises).toEqual([
		{ path: 'src/lib.rs', name: 'add' },
	]);
});
