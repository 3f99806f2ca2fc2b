import { expect, test } from 'vitest';
import { factsOf, fileOf } from './facts-of';

async function linked(path: string, text: string, others = {}) {
	const {
		calls,
		references = [],
		implementations = [],
	} = fileOf(await factsOf({ [path]: text, ...others }), path);
	return {
		possible: calls.flatMap(({ caller, name, possible }) =>
			possible ? `${caller ?? '(top)'} > ${name}` : [],
		),
		references: references.map(({ symbol, name }) => `${symbol ?? '(top)'} > ${name}`),
		implementations: implementations.map(
			({ name, of, possible }) => `${name} of ${of.name}${possible ? '?' : ''}`,
		),
	};
}

test.each([
	[
		'a.ts',
		'interface Pay { pay(): void }\nclass Card implements Pay { pay() {} }\nfunction buy(p: Pay) { p.pay(); }',
	],
	[
		'a.py',
		'class Pay:\n  def pay(self): pass\nclass Card(Pay):\n  def pay(self): pass\ndef buy(p: Pay): p.pay()',
	],
	[
		'a.go',
		'package a\ntype Pay interface{ pay() }\ntype Card struct{}\nfunc (Card) pay() {}\ntype Cash struct{}\nfunc (Cash) pay(n int) {}\nfunc buy(p Pay) { p.pay() }',
	],
	[
		'a.rs',
		'trait Pay { fn pay(&self); }\nstruct Card;\nimpl Pay for Card { fn pay(&self) {} }\nfn buy(p: &dyn Pay) { p.pay() }',
	],
	[
		'a.kt',
		'interface Pay {\n fun pay()\n}\nclass Card : Pay {\n override fun pay() {}\n}\nfun buy(p: Pay) { p.pay() }',
	],
	[
		'a.cpp',
		'struct Pay { virtual void pay() = 0; };\nstruct Card : Pay { void pay() override {} };\nvoid buy(Pay* p) { p->pay(); }',
	],
	[
		'a.swift',
		'protocol Pay { func pay() }\nstruct Card {}\nextension Card: Pay { func pay() {} }\nfunc buy(p: Pay) { p.pay() }',
	],
])('a call through an interface may reach its implementations: %s', async (path, text) => {
	const { implementations, possible, references } = await linked(path, text);
	expect(implementations).toEqual(['Card of Pay', 'Card.pay of Pay.pay']);
	expect(possible).toEqual(['buy > Card.pay']);
	expect(references).toContain('buy > Pay');
});

test('an interface that is cut from another only may extend it', async () => {
	const text = `interface Order<T> { id: T }\ninterface Paid extends Order<string> {}\ninterface Draft extends Omit<Order<string>, 'id'> {}`;
	expect((await linked('a.ts', text)).implementations).toEqual(['Paid of Order', 'Draft of Order?']);
});

test('what is injected is followed', async () => {
	const nest = await linked(
		'a.ts',
		`import { Inject, Module } from '@nestjs/common';
class Sql { save() {} }
class Orders { constructor(@Inject('STORE') private store) {}
place() { this.store.save(); } }
@Module({ providers: [{ provide: 'STORE', useClass: Sql }] }) class App {}`,
	);
	expect(nest.possible).toEqual(['Orders.place > Sql.save']);
	const fastapi = await linked(
		'a.py',
		'from fastapi import Depends\ndef session(): pass\ndef orders(db = Depends(session)): pass',
	);
	expect(fastapi.possible).toEqual(['orders > session']);
});

test.each([
	['a table', 'a.ts', 'function ship() {}\nconst steps = { a: ship };\nfunction run(key) { steps[key](); }'],
	['a parameter', 'a.ts', 'function ship() {}\nfunction run(step) { step(); }\nrun(ship);'],

	[
		'a decorator',
		'a.py',
		'STEPS = {}\ndef step(f):\n  STEPS["a"] = f\n  return f\n@step\ndef ship(): pass\ndef run(key): STEPS[key]()',
	],
	[
		'a result',
		'a.py',
		'def ship(): pass\ndef pick(step): return step\ndef run(steps = [pick(ship)]):\n  for step in steps: step()',
	],
	[
		'a map',
		'a.go',
		'package a\nfunc ship() {}\nvar steps = map[string]func(){"a": ship}\nfunc run() { steps["a"]() }',
	],
	[
		'an argument',
		'a.c',
		'void ship(void) {}\nint limit;\nvoid run(void) { later(ship, limit); }\nvoid other(int ship) { later(ship); }',
	],
	['an argument', 'a.rs', 'fn ship() {}\nfn run() { later(ship); }\nfn other(ship: u8) { later(ship); }'],
	['an argument', 'a.kt', 'fun ship() {}\nfun run() { later(::ship) }'],
])('a function is followed through %s in %s', async (_, path, text) => {
	expect((await linked(path, text)).possible).toEqual(['run > ship']);
});

test('a C table and a C# handler name their functions', async () => {
	const c = await linked(
		'a.c',
		'void ship(void) {}\nstruct step steps[] = { { "a", ship }, { .run = ship } };',
	);
	expect(c.references).toEqual(['steps > ship']);
	const csharp = await linked('a.cs', 'class A {\n void Ship() {}\n void Run(B b) { b.Paid += Ship; }\n}');
	expect(csharp.possible).toEqual(['A.Run > A.Ship']);
});

test('a loop over a list of functions may call each', async () => {
	const text =
		'function pack() {}\nfunction ship() {}\nconst steps = [pack, ship];\nfunction run() { for (const step of steps) step(); }';
	expect((await linked('a.ts', text)).possible).toEqual(['run > pack', 'run > ship']);
});
