import { expect, test } from 'vitest';
import { detailsOf } from './details-of';

test.each([
	[
		'has a main function',
		{
			'main.go': 'package main\nfunc main() {}',
			'main.rs': '#![allow(unused)]\nfn main() {}',
			'A.java': 'class A { public static void main(String[] a) {} }',
			'a.kt': 'fun main() {}',
			'A.cs': 'class A { static void Main() {} }',
			'a.c': 'int main(void) { return 0; }',
			'a.cpp': 'int main() {}',
			'a.dart': 'void main() {}',
		},
	],
	['has top-level statements', { 'Program.cs': 'Console.WriteLine(1);', 'main.swift': 'print(1)' }],
	['is marked as the main type', { 'App.swift': '@main struct Shop {}' }],
	['runs with python -m', { 'shop/__main__.py': 'run()' }],
	[
		'runs when started as a script',
		{
			'a.py': 'if __name__ == "__main__":\n    run()',
			'a.js': 'if (require.main === module) run();',
			'b.ts': 'if (import.meta.main) run();',
			'a.rb': 'run if __FILE__ == $PROGRAM_NAME',
		},
	],
	[
		'starts a server',
		{
			'a.js': 'app.listen(3000);',
			'b.ts': 'async function start() { await app.listen(port); }\nvoid start();',
			'c.ts': "import { serve } from '@hono/node-server';\nserve(app);",
			'd.ts': 'const server = http.createServer(app).listen(80);',
			'a.py': 'uvicorn.run(app)',
		},
	],
	['makes the application when it is imported', { 'api.py': 'app = FastAPI()' }],
	[
		'is loaded by the web server',
		{
			'wsgi.py': 'a = 1',
			'config.ru': 'run App',
			'public/index.php': '<?php run();',
		},
	],
	[
		'is a script with a shebang line',
		{ 'bin/shop': '#!/usr/bin/env node\nrun();', 'a.sh': '#!/bin/sh\nrun' },
	],
])('a file that %s is an entry point', async (reason, files) => {
	expect(await detailsOf(files, ({ entryPoint }) => entryPoint)).toEqual(
		Object.fromEntries(Object.keys(files).map((path) => [path, reason])),
	);
});

test('what only looks like one is none', async () => {
	const files = {
		'lib.go': 'package lib\nfunc main() {}',
		'lib.rs': '#![allow(unused)]\nfn other() {}',
		'A.java': 'class A { void main() {} }',
		'a.h': 'int main(void);',
		'server.ts': 'export class Server { listen(port) { this.server.listen(port); } }',
		'events.js': "app.listen('ready', done); history.listen(() => 1);",
		'a.py': 'log = getLogger(__name__)\n# if __name__ == "__main__":\ndef make():\n    app = Flask("a")',
		'test_a.py': 'if __name__ == "__main__":\n    unittest.main()',
		'.husky/pre-commit': '#!/bin/sh\nlint',
	};
	expect(await detailsOf(files, ({ entryPoint }) => entryPoint)).toEqual({});
});
