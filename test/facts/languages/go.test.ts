import { beforeAll, describe, expect, test } from 'vitest';
import type { Facts } from '../../../src/facts/facts';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

const SHOP = {
	'go.mod': 'module example.com/shop // ours\n\nrequire (\n\tgo.uber.org/zap v1.27.0\n)\n',
	'store/store.go': `// Package storage keeps things.
package storage

import "sync"

// Saver saves.
type Saver interface {
	Save(id string) error
}

type Base struct{ sync.Mutex }

func (b *Base) Close() {}

// Store is a Saver.
type Store struct {
	*Base
	Name, city string \`json:"name"\`
	Items map[string]*Item
}

// Open opens
// a store.
func Open(name string) (*Store, error) { return &Store{Name: clean(name)}, nil }
`,
	'store/item.go': `package storage

type (
	Item  struct{}
	Items []*Item
	Kind  int
	Box[T any] struct{ value T }
)

const (
	// Small is small.
	Small Kind = iota
	Large
)

var Default = &Item{}

func clean(name string) string { return name }
func (s *Store) Save(id string) error { s.Items[id].Price(); s.Close(); return nil }
func (i *Item) Price() int { return 0 }
func (i Items) Total() { for _, item := range i { item.Price() } }
func (k Kind) String() string { return "" }
func (b Box[T]) Get() T { return b.value }
func Zero[T any](n int) (zero T) { return }
`,
	'store/store_test.go': 'package storage\nfunc TestClean() { clean("") }\n',
	'plugin/plugin.go': 'package plugin\nfunc init() {}\n',
	'main.go': `package main

import (
	"net/http"
	_ "example.com/shop/plugin"
	"example.com/shop/store"
	log "go.uber.org/zap/zapcore"
)

func main() {
	s, err := storage.Open("a")
	s.Save(err.Error())
	storage.Large.String()
}
func typed(saver storage.Saver, box storage.Box[*storage.Item], found any) {
	saver.Save("")
	box.Get().Price()
	switch it := found.(type) {
	case *storage.Store:
		it.Close()
	}
	storage.Zero[storage.Items](1).Total()
}
func others(response *http.Response, main func(), storage http.Dir) {
	response.Body.Close()
	main()
	storage.Open("")
	log.Open()
}
func converts() { _ = storage.Kind(1) }
func scoped() {
	if typed := others; true { typed() }
	typed()
}
func again(saver storage.Saver) {
	saver, err := storage.Open("")
	saver.Save("")
}
`,
};

describe('a module', () => {
	let facts: Facts;
	beforeAll(async () => {
		facts = await factsOf(SHOP);
	});

	test('symbols', () => {
		expect(symbolsOf(facts, 'store/item.go')).toEqual([
			...['struct Item', 'type Items', 'type Kind', 'struct Box', 'constant Small', 'constant Large'],
			...['variable Default', 'function clean', 'method Store.Save', 'method Item.Price'],
			...['method Items.Total', 'method Kind.String', 'method Box.Get', 'function Zero'],
		]);
		expect(fileOf(facts, 'store/item.go').symbols.slice(4, 8)).toMatchObject([
			{ signature: 'const Small Kind = iota', doc: 'Small is small.', line: 12 },
			{ signature: 'const Large' },
			{ signature: 'var Default = &Item{}', visibility: 'public' },
			{ visibility: 'internal' },
		]);
		expect(fileOf(facts, 'store/store.go')).toMatchObject({
			doc: 'Package storage keeps things.',
			symbols: [
				{ name: 'Saver', signature: 'type Saver interface', doc: 'Saver saves.' },
				{ name: 'Saver.Save', kind: 'method', signature: 'Save(id string) error' },
				{ name: 'Base', bases: [{ name: 'sync.Mutex' }] },
				{ name: 'Base.Close', signature: 'func (b *Base) Close()' },
				{
					signature: 'type Store struct',
					bases: [{ name: 'Base', path: 'store/store.go' }],
					fields: [
						{ name: 'Base' },
						{ name: 'Name', type: 'string', decorators: ['json:"name"'] },
						{ name: 'city' },
						{ name: 'Items', type: 'map[string]*Item' },
					],
				},
				{ name: 'Open', doc: 'Open opens\na store.' },
			],
		});
		expect(facts.files.filter(({ isTest }) => isTest).map(({ path }) => path)).toEqual([
			'store/store_test.go',
		]);
	});

	test('an import reaches the files whose names are used', () => {
		expect(importsOf(facts, 'main.go')).toEqual([
			'built-in net/http',
			'plugin/plugin.go',
			'store/item.go',
			'store/store.go',
			'package go.uber.org/zap',
		]);
		expect(fileOf(facts, 'store/store.go').imports[1]).toMatchObject({
			path: 'store/item.go',
			names: ['Item', 'clean'],
			implicit: true,
		});
	});

	test('calls follow types and scopes, and a conversion is no call', () => {
		expect(callsOf(facts, 'main.go')).toEqual([
			'main > store/store.go#Open',
			'main > store/item.go#Store.Save',
			'main > store/item.go#Kind.String',
			'typed > store/store.go#Saver.Save',
			'typed > store/item.go#Box.Get',
			'typed > store/item.go#Item.Price',
			'typed > store/store.go#Base.Close',
			'typed > store/item.go#Zero',
			'typed > store/item.go#Items.Total',
			'scoped > main.go#typed',
			'again > store/store.go#Open',
			'again > store/store.go#Saver.Save',
		]);
		expect(callsOf(facts, 'store/item.go')).toEqual([
			'Store.Save > store/item.go#Item.Price',
			'Store.Save > store/store.go#Base.Close',
			'Items.Total > store/item.go#Item.Price',
		]);
	});
});

