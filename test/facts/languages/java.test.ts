import { beforeAll, describe, expect, test } from 'vitest';
import type { Facts } from '../../../src/facts/facts';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

const SHOP = {
	'shop/Base.java': `package shop;
public abstract class Base<T> implements Comparable<T> {
	protected T last;
	protected void log(String text) {}
	static void reset() {}
	public static class Id {}
}`,
	'shop/Money.java': 'package shop; public class Money { public void print() {} }',
	'shop/price/Price.java': `package shop.price;
public record Price(@Positive int cents, Tax tax) {
	public static Price of(int cents) { return new Price(cents, Tax.LOW); }
	public Price round() { return this; }
}`,
	'shop/price/Tax.java': 'package shop.price; public enum Tax { LOW, HIGH; public int rate() { return 1; } }',
	'shop/item/Item.java': `package shop.item;
import shop.price.Price;
public interface Item { Price price(); void add(Item other); }`,
	'shop/item/Unused.java': 'package shop.item; class Unused {}',
	'shop/cart/Store.java': `package shop.cart;
class Store {
	Store name(String name) { return this; }
	String name() { return ""; }
	void trim() {}
	void save() {}
}`,
	'shop/cart/Cart.java': `package shop.cart;

import java.util.*;
import jakarta.persistence.Entity;
import org.springframework.web.bind.annotation.GetMapping;
import shop.Base;
import shop.item.*;
import static shop.price.Price.of;

/** What a customer means to buy. */
@Entity
@Table(name = "carts")
public class Cart extends Base<Item> implements Runnable {
	@Id @Column(nullable = false)
	private Long id = 0L;
	private final List<Item> items = new ArrayList<>();
	private Store store;

	Cart() { Base.reset(); }

	/**
	 * Adds one.
	 * @param item what to add
	 */
	@GetMapping("/add")
	public void add(Item item) throws Exception {
		items.add(item);
		item.price().round();
		log("added");
		log("added", 2);
		of(3).tax().rate();
	}

	private void log(String text, int level) {}
	Store store() { return store; }

	protected void total() {
		items.forEach(each -> each.price());
		for (var each : items) each.add(last);
		last.price();
		store.name("a").save();
		store().name().trim();
		new Id();
	}

	void others(Object thing, Money money) {
		money.print();
		if (thing instanceof Store found) found.save();
		new Thread() { void total() {} public void run() { total(); } };
		Executors.submit(unknown -> unknown.round());
	}
}`,
	'src/test/java/shop/CartTest.java': 'package shop; class CartTest {}',
};

describe('Java', () => {
	const cart = 'shop/cart/Cart.java';
	let facts: Facts;
	beforeAll(async () => {
		facts = await factsOf(SHOP);
	});
	const callsIn = (caller: string) =>
		callsOf(facts, cart).flatMap((call) =>
			call.startsWith(`Cart.${caller} `) ? call.replace(/.*\//, '') : [],
		);

	test('types and methods, with docs, annotations, fields and bases', () => {
		const { symbols } = fileOf(facts, cart);
		expect(symbols.map(({ visibility, kind, name }) => `${visibility} ${kind} ${name}`)).toEqual([
			'public class Cart',
			'internal constructor Cart.Cart',
			'public method Cart.add',
			'private method Cart.log',
			'internal method Cart.store',
			'protected method Cart.total',
			'internal method Cart.others',
		]);
		expect(symbols[0]).toMatchObject({
			line: 13,
			signature: 'public class Cart extends Base<Item> implements Runnable',
			doc: 'What a customer means to buy.',
			decorators: ['Entity', 'Table(name = "carts")'],
			bases: [{ name: 'Base', path: 'shop/Base.java' }, { name: 'Runnable' }],
		});
		expect(symbols[0]?.fields?.[0]).toEqual({
			name: 'id',
			line: 15,
			type: 'Long',
			value: '0L',
			decorators: ['Id', 'Column(nullable = false)'],
		});
		expect(symbols[2]).toMatchObject({
			signature: 'public void add(Item item) throws Exception',
			doc: 'Adds one.\n@param item what to add',
			decorators: ['GetMapping("/add")'],
		});
		expect(fileOf(facts, 'shop/price/Price.java').symbols[0]?.fields).toEqual([
			{ name: 'cents', line: 2, type: 'int', decorators: ['Positive'] },
			{ name: 'tax', line: 2, type: 'Tax' },
		]);
		expect(facts.files.filter(({ isTest }) => isTest).map(({ path }) => path)).toEqual([
			'src/test/java/shop/CartTest.java',
		]);
	});

	test('named, wildcard, static and same-package imports', () => {
		expect(importsOf(facts, cart)).toEqual([
			'built-in java.util',
			'package jakarta.persistence',
			'package org.springframework.web',
			'shop/Base.java',
			'shop/item/Item.java',
			'shop/price/Price.java',
			'shop/cart/Store.java',
		]);
	});

	test('calls follow declared types, bases, static imports and the number of arguments', () => {
		expect(callsIn('Cart')).toEqual(['Base.java#Base.reset']);
		expect(callsIn('add')).toEqual([
			'Item.java#Item.price',
			'Price.java#Price.round',
			'Base.java#Base.log',
			'Cart.java#Cart.log',
			'Price.java#Price.of',
			'Tax.java#Tax.rate',
		]);
		expect(callsIn('total')).toEqual([
			'Item.java#Item.price',
			'Item.java#Item.add',
			'Item.java#Item.price',
			'Store.java#Store.name',
			'Store.java#Store.save',
			'Cart.java#Cart.store',
			'Store.java#Store.name',
			'Base.java#Base.Id',
		]);
	});

	test('a parent package, an anonymous class and an unknown receiver give nothing certain', () => {
		expect(callsIn('others')).toEqual(['Store.java#Store.save', 'Price.java#Price.round?']);
	});

	test('a file with a syntax error gives what can be read', async () => {
		const broken = await factsOf({
			'A.java': 'class A {\n void one() { int x = ; }\n void two() { one(); }\n}',
		});
		expect(symbolsOf(broken, 'A.java')).toEqual(['class A', 'method A.one', 'method A.two']);
		expect(callsOf(broken, 'A.java')).toEqual(['A.two > A.java#A.one']);
	});
});
