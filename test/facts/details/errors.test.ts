import { expect, test } from 'vitest';
import { factsOf, fileOf } from '../facts-of';
import { detailsOf } from './details-of';

test.each([
	[
		'a.ts',
		"throw new Error(`No ${id}`); throw new errors.Http(404, 'Gone ' + name); throw create({ message: 'Bad' });\n" +
			"throw new Empty; throw Object.assign(new Coded(), { code }); throw error; throw e.cause; it.throw(x); use('throw new Quoted()'); // throw new Comment()",
		['Error: No ${id}', 'errors.Http: Gone {name}', 'create: Bad', 'Empty', 'Coded'],
	],
	[
		'a.py',
		`raise ValueError(f"No {id}" " here") from e\nraise NotImplementedError\nraise Http(404, detail="Gone")
raise Bad(_("Not %s") % x)\nraise Odd("{}".format(x))\nraise\nraise error\nraise e.with_traceback(t)`,
		['ValueError: No {id} here', 'NotImplementedError', 'Http: Gone', 'Bad: Not %s', 'Odd: {}'],
	],
	[
		'a.go',
		`package a\nvar ErrGone = errors.New("gone")\nfunc f() error { list.New("no"); t.Errorf("no"); panic("never"); return fmt.Errorf("read: %w", err) }`,
		['errors.New: gone', 'panic: never', 'fmt.Errorf: read: %w'],
	],
	[
		'a.rs',
		`fn f() { panic!("never {}", x);\nanyhow::bail!("stop");\nErr(Error::Gone("id".into()));\nErr(Error::Full { size });\nErr(e);\nmatch r { Err(Error::Seen(_)) => 1 } }`,
		['panic!: never {}', 'anyhow::bail!: stop', 'Error::Gone: id', 'Error::Full'],
	],
	[
		'A.java',
		`class A { void f() throws Declared { throw new Bad(String.format("No %s", id), e); throw e; } }`,
		['Bad: No %s'],
	],
	[
		'a.kt',
		`fun f() { throw Bad("No $id")\n error("never")\n log.error("logged") }`,
		['Bad: No $id', 'error: never'],
	],
	['A.cs', `class A { void F() { var a = b ?? throw new Bad($"No {id}"); throw; } }`, ['Bad: No {id}']],
	[
		'a.c',
		`int f(void) { if (errno == EINTR) return -ENOMEM; errno = EINVAL; return EOF; }`,
		['ENOMEM', 'EINVAL'],
	],
	[
		'a.cpp',
		`void f() throw() { throw std::runtime_error("No " "way"); throw Bad{"worse"}; throw; }`,
		['std::runtime_error: No way', 'Bad: worse'],
	],
	[
		'a.rb',
		`raise Shop::Gone, "No #{id}"\nraise Bad.new("worse")\nfail "plain"\nraise e\nthread.raise Other`,
		['Shop::Gone: No #{id}', 'Bad: worse', 'RuntimeError: plain'],
	],
	[
		'a.php',
		`<?php throw new \\Bad('No ' . $id); throw Gone::forUser($id); throw $e;`,
		['\\Bad: No {$id}', 'Gone::forUser'],
	],
	[
		'a.swift',
		`func f() throws { throw Shop.gone("id")\n throw Shop.full\n fatalError("never")\n throw error }`,
		['Shop.gone: id', 'Shop.full', 'fatalError: never'],
	],
	[
		'a.dart',
		`void f() { throw StateError('No $id'); throw Bad.value('x'); throw const Gone(); throw e; }`,
		['StateError: No $id', 'Bad.value: x', 'Gone'],
	],
])('the errors that %s raises', async (path, text, expected) => {
	const found = await detailsOf({ [path]: text }, ({ errors }) =>
		errors?.map(({ name, message }) => (message ? `${name}: ${message}` : name)),
	);
	expect(found).toEqual({ [path]: expected });
});

test('an error has its line and its symbol, and no secret', async () => {
	const facts = await factsOf({
		'a.py': `class A:\n    def open(self):\n        raise OSError("No way to mysql://root:hunter2@db")`,
	});
	expect(fileOf(facts, 'a.py').details.errors).toEqual([
		{ name: 'OSError', line: 3, symbol: 'A.open', message: 'No way to mysql://root:***masked***@db' },
	]);
});
