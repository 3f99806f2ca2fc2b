import { expect, test } from 'vitest';
import { factsOf } from './facts-of';

async function testsAmong(files) {
	return (await factsOf(files)).files.filter(({ isTest }) => isTest).map(({ path }) => path);
}

test('what the product imports is no test, whatever it is called', async () => {
	const tests = await testsAmong({
		'src/main.ts': "import './commands/test';\nimport './tests/find';",
		'src/commands/test.ts': 'export const run = () => 1;',
		'src/tests/find.ts': "import './rules';",
		'src/tests/rules.ts': "import './find';",
		'src/tests/unused.ts': 'export const helper = 1;',
		'shop/manage.py': 'from shop.test.runner import run',
		'shop/test/runner.py': 'def run(): pass',
	});
	expect(tests).toEqual(['src/tests/unused.ts']);
});

test('a file stays a test if it holds one, or if only tests, tools and examples import it', async () => {
	const tests = await testsAmong({
		'src/main.ts': "import './self.test';",
		'src/self.test.ts': "import '../test/helper';\ntest('adds', () => {});",
		'vitest.config.ts': "import './test/helper';",
		'examples/basic.ts': "import '../test/helper';",
		'test/helper.ts': 'export const helper = 1;',
	});
	expect(tests).toEqual(['src/self.test.ts', 'test/helper.ts']);
});

test("Rust's test modules stay tests", async () => {
	const tests = await testsAmong({
		'Cargo.toml': '[package]\nname = "shop"',
		'src/lib.rs': '#[cfg(test)]\nmod tests;',
		'src/tests/mod.rs': 'mod cart;',
		'src/tests/cart.rs': '#[test]\nfn adds() {}',
	});
	expect(tests).toEqual(['src/tests/cart.rs', 'src/tests/mod.rs']);
});
