import { symlinkSync } from 'node:fs';
import { join } from 'pathe';
import { makeRepository } from '../../harness/sources';

// Small projects for the real runners, each with tests that pass, fail and are skipped in several ways.

const PRICE = `export function round(cents) {
	const steps = cents / 5;
	const whole = Math.floor(steps);
	return whole * 5;
}

export function format(cents) {
	return (cents / 100).toFixed(2);
}
`;

export const NODE_TEST = {
	'package.json': JSON.stringify({
		name: 'till',
		type: 'module',
		scripts: { test: 'node --test test/*.js' },
	}),
	'src/price.js': PRICE,
	'test/price.test.js': `import assert from 'node:assert/strict';
import { describe, it, test } from 'node:test';
import * as price from '../src/price.js';
import { format, round } from '../src/price.js';

describe('round', () => {
	it('keeps a multiple of five', () => assert.equal(round(10), 10));
	it('goes up from three', () => assert.equal(round(13), 15));
});

test('formats #1 cent', () => assert.equal(format(1), '0.01'));
test('converts', () => assert.equal(price.convert(1), 1));
test('formats yen', { skip: 'not written yet' }, () => assert.equal(format(1), '1'));
test('prints', { skip: 'only on Windows' }, () => format(1));
`,
	'test/tax.test.js': `import { test } from 'node:test';
import { tax } from '../src/tax.js';

test('adds tax', () => tax(1));
`,
};

const VITEST = {
	'.gitignore': 'node_modules\n',
	'package.json': JSON.stringify({
		name: 'till',
		type: 'module',
		scripts: { test: 'vitest' },
		devDependencies: { vitest: '^4' },
	}),
	'src/price.js': PRICE,
	'test/price.test.js': `import { beforeAll, describe, expect, it } from 'vitest';
import { format, round } from '../src/price.js';

describe('round', () => {
	it.each([5, 10])('keeps %i', (cents) => expect(round(cents)).toBe(cents));
	it('goes up from three', () => expect(round(13)).toBe(15));
	it.skip('goes to even', () => expect(round(2.5)).toBe(0));
	it.skipIf(process.platform !== 'aix')('is quick', () => round(1));
});

describe('with a database', () => {
	beforeAll(() => {
		throw new Error('DATABASE_URL is not set');
	});
	it('formats a stored price', () => format(1));
});
`,
	'test/money.test.js': `import { it } from 'vitest';
import money from 'no-such-money';

it('adds', () => money(1));
`,
};

export const PYTEST = {
	'pyproject.toml': '[project]\nname = "till"\n\n[tool.pytest.ini_options]\ntestpaths = ["tests"]\n',
	'till/__init__.py': '',
	'till/price.py': 'def round_cents(cents):\n    steps = cents // 5\n    return steps * 5\n',
	'tests/test_price.py': `import os
import pytest
from till import price
from till.price import round_cents


@pytest.fixture
def database():
    return os.environ["TILL_DATABASE_URL"]


class TestRound:
    @pytest.mark.parametrize("cents", [5, 10])
    def test_keeps(self, cents):
        assert round_cents(cents) == cents

    def test_goes_up(self):
        assert round_cents(13) == 15


def test_converts():
    assert price.convert(1) == 1


def test_stored(database):
    assert round_cents(database)


@pytest.mark.skip(reason="flaky")
def test_even():
    assert round_cents(2) == 0


def test_history():
    pytest.skip("prices.csv not found")
`,
	'tests/test_money.py': 'import no_such_money\n\n\ndef test_adds():\n    assert no_such_money\n',
	'tests/test_tax.py': 'from till.tax import tax\n\n\ndef test_tax():\n    assert tax(1)\n',
};

export const CARGO = {
	'.gitignore': 'target\nCargo.lock\n',
	'Cargo.toml': '[package]\nname = "till"\nversion = "0.1.0"\nedition = "2021"\n',
	'src/lib.rs': 'pub mod price;\n',
	'src/price.rs': `/// \`\`\`
/// assert_eq!(till::price::round(5), 5);
/// \`\`\`
pub fn round(cents: u32) -> u32 {
    cents / 5 * 5
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps() {
        assert_eq!(round(10), 10);
    }

    #[test]
    fn goes_up() {
        assert_eq!(round(13), 15);
    }

    #[test]
    #[should_panic]
    fn refuses() {
        panic!("{}", round(1));
    }

    #[test]
    #[ignore = "needs a GPU"]
    fn is_quick() {
        round(1);
    }
}
`,
	'tests/till.rs': '#[test]\nfn keeps() {\n    assert_eq!(till::price::round(5), 5);\n}\n',
};

export const GO = {
	'go.mod': 'module example.com/till\n\ngo 1.19\n',
	'price/price.go': 'package price\n\nfunc Round(cents int) int {\n\treturn cents / 5 * 5\n}\n',
	'price/price_test.go': `package price

import "testing"

func TestKeeps(t *testing.T) {
	if Round(10) != 10 {
		t.Fail()
	}
}

func TestGoesUp(t *testing.T) {
	t.Run("from five", func(t *testing.T) { Round(5) })
	t.Run("from three", func(t *testing.T) { t.Errorf("got %d", Round(13)) })
}

func TestQuick(t *testing.T) {
	t.Skip("the rates service is unreachable")
}
`,
	'tax/tax.go': 'package tax\n',
	'tax/tax_test.go': 'package tax\n\nimport "testing"\n\nfunc TestKeeps(t *testing.T) {\n\tRate()\n}\n',
};

/** With this project's own vitest installed in it. */
export function vitestProject(): string {
	const folder = makeRepository(VITEST, 'till');
	symlinkSync(join(import.meta.dirname, '../../../node_modules'), join(folder, 'node_modules'));
	return folder;
}

/** For results that a test makes up with `junit`, and so needs no runner for. */
export const SCRIPTED = {
	'src/price.js': PRICE,
	'test/price.test.js': `import { test } from 'node:test';
import { round } from '../src/price.js';

test('keeps', () => round(10));
test('goes up', () => round(13));
test('goes to even', () => round(2));
test('is never run', () => round(0));
`,
};

/** A command that reports these results for the tests of `SCRIPTED`. */
export function junit(results: Record<string, string>, file = '"$CODEBASE_WIKI_REPORTS/junit.xml"'): string {
	const verdicts = { passed: '', failed: '<failure message="expected 15"/>', skipped: '<skipped/>' };
	const cases = Object.entries(results).map(
		([name, status]) => `<testcase file="test/price.test.js" name="${name}">${verdicts[status]}</testcase>`,
	);
	return `echo '<testsuite>${cases.join('')}</testsuite>' > ${file}`;
}
