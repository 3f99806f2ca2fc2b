import { expect, test } from 'vitest';
import { callsOf, factsOf, fileOf, symbolsOf } from '../facts-of';

test('a class has its signature, doc, decorators, visibility, fields and bases', async () => {
	const facts = await factsOf({
		'base.py': 'class Base: pass',
		'cart.py': `#!/usr/bin/env python
"""The cart."""
from base import Base

@dataclass(frozen=True)
class Cart(Base, Generic[T], metaclass=Meta):
    """Holds lines.

    At most ten.
    """
    limit: int = 10

    def __init__(self, owner: User):
        self.owner = owner

    @app.route("/")
    async def add(
        self,
        line: Line,  # the new one
    ) -> None:
        """Adds one."""
        def inner(): pass

    def _check(self): pass

    class Meta:
        ordering = ["id"]
`,
	});
	const { doc, symbols } = fileOf(facts, 'cart.py');
	expect(doc).toBe('The cart.');
	expect(symbols).toMatchObject([
		{
			name: 'Cart',
			line: 6,
			endLine: 27,
			signature: 'class Cart(Base, Generic[T], metaclass=Meta)',
			doc: 'Holds lines.\n\nAt most ten.',
			decorators: ['dataclass(frozen=True)'],
			bases: [{ name: 'Base', path: 'base.py' }, { name: 'Generic' }],
			fields: [
				{ name: 'limit', type: 'int', value: '10' },
				{ name: 'owner', line: 14 },
			],
		},
		{ name: 'Cart.__init__', kind: 'constructor', visibility: 'public' },
		{
			name: 'Cart.add',
			line: 17,
			signature: 'async def add(self, line: Line) -> None',
			doc: 'Adds one.',
			decorators: ['app.route("/")'],
		},
		{ name: 'Cart._check', visibility: 'private' },
		{ name: 'Cart.Meta', kind: 'class', fields: [{ name: 'ordering' }] },
	]);
});

test('definitions under conditions count, and overloads and setters are one symbol', async () => {
	const facts = await factsOf({
		'a.py': `LIMIT = 3
low, high = 1, 2
type Id = int
try:
    def fast(): pass
except ImportError:
    def _slow(): pass
class Colour(enum.Enum):
    RED = 1
    @property
    def hex(self): pass
    @hex.setter
    def hex(self, value): pass
@overload
def parse(text: str) -> int: ...
def parse(text): pass
`,
	});
	expect(symbolsOf(facts, 'a.py')).toEqual([
		'constant LIMIT',
		'variable low',
		'variable high',
		'type Id',
		'function fast',
		'function _slow',
		'enum Colour',
		'method Colour.hex',
		'function parse',
	]);
	expect(fileOf(facts, 'a.py').symbols.at(-1)).toMatchObject({ line: 16, signature: 'def parse(text)' });
});

test('a file with syntax errors gives what can be read', async () => {
	const facts = await factsOf({
		'a.py':
			'def before(): pass\n\ndef broken():\n    x = = 1\n    print "old"\n\nclass After:\n    def run(self):\n        before()\n',
	});
	expect(symbolsOf(facts, 'a.py')).toEqual([
		'function before',
		'function broken',
		'class After',
		'method After.run',
	]);
	expect(callsOf(facts, 'a.py')).toEqual(['After.run > a.py#before']);
});

test("a linter's line is no part of a file's comment", async () => {
	const { files } = await factsOf({ 'b.py': '# Settings.\n# ruff: noqa\n\nimport os' });
	expect(files[0].doc).toBe('Settings.');
});
