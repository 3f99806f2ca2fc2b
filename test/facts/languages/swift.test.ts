import { beforeAll, describe, expect, test } from 'vitest';
import type { Facts } from '../../../src/facts/facts';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

const SHOP = {
	'Package.swift': `let package = Package(name: "Shop", targets: [
	.target(name: "Shop"),
	.target(name: "Prices", path: "Money"),
])`,
	'Money/Price.swift': `public struct Price {
	public static func of(cents: Int) -> Price { Price() }
	public func round() -> Price { self }
}`,
	'Sources/Shop/Store.swift': `import Prices
protocol Item { func price() -> Price }
class Base { func log(_ text: String) {} }
struct Store { func save(to path: String) {} }
final class Locked<Value> {
	init(_ value: Value) {}
	func write<U>(_ change: (inout Value) throws -> U) rethrows -> U {}
	func write(_ value: Value) {}
}`,
	'Sources/Shop/Extensions.swift': `extension Store { func save(as name: String) {} }
extension [Item] { func total() {} }`,
	'Sources/Shop/Cart.swift': `import Foundation
import Prices
import Vapor

/// What a customer means to buy.
@MainActor
public final class Cart: Base, Sendable {
	@Published private(set) var items: [Item] = []
	private let store = Locked(Store())
	@Environment(Base.self) private var logger

	/// Adds one.
	public func add(_ item: Item, at price: Price?) async throws -> Price {
		log("added")
		guard let price = price else { return .of(cents: 3) }
		return price.round()
	}

	fileprivate func keep(other: Store) {
		items.forEach { $0.price() }
		store.write { $0.save(to: "a") }
		other.save(as: "b")
		logger.log("kept")
	}
}`,
};

const ODD: [name: string, start: string][] = [
	['a conditional', '#if os(iOS)\n var b = 1\n #else\n var c = 2\n #endif'],
	['a check of availability', 'var b: Int { if #available(iOS 15, *) { 1 } else { 2 } }'],
	['a selector and a macro', 'let b = (#selector(A.c(_:)), #file, "\\(#function)")'],
	['a raw string', 'let b = #"a "quoted" } \\("#'],
	['an unsafe variable', 'nonisolated(unsafe) var b = 1'],
	['an awaited condition', 'var b: Int { get async { if await c.d { 1 } else { 2 } } }'],
	['a type over two lines', 'var b: C\n & D'],
	['a syntax error', 'let b = c(1, , 2)'],
];

describe('Swift', () => {
	const cart = 'Sources/Shop/Cart.swift';
	let facts: Facts;
	beforeAll(async () => {
		// One run for all, as this grammar takes seconds to compile.
		const odd = ODD.map(([name, start]): [string, string] => [
			`Odd/${name}.swift`,
			`private class A {\n ${start}\n func one() {}\n func two() { one() }\n}\n`,
		]);
		facts = await factsOf({ ...SHOP, ...Object.fromEntries(odd) });
	});
	const callsIn = (caller: string) =>
		callsOf(facts, cart).flatMap((call) =>
			call.startsWith(`Cart.${caller} `) ? call.replace(/.*\//, '') : [],
		);

	test('types and functions, with docs, attributes, fields and bases', () => {
		const { symbols } = fileOf(facts, cart);
		expect(symbols.map(({ visibility, kind, name }) => `${visibility} ${kind} ${name}`)).toEqual([
			'public class Cart',
			'public method Cart.add',
			'private method Cart.keep',
		]);
		expect(symbols[0]).toMatchObject({
			line: 7,
			doc: 'What a customer means to buy.',
			decorators: ['MainActor'],
			bases: [{ name: 'Base', path: 'Sources/Shop/Store.swift' }, { name: 'Sendable' }],
			fields: [
				{ name: 'items', type: '[Item]', decorators: ['Published'] },
				{ name: 'store' },
				{ name: 'logger' },
			],
		});
		expect(symbols[1]).toMatchObject({
			signature: 'public func add(_ item: Item, at price: Price?) async throws -> Price',
			doc: 'Adds one.',
		});
		expect(symbolsOf(facts, 'Sources/Shop/Extensions.swift')).toEqual([
			'type Store',
			'method Store.save',
			'type Array',
			'method Array.total',
		]);
	});

	test('a module is imported by the files that are used of it', () => {
		expect(importsOf(facts, cart)).toEqual([
			'built-in Foundation',
			'Money/Price.swift',
			'package Vapor',
			'Sources/Shop/Extensions.swift',
			'Sources/Shop/Store.swift',
		]);
	});

	test('calls follow bases, bindings, expected types, closures and labels', () => {
		expect(callsIn('add')).toEqual([
			'Store.swift#Base.log',
			'Price.swift#Price.of',
			'Price.swift#Price.round',
		]);
		expect(callsIn('keep')).toEqual([
			'Store.swift#Item.price',
			'Store.swift#Store.save',
			'Store.swift#Locked.write',
			'Extensions.swift#Store.save',
			'Store.swift#Base.log',
		]);
	});

	test.each(ODD)('%s does not hide what follows', (name) => {
		const path = `Odd/${name}.swift`;
		expect(symbolsOf(facts, path)).toEqual(['class A', 'method A.one', 'method A.two']);
		expect(callsOf(facts, path)).toEqual([`A.two > ${path}#A.one`]);
	});
});
