import { beforeAll, expect, test } from 'vitest';
import type { Facts } from '../../../src/facts/facts';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

const SHOP = {
	'Cargo.toml': '[workspace]\n[workspace.dependencies]\nshop-core = { path = "core" }\n',
	'core/Cargo.toml': '[package]\nname = "shop-core"\n',
	'core/src/lib.rs': `//! The shop's core.

mod cart;
mod open;
#[path = "odd/place.rs"]
pub mod price;
pub use cart::*;
pub use open::open;

#[macro_export]
macro_rules! note { () => {} }
`,
	'core/src/open.rs': 'pub fn open() -> std::io::Result<crate::Cart> { Ok(crate::Cart::new()) }',
	'core/src/odd/place.rs': `pub struct Price(pub u32);
impl Price { pub fn round(&self) {} }
pub enum Offer { Plain, Cut(u8, Price), Gift { worth: Price } }
`,
	'core/src/cart.rs': `mod show;
pub use show::Show;
use crate::price::{self, Price};
use std::collections::HashMap;

/// Holds things.
#[derive(Clone, Default)]
pub struct Cart {
    #[serde(skip)]
    prices: Vec<Price>,
    total: Option<Box<price::Price>>,
}

impl Cart {
    pub fn new() -> Self { Self::default() }
    pub(crate) fn total(&self) {
        if let Some(total) = &self.total { total.round(); }
        self.prices.iter().for_each(|price| price.round());
        self.prices.clear();
    }
    fn clear(&self, names: HashMap<u8, u8>) { names.clear(); }
}

#[cfg(test)]
mod tests {
    use super::*;
    #[test]
    fn totals() { assert_eq!(Cart::new().total(), ()); }
}
`,
	'core/src/cart/show.rs': `use super::*;
pub trait Show: Send {
    fn text(&self);
    fn show(&self) { self.text() }
}
impl Show for Cart {
    fn text(&self) { self.total() }
}
`,
	'app/Cargo.toml': '[package]\nname = "app"\n[dependencies]\nshop-core.workspace = true\nserde_json = "1"\n',
	'app/src/main.rs': `use shop_core::{note, open, price::Offer, Show};

fn main() {
    let cart = open()?.clone();
    cart.text();
    cart.show();
    note!();
    serde_json::open();
}
fn generic<T>(thing: T, offer: Offer) where T: Show {
    thing.text();
    match offer {
        Offer::Cut(_, price) => price.round(),
        Offer::Gift { worth } => worth.round(),
    }
}
fn hidden(open: fn(), number: f64) {
    open();
    number.round();
    fn main() {}
    main();
    unknown!().round();
}
`,
	'app/tests/run.rs': '',
};

let facts: Facts;
beforeAll(async () => {
	facts = await factsOf(SHOP);
});

test('symbols', () => {
	expect(fileOf(facts, 'core/src/cart.rs').symbols).toMatchObject([
		{
			name: 'Cart',
			kind: 'struct',
			line: 8,
			signature: 'pub struct Cart',
			doc: 'Holds things.',
			decorators: ['derive(Clone, Default)'],
			fields: [{ name: 'prices', type: 'Vec<Price>', decorators: ['serde(skip)'] }, { name: 'total' }],
			bases: [{ name: 'Show', path: 'core/src/cart/show.rs' }],
		},
		{ name: 'Cart.new', kind: 'method', signature: 'pub fn new() -> Self', visibility: 'public' },
		{ name: 'Cart.total', visibility: 'internal' },
		{ name: 'Cart.clear', visibility: 'private' },
		{ name: 'tests', kind: 'namespace' },
		{ name: 'tests.totals', kind: 'function', decorators: ['test'] },
	]);
	expect(symbolsOf(facts, 'core/src/cart/show.rs')).toEqual([
		'trait Show',
		'method Show.text',
		'method Show.show',
		'method Cart.text',
	]);
	expect(fileOf(facts, 'core/src/odd/place.rs').symbols[2]?.fields).toMatchObject([
		{ name: 'Plain' },
		{ name: 'Cut', type: '(u8, Price)' },
		{ name: 'Gift' },
	]);
	expect(fileOf(facts, 'core/src/lib.rs')).toMatchObject({
		doc: "The shop's core.",
		symbols: [{ name: 'note!', signature: 'macro_rules! note', visibility: 'public' }],
	});
	expect(fileOf(facts, 'app/tests/run.rs').isTest).toBe(true);
});

