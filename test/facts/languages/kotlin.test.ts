import { beforeAll, describe, expect, test } from 'vitest';
import type { Facts } from '../../../src/facts/facts';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

const SHOP = {
	'shop/Base.java': 'package shop; public abstract class Base { protected void log(String text) {} }',
	'shop/price/Price.kt': `package shop.price
data class Price(val cents: Int) {
	fun round(): Price = this
	companion object {
		fun of(cents: Int) = Price(cents)
	}
}
fun Price.shown(): String = "$cents"
`,
	'shop/cart/Store.kt': `package shop.cart
import shop.price.Price
interface Item {
	fun price(): Price
}
class Store {
	fun save() {}
}
fun store(build: Store.() -> Unit) = Store()
`,
	'shop/cart/Cart.kt': `package shop.cart

import kotlin.math.max
import io.ktor.server.routing.get
import shop.Base
import shop.cart.Cart.Mode.OPEN
import shop.price.Price
import shop.price.shown

/** What a customer means to buy. */
@Entity
@Table("carts")
class Cart(@Id val id: Long, private val items: List<Item>) : Base(), Runnable {
	private val kept by lazy { Store() }

	/** Adds one. */
	@Post("/add")
	suspend fun add(item: Item, count: Int = 1): Price {
		log("added")
		item.price().round().shown()
		return Price.of(3)
	}

	internal fun total() {
		items.forEach { it.price() }
		kept.apply { save() }
		store { save() }
	}

	private fun others(thing: Any) {
		if (thing is Store) thing.save()
		fetch().round()
	}

	enum class Mode { OPEN }
}

const val MOST = 9
`,
};

describe('Kotlin', () => {
	const cart = 'shop/cart/Cart.kt';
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
			'public method Cart.add',
			'internal method Cart.total',
			'private method Cart.others',
			'public enum Cart.Mode',
			'public constant MOST',
		]);
		expect(symbols[0]).toMatchObject({
			line: 13,
			doc: 'What a customer means to buy.',
			decorators: ['Entity', 'Table("carts")'],
			bases: [{ name: 'Base', path: 'shop/Base.java' }, { name: 'Runnable' }],
			fields: [{ name: 'id', type: 'Long', decorators: ['Id'] }, { name: 'items' }, { name: 'kept' }],
		});
		expect(symbols[1]).toMatchObject({
			signature: 'suspend fun add(item: Item, count: Int = 1): Price',
			doc: 'Adds one.',
			decorators: ['Post("/add")'],
		});
	});

	test("imports reach Java and the same package, and one of the file's own names is none", () => {
		expect(importsOf(facts, cart)).toEqual([
			'built-in kotlin.math',
			'package io.ktor.server',
			'shop/Base.java',
			'shop/price/Price.kt',
			'shop/price/Price.kt',
			'shop/cart/Store.kt',
		]);
	});

	test('calls follow bases, extensions, companions, lambdas and smart casts', () => {
		expect(callsIn('add')).toEqual(['Base.log', 'Item.price', 'Price.round', 'shown', 'Price.of']);
		expect(callsIn('total')).toEqual(['Item.price', 'Store.save', 'Store.save', 'store']);
		expect(callsIn('others')).toEqual(['Store.save']);
	});

	test('any top-level declaration keeps its annotations', async () => {
		const declarations = [
			'class A {\n}',
			'fun a() {}',
			'enum class B { X }',
			'object C',
			'private val b = 1',
		];
		const text = ['@One\n@Two("x")\n', '@One @Two("x") '].map((marks) =>
			declarations.map((declaration) => `${marks}${declaration}\n`).join(''),
		);
		const { files } = await factsOf({ 'a.kt': text[0] ?? '', 'b.kt': text[1] ?? '' });
		const expected = ['A', 'a', 'B', 'C', 'b'].map((name) => ({ name, decorators: ['One', 'Two("x")'] }));
		expect(files).toMatchObject([{ symbols: expected }, { symbols: expected }]);
	});

	test.each([
		['a constructor on its own line', 'class A\ninternal constructor(val b: Int) {'],
		['a modifier as a name', 'class A {\n var final = false\n init {\n final = true\n }'],
		['an annotated getter', 'class A {\n val size\n @JvmName("size")\n get() = 1'],
		['a guard in a when', 'class A {\n val b = when (c) {\n is D if c.e -> 1\n else -> 2\n }'],
		['a syntax error', 'class A {\n val b = c(1, , 2)'],
	])('%s does not hide what follows', async (_, start) => {
		const read = await factsOf({ 'a.kt': `${start}\n fun one() {}\n fun two() { one() }\n}\n` });
		expect(symbolsOf(read, 'a.kt')).toEqual(['class A', 'method A.one', 'method A.two']);
		expect(callsOf(read, 'a.kt')).toEqual(['A.two > a.kt#A.one']);
	});
});
