import { beforeAll, expect, test } from 'vitest';
import type { Facts } from '../../../src/facts/facts';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

const SHOP = {
	'cart.h': `#include <memory>
#include "boost/any.hpp"
namespace shop {
struct Price {
  void clear() {}
  void get() {}
};
template <typename T> struct Handle { T* operator->(); };
class Base {
 protected:
  void log();
};

/// Holds things.
class SHOP_EXPORT Cart final : public Base, std::exception {
 public:
  explicit Cart(int size);
  ~Cart();
  [[nodiscard]] Price* total() const;
  static Cart make();
 private:
  void sum() LOCKS_EXCLUDED(lock_);
  std::unique_ptr<Price> price_ GUARDED_BY(lock_);
  std::map<int, Price*> prices_;
};
void log();
}
`,
	'cart.cc': `#include "cart.h"
namespace shop {
namespace { int helper() { return 1; } }
Cart::Cart(int size) : price_(new Price()) { helper(); }
void Cart::sum() {
  log();
  shop::log();
  price_->clear();
  price_.get();
  for (const auto& [id, price] : prices_) price->get();
  prices_.clear();
  this->total();
}
}
`,
	'total.cc': `#include "cart.h"
using namespace shop;
Price* Cart::total() const { sum(); }
`,
	'main.cpp': `#include "cart.h"
int main(std::vector<shop::Price>* list, shop::Handle<shop::Price> handle, int size) {
  shop::Cart cart(size);
  cart.total()->clear();
  auto owned = std::make_unique<shop::Price>();
  owned->get();
  list->clear();
  handle->clear();
  helper();
  shop::Cart::make();
}
template <class T> void any(T thing) { thing.clear(); }
`,
	'cart_test.cc': `struct CartTest { void fill() {} };
TEST_F(CartTest, Fills) { fill(); }
TEST(Other, Fills) { fill(); }
`,
};

let facts: Facts;
beforeAll(async () => {
	facts = await factsOf(SHOP);
});

test('symbols', () => {
	expect(fileOf(facts, 'cart.h').symbols.slice(3)).toMatchObject([
		{ name: 'Handle', signature: 'template <typename T> struct Handle' },
		{ name: 'Handle.operator->', kind: 'method' },
		{ name: 'Base', kind: 'class' },
		{ name: 'Base.log', visibility: 'protected' },
		{
			name: 'Cart',
			doc: 'Holds things.',
			bases: [{ name: 'Base', path: 'cart.h' }, { name: 'std::exception' }],
			fields: [{ name: 'price_', type: 'std::unique_ptr<Price>' }, { name: 'prices_' }],
		},
		{ name: 'Cart.Cart', kind: 'constructor', signature: 'explicit Cart(int size)', visibility: 'public' },
		{ name: 'Cart.~Cart' },
		{ name: 'Cart.total', signature: 'Price* total() const', decorators: ['nodiscard'] },
		{ name: 'Cart.make' },
		{ name: 'Cart.sum', visibility: 'private' },
		{ name: 'log', kind: 'function' },
	]);
	expect(fileOf(facts, 'cart.cc').symbols).toMatchObject([
		{ name: 'helper', visibility: 'internal' },
		{ name: 'Cart.Cart', signature: 'Cart::Cart(int size)' },
		{ name: 'Cart.sum', visibility: 'private' },
	]);
	expect(importsOf(facts, 'cart.h')).toEqual(['built-in memory', 'package boost']);
});

test('in a method, calls follow bases, namespaces and pointers', () => {
	expect(callsOf(facts, 'cart.cc')).toEqual([
		'Cart.Cart > cart.h#Price',
		'Cart.Cart > cart.cc#helper',
		'Cart.sum > cart.h#Base.log',
		'Cart.sum > cart.h#log',
		'Cart.sum > cart.h#Price.clear',
		'Cart.sum > cart.h#Price.get',
		'Cart.sum > total.cc#Cart.total',
	]);
	expect(callsOf(facts, 'total.cc')).toEqual(['Cart.total > cart.cc#Cart.sum']);
});

test('calls follow declared and constructed types, and a template parameter is a guess', () => {
	expect(callsOf(facts, 'main.cpp')).toEqual([
		'main > cart.h#Cart',
		'main > total.cc#Cart.total',
		'main > cart.h#Price.clear',
		'main > cart.h#Price',
		'main > cart.h#Price.get',
		'main > cart.h#Price.clear',
		'main > cart.h#Cart.make',
		'any > cart.h#Price.clear?',
	]);
});

test("a test is its fixture's method", () => {
	expect(symbolsOf(facts, 'cart_test.cc')).toEqual([
		'struct CartTest',
		'method CartTest.fill',
		'method CartTest.Fills',
	]);
	expect(callsOf(facts, 'cart_test.cc')).toEqual(['CartTest.Fills > cart_test.cc#CartTest.fill']);
	expect(fileOf(facts, 'cart_test.cc').isTest).toBe(true);
});

test('a test with no fixture sees the namespace around it, and symbols stand in the order of their bodies', async () => {
	const found = await factsOf({
		'coding.h':
			'namespace db {\nint Later();\nint Put();\ninline int Put() { return 1; }\ninline int Later() { return 2; }\n}',
		'coding_test.cc': '#include "coding.h"\nnamespace db {\nTEST(Coding, Puts) { Put(); }\n}',
	});
	expect(callsOf(found, 'coding_test.cc')).toEqual(['(top) > coding.h#Put']);
	expect(symbolsOf(found, 'coding.h')).toEqual(['function Put', 'function Later']);
});