test('mod, use, re-exports and workspaces', () => {
	expect([...new Set(importsOf(facts, 'core/src/lib.rs'))]).toEqual([
		'core/src/cart.rs',
		'core/src/open.rs',
		'core/src/odd/place.rs',
	]);
	expect(importsOf(facts, 'core/src/open.rs')).toEqual(['built-in std', 'core/src/cart.rs']);
	expect(fileOf(facts, 'app/src/main.rs').imports).toMatchObject([
		{ path: 'core/src/lib.rs', declaredIn: ['core/src/cart/show.rs', 'core/src/open.rs'] },
		{ specifier: 'shop_core::price', path: 'core/src/odd/place.rs', names: ['Offer'] },
		{ package: 'serde_json', names: ['open'] },
	]);
});

test('calls follow fields, options, closures and macro arguments', () => {
	expect(callsOf(facts, 'core/src/cart.rs')).toEqual([
		'Cart.total > core/src/odd/place.rs#Price.round',
		'Cart.total > core/src/odd/place.rs#Price.round',
		'tests.totals > core/src/cart.rs#Cart.new',
		'tests.totals > core/src/cart.rs#Cart.total',
	]);
	expect(callsOf(facts, 'core/src/cart/show.rs')).toEqual([
		'Show.show > core/src/cart/show.rs#Show.text',
		'Cart.text > core/src/cart.rs#Cart.total',
	]);
});

test('calls follow traits, bounds and patterns, and not a name that is hidden', () => {
	expect(callsOf(facts, 'app/src/main.rs')).toEqual([
		'main > core/src/open.rs#open',
		'main > core/src/cart/show.rs#Cart.text',
		'main > core/src/cart/show.rs#Show.show',
		'main > core/src/lib.rs#note!',
		'generic > core/src/cart/show.rs#Show.text',
		'generic > core/src/odd/place.rs#Price.round',
		'generic > core/src/odd/place.rs#Price.round',
		'hidden > core/src/odd/place.rs#Price.round?',
	]);
});

test('a macro is not seen in the module beside it, unless that is asked for', async () => {
	const found = await factsOf({
		'lib.rs': '#[macro_use] mod shared; mod own; mod user;',
		'shared.rs': 'macro_rules! check { () => {} }',
		'own.rs': 'macro_rules! writeln { () => {} }',
		'user.rs': 'fn run() { check!(); writeln!(); }',
	});
	expect(callsOf(found, 'user.rs')).toEqual(['run > shared.rs#check!']);
});

test('inline modules, Deref, and a module that a macro declares', async () => {
	const found = await factsOf({
		'Cargo.toml': 'broken = = 1',
		'src/lib.rs': `cfg_net! { mod net; }
mod outer { pub use crate::net::Socket; pub fn make() -> Socket { super::base() } }
fn base() {}
struct Guard;
impl std::ops::Deref for Guard { type Target = outer::Socket; }
fn run(guard: Guard) { outer::make().send(); let x = = ; }
fn deref(guard: Guard) { guard.send(); }`,
		'src/net.rs': 'pub struct Socket; impl Socket { pub fn send(&self) { crate::base() } }',
	});
	expect(callsOf(found, 'src/lib.rs')).toEqual([
		'outer.make > src/lib.rs#base',
		'run > src/lib.rs#outer.make',
		'run > src/net.rs#Socket.send',
		'deref > src/net.rs#Socket.send',
	]);
	expect(callsOf(found, 'src/net.rs')).toEqual(['Socket.send > src/lib.rs#base']);
	expect(fileOf(found, 'src/lib.rs').symbols[3]?.bases).toEqual([{ name: 'std::ops::Deref' }]);
});
