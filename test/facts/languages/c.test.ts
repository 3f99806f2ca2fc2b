import { beforeAll, expect, test } from 'vitest';
import type { Facts } from '../../../src/facts/facts';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

const SHOP = {
	'include/shop/cart.h': `#ifndef CART_H
#define CART_H
#ifdef __cplusplus
extern "C" {
#endif
#define LIMIT 10 /* at most */
#define TWICE(x) \\
  ((x) * 2)

/** Holds things. */
typedef struct {
  const char *name;
  int sizes[3];
  void (*close)(int code);
} cart;
typedef struct node node_t;
enum size { SMALL = 1, LARGE };

/** Adds one. */
SHOP_API int cart_add(cart *to, int count);
static inline int cart_empty(void) { return 0; }
#ifdef __cplusplus
}
#endif
#endif
`,
	'src/cart.c': `#include <shop/cart.h>
static int check(void);
int total = 0;
int cart_add(cart *to, int count) { return check() + TWICE(count); }
static int check(void) { return cart_empty(); }
void close(int code) {}
`,
	'src/time.h': '',
	'src/main.c': `#include <time.h>
#include <zlib.h>
#include "shop/cart.h"
#include "config.h"
static int check(void) { return 1; }
int main(void) {
  cart one;
#ifdef FAST
  if (check()) {
#else
  if (!check()) {
#endif
    cart_add(&one, 1);
  }
  one.close(1);
  close(1);
}
void apply(int (*check)(void)) { check(); }
#if 0
void gone(void) {}
#endif
`,
	'src/test_cart.c': 'void one(void) { int x = = ; }\nvoid two(void) { one(); }',
};

let facts: Facts;
beforeAll(async () => {
	facts = await factsOf(SHOP);
});

test('symbols', () => {
	expect(fileOf(facts, 'include/shop/cart.h').symbols).toMatchObject([
		{ name: 'LIMIT', kind: 'constant', signature: '#define LIMIT 10' },
		{ name: 'TWICE', kind: 'function', signature: '#define TWICE(x)' },
		{
			name: 'cart',
			kind: 'struct',
			doc: 'Holds things.',
			fields: [
				{ name: 'name', type: 'char*' },
				{ name: 'sizes', type: 'int[3]' },
				{ name: 'close', type: 'void (*)(int code)' },
			],
		},
		{ name: 'node_t', kind: 'type' },
		{ name: 'size', kind: 'enum', fields: [{ name: 'SMALL', value: '1' }, { name: 'LARGE' }] },
		{ name: 'cart_add', signature: 'int cart_add(cart *to, int count)', doc: 'Adds one.' },
		{ name: 'cart_empty', visibility: 'public' },
	]);
	expect(fileOf(facts, 'src/cart.c').symbols).toMatchObject([
		{ name: 'total', kind: 'variable' },
		{ name: 'cart_add', doc: 'Adds one.' },
		{ name: 'check', line: 5, visibility: 'internal' },
		{ name: 'close' },
	]);
	expect(symbolsOf(facts, 'src/main.c')).toEqual(['function check', 'function main', 'function apply']);
});

test('includes', () => {
	expect(importsOf(facts, 'src/main.c')).toEqual([
		'built-in time.h',
		'package zlib',
		'include/shop/cart.h',
		'unresolved config.h',
	]);
});

test('a prototype leads to its definition, and a function that no header shows is a guess', () => {
	expect(callsOf(facts, 'src/main.c')).toEqual([
		'main > src/main.c#check',
		'main > src/cart.c#cart_add',
		'main > src/cart.c#close?',
	]);
	expect(callsOf(facts, 'src/cart.c')).toEqual([
		'cart_add > src/cart.c#check',
		'cart_add > include/shop/cart.h#TWICE',
		'check > include/shop/cart.h#cart_empty',
	]);
});

test('a file with a syntax error gives what can be read', () => {
	expect(callsOf(facts, 'src/test_cart.c')).toEqual(['two > src/test_cart.c#one']);
	expect(fileOf(facts, 'src/test_cart.c').isTest).toBe(true);
});

test('a type in capitals is not taken for a macro when a file is repaired', async () => {
	const read = await factsOf({
		'a.c': 'EXPORT int CALLBACK one(void) {}\nstatic HANDLE two(const WCHAR* a) {}',
	});
	expect(symbolsOf(read, 'a.c')).toEqual(['function one', 'function two']);
});
