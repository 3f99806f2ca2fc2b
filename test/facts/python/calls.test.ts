import { expect, test } from 'vitest';
import { callsOf, factsOf } from '../facts-of';

const LIBRARY = `class Base:
    def save(self): pass
    def run(self): pass
class Left(Base): pass
class Cart(Base):
    def run(self): pass
    @classmethod
    def make(cls): return cls()
    @property
    def order(self) -> "Order": pass
class Order:
    def run(self): pass
    def only(self): pass
    def append(self): pass
    def __enter__(self): return self
class Box(Generic[T]):
    def open(self) -> T: pass
class Crate[T]:
    def open(self) -> T: pass
def assist(): pass
shared = Order()`;

const CASES = {
	'a constructed type': ['def f():\n a = Cart()\n a.run()', 'Cart', 'Cart.run'],
	'an annotation': ['def f(a: Optional[Cart]): a.save()', 'Base.save'],
	'an annotation in quotes': ['def f(a: "list[Cart] | None"): a[0].run()', 'Cart.run'],
	'self and super': [
		'class A(Cart):\n def run(self):\n  super().run()\n  self.save()',
		'Cart.run',
		'Base.save',
	],
	'the order of a diamond': ['class A(Left, Cart):\n def f(self): self.run()', 'Cart.run'],
	'a field': ['class A:\n def f(self): self.o.run()\n def __init__(self, o: Order): self.o = o', 'Order.run'],
	'a class method': ['Cart.make().run()', 'Cart.make', 'Cart.run'],
	'a property': ['def f(a: Cart): a.order.run()', 'Order.run'],
	'a variable of a module': ['shared.run()', 'Order.run'],
	with: ['def f():\n with Order() as a: a.run()', 'Order', 'Order.__enter__', 'Order.run'],
	'a loop': ['def f(a: dict[str, Cart]):\n for _, one in a.items(): one.run()', 'Cart.run'],
	'a comprehension': ['def f(a: list[Order]): return [one.run() for one in a]', 'Order.run'],
	'a type variable': ['def f(a: Box[Order]): a.open().run()', 'Box.open', 'Order.run'],
	'a type parameter': ['def f(a: Crate[Order]): a.open().run()', 'Crate.open', 'Order.run'],
	isinstance: ['def f(a):\n if isinstance(a, Cart): a.run()\n a.run()', 'Cart.run'],
	'a parameter that hides an import': ['def f(assist): assist()'],
	'a variable that a branch may change': [
		'def f(a, b):\n if b:\n  a = Order()\n a.only()',
		'Order',
		'Order.only',
	],
	'an unknown receiver, by a name that one method has': ['def f(a): a.only()', 'Order.only?'],
	'an unknown receiver, by a name that several have': ['def f(a): a.run()'],
	'a stand-in for a failed import': [
		'try:\n from fast import Thing\nexcept ImportError:\n Thing = Order\nThing().run()',
	],
	'an unknown receiver, by a name that lists have': ['def f(a): a.append(1)'],
	'a decorator': ['@assist\ndef f(): pass', 'assist'],
};

const entries = Object.entries(CASES);
const files = Object.fromEntries(
	entries.map(([name, [code]]) => [`${name}.py`, `from library import *\n${code}`]),
);
const gathered = await factsOf({ 'library.py': LIBRARY, ...files });

test.each(entries)('calls follow %s', (name, [, ...callees]) => {
	expect(callsOf(gathered, `${name}.py`).map((call) => call.split('library.py#')[1])).toEqual(callees);
});