const using = (...paths: string[]) =>
	`package main\n${paths.map((path, at) => `import p${at} "${path}"\n`).join('')}func main() { ${paths.map((_, at) => `p${at}.Run()`).join('; ')} }`;
const LIBRARY = 'package lib\nfunc Run() {}';

test('another module is reached through go.work or replace, and is otherwise outside', async () => {
	const facts = await factsOf({
		'go.work': 'use (\n\t./app\n\t./used\n)\n',
		'app/go.mod': 'module a.io/app\nrequire a.io/apart v1.0.0\nreplace b.io/old v1.0.0 => ../fork\n',
		'app/main.go': using('a.io/used', 'b.io/old/sub', 'a.io/apart'),
		'used/go.mod': 'module "a.io/used"\r\n',
		'used/lib.go': LIBRARY,
		'fork/go.mod': 'module b.io/old',
		'fork/sub/lib.go': LIBRARY,
		'apart/go.mod': 'module a.io/apart',
		'apart/lib.go': LIBRARY,
	});
	expect(importsOf(facts, 'app/main.go')).toEqual(['used/lib.go', 'fork/sub/lib.go', 'package a.io/apart']);
});

test("the standard library's own tree", async () => {
	const facts = await factsOf({
		'go.mod': 'module std',
		'net/url/url.go': LIBRARY,
		'cmd/go.mod': 'module cmd',
		'cmd/go/main.go': using('net/url', 'cmd/base', 'C'),
		'cmd/base/base.go': LIBRARY,
	});
	expect(importsOf(facts, 'cmd/go/main.go')).toEqual(['net/url/url.go', 'cmd/base/base.go', 'built-in C']);
});

test('code with no go.mod', async () => {
	const main = using('github.com/a/shop/lib', 'github.com/b/c/v2/lib');
	const facts = await factsOf({ 'main.go': main, 'lib/lib.go': LIBRARY });
	expect(importsOf(facts, 'main.go')).toEqual(['lib/lib.go', 'package github.com/b/c/v2']);
});

test('a function with a version for each platform is not certain', async () => {
	const facts = await factsOf({
		'a.go': 'package lib\nfunc Start() { Run() }',
		'run_linux.go': LIBRARY,
		'run_windows.go': LIBRARY,
	});
	expect(callsOf(facts, 'a.go')).toEqual(['Start > run_linux.go#Run?']);
});

test('a file with a syntax error gives what can be read', async () => {
	const facts = await factsOf({ 'a.go': 'package a\nfunc one() { x := := }\nfunc two() { one() }\n' });
	expect(callsOf(facts, 'a.go')).toEqual(['two > a.go#one']);
});
