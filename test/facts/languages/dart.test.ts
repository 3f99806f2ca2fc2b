import { beforeAll, describe, expect, test } from 'vitest';
import type { Facts } from '../../../src/facts/facts';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

const SHOP = {
	'older/prices/pubspec.yaml': 'name: prices',
	'older/prices/lib/prices.dart': 'class Price {}',
	'prices/pubspec.yaml': 'name: prices',
	'prices/lib/prices.dart': `/// Money.\nlibrary;\n\nexport 'src/price.dart' show Price, Shown;`,
	'prices/lib/src/price.dart': `class Price {
	const Price.of(int cents);
	Price round() => this;
}
extension Shown on Price { String shown() => ''; }`,
	'shop/pubspec.yaml': 'name: shop\ndependencies:\n  prices:\n    path: ../prices',
	'shop/lib/base.dart': `mixin Logs { void log(String text) {} }\nclass Base {}\nvoid reset() {}`,
	'shop/lib/store.dart': `part of 'cart.dart';
abstract class Item { Future<Price> price(); }
class _Store { void save() { Price.of(1); } }`,
	'shop/lib/cart.dart': `import 'dart:async';
import 'package:http/http.dart';
import 'package:prices/prices.dart';
import 'base.dart' as base;

part 'store.dart';

/// What a customer means to buy.
@immutable
class Cart extends base.Base with base.Logs {
	final List<Item> items;
	final _store = _Store();

	Cart(this.items);

	/// Adds one.
	@override
	Future<void> add(Item item, {int count = 1}) async {
		log('added');
		final price = await item.price();
		price.round().shown();
	}

	void _keep() {
		items.forEach((each) => each.price());
		_store..save();
		base.reset();
	}
}`,
};

describe('Dart', () => {
	const cart = 'shop/lib/cart.dart';
	let facts: Facts;
	beforeAll(async () => {
		facts = await factsOf(SHOP);
	});
	const callsIn = (caller: string) =>
		callsOf(facts, cart).flatMap((call) =>
			call.startsWith(`Cart.${caller} `) ? call.replace(/.*#/, '') : [],
		);

	test('types and functions, with docs, annotations, fields and bases', () => {
		const { symbols } = fileOf(facts, cart);
		expect(symbols.map(({ visibility, kind, name }) => `${visibility} ${kind} ${name}`)).toEqual([
			'public class Cart',
			'public constructor Cart.Cart',
			'public method Cart.add',
			'private method Cart._keep',
		]);
		expect(symbols[0]).toMatchObject({
			line: 10,
			doc: 'What a customer means to buy.',
			decorators: ['immutable'],
			bases: [
				{ name: 'Logs', path: 'shop/lib/base.dart' },
				{ name: 'Base', path: 'shop/lib/base.dart' },
			],
			fields: [
				{ name: 'items', type: 'List<Item>' },
				{ name: '_store', value: '_Store()' },
			],
		});
		expect(symbols[2]).toMatchObject({
			line: 18,
			endLine: 22,
			signature: 'Future<void> add(Item item, {int count = 1})',
			doc: 'Adds one.',
			decorators: ['override'],
		});
		expect(fileOf(facts, 'prices/lib/prices.dart').doc).toBe('Money.');
	});

	test('a package is the one that the pubspec points to, and a part sees the imports of its library', () => {
		expect(importsOf(facts, cart)).toEqual([
			'built-in dart:async',
			'package http',
			'prices/lib/prices.dart',
			'shop/lib/base.dart',
			'shop/lib/store.dart',
			'prices/lib/src/price.dart',
		]);
		expect(callsOf(facts, 'shop/lib/store.dart')).toEqual([
			'_Store.save > prices/lib/src/price.dart#Price.of',
		]);
	});

	test('calls follow mixins, awaits, extensions, closures, cascades and prefixes', () => {
		expect(callsIn('add')).toEqual(['Logs.log', 'Item.price', 'Price.round', 'Shown.shown']);
		expect(callsIn('_keep')).toEqual(['Item.price', '_Store.save', 'reset']);
	});

	test('a file with a syntax error gives what can be read', async () => {
		const broken = await factsOf({
			'a.dart': 'class A {\n void one() { int x = ; }\n void two() { one(); }\n}',
		});
		expect(symbolsOf(broken, 'a.dart')).toEqual(['class A', 'method A.one', 'method A.two']);
		expect(callsOf(broken, 'a.dart')).toEqual(['A.two > a.dart#A.one']);
	});
});
