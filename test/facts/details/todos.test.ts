import { expect, test } from 'vitest';
import { detailsOf } from './details-of';

const todosOf = (files) =>
	detailsOf(files, ({ todos }) => todos?.map(({ line, mark, text }) => `${line} ${mark} ${text}`));

test('marks count in comments only, and not as words of a sentence', async () => {
	const text = `// TODO(shop): retry when the
// gateway is slow
// Something else.
const TODO = 'TODO: a string'; /* FIXME round half up */ use();
/**
 * @todo Page the results.
 */
// Adds a TODO to the list, as XXX-XXX.
// Works for now. HACK: sleeps
// TODO.md has more`;
	expect(await todosOf({ 'a.ts': text })).toEqual({
		'a.ts': [
			'1 TODO retry when the gateway is slow',
			'4 FIXME round half up',
			'6 TODO Page the results.',
			'9 HACK sleeps',
		],
	});
});

test('every language has them, parsed or not', async () => {
	const slashes = ['a.js', 'a.go', 'a.rs', 'A.java', 'a.kt', 'A.cs', 'a.c', 'a.cpp', 'a.swift', 'a.dart'];
	const files = {
		...Object.fromEntries(slashes.map((path) => [path, '// TODO: mend\n'])),
		'doc.rs': '/// TODO: mend\nfn f() {}',
		'a.php': '<?php # TODO: mend',
		'a.py': '# TODO: mend\n"""TODO: no"""',
		'a.rb': '# TODO: mend',
		'a.sh': '# TODO: mend\necho "TODO: no"',
		'a.sql': '-- TODO: mend',
	};
	expect(await todosOf(files)).toEqual(
		Object.fromEntries(Object.keys(files).map((path) => [path, ['1 TODO mend']])),
	);
});
