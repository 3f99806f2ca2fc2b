import { expect, test } from 'vitest';
import { Codebase } from '../../src/codebase/codebase';
import { importCycles } from '../../src/codebase/cycles';
import { linksBetween } from '../../src/codebase/links';
import { arrowsOf } from '../../src/render/folded-graph';
import { factsOf } from '../facts/facts-of';

/** `a` imports `b` plainly, and `b` imports `a` in this way. */
const typescript = (folder: string, back: string) => ({
	[`${folder}/a.ts`]: "import { b } from './b';\nb();\nexport class A {}\nexport interface Shape {}",
	[`${folder}/b.ts`]: `${back}\nexport function b() {}`,
});
const python = (folder: string, back: string) => ({
	[`${folder}/a.py`]: 'from . import b',
	[`${folder}/b.py`]: back,
});

test('files are in a cycle only if they import each other while they load', async () => {
	const facts = await factsOf({
		...typescript('value', "import { A } from './a';\nnew A();"),
		...typescript(
			'injected',
			"import { A } from './a';\n@Injectable()\nexport class B { constructor(private a: A) {} }",
		),
		...typescript('marked', "import type { A } from './a';"),
		...typescript('unmarked', "import { A } from './a';\nlet a: A, c: typeof A;"),
		...typescript('passed', "export { Shape } from './a';"),
		...typescript('dynamic', "const a = import('./a');"),
		...typescript('lazy', "const load = () => require('./a');"),
		...python('top', 'try:\n    from . import a\nexcept ImportError: pass'),
		...python('checking', 'if TYPE_CHECKING:\n    from . import a'),
		...python('inside', 'def f():\n    from . import a'),
		...python('script', 'if __name__ == "__main__":\n    from . import a'),
		'rb/a.rb': 'require_relative "b"\nclass A; end',
		'rb/b.rb': 'autoload :A, "./a"\nA.new',
		'go/a.go': 'package p\nfunc A() { B() }',
		'go/b.go': 'package p\nfunc B() { A() }',
		'rs/lib.rs': 'mod a;\npub struct Top;',
		'rs/a.rs': 'use crate::Top;',
		'one/A.java': 'package one;\nimport one.B.In;\nclass A { B b; }',
		'one/B.java': 'package one;\nclass B { A a; class In {} }',
		'two/C.java': 'package two;\nimport three.D;\npublic class C { D d; }',
		'three/D.java': 'package three;\nimport two.C;\npublic class D { C c; }',
	});
	expect(importCycles(facts)).toEqual([
		['injected/a.ts', 'injected/b.ts'],
		['three/D.java', 'two/C.java'],
		['top/a.py', 'top/b.py'],
		['value/a.ts', 'value/b.ts'],
	]);
});

test.each([
	['./low', undefined],
	['./high', 'cycle'],
])(
	'folders that use each other are drawn as a cycle only if their files are one: %s',
	async (back, style) => {
		const facts = await factsOf({
			'a/high.js': "import '../b/mid';\nrun();",
			'a/low.js': 'run();',
			'b/mid.js': `import '../a/${back}';\nrun();`,
		});
		const boxes = ['a', 'b'].map((id) => ({
			id,
			label: id,
			files: facts.files.filter(({ path }) => path.startsWith(id)),
		}));
		const arrows = arrowsOf(linksBetween(boxes, await Codebase.of(facts, () => Promise.resolve())));
		expect(arrows.map((arrow) => [arrow.bothWays, arrow.style])).toEqual([[true, style]]);
	},
);
