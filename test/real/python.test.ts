import { execFileSync } from 'node:child_process';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { agreement } from '../facts/agreement';
import { callsOf, factsIn } from '../facts/facts-of';

/** From Debian's python3-django. */
const DJANGO = '/usr/lib/python3/dist-packages/django';

const printed = execFileSync('python3', ['-B', join(import.meta.dirname, 'python-ast.py'), DJANGO], {
	encoding: 'utf8',
	maxBuffer: 2 ** 26,
});
const truth = JSON.parse(printed) as { definitions: [string, string, number][]; imports: string[] };
const facts = await factsIn(DJANGO);
const files = facts.files.filter(({ path }) => path.endsWith('.py'));

function expectAgreement(ours: string[], theirs: string[], least: number) {
	const { total, precision, recall, wrong, missed } = agreement(new Set(ours), new Set(theirs));
	expect(total).toBeGreaterThan(least);
	expect(precision, wrong.join('\n')).toBeGreaterThanOrEqual(99);
	expect(recall, missed.join('\n')).toBeGreaterThanOrEqual(99);
}

test('the definitions in Django agree with ast, by name and line', () => {
	const ours = files.flatMap(({ path, symbols }) =>
		symbols
			.filter(({ kind }) => kind !== 'constant' && kind !== 'variable')
			.map(({ name, line }) => `${path} ${name} ${line}`),
	);
	// A name that is defined again, as by a setter, is one symbol at its first line.
	const firsts = new Map(truth.definitions.reverse().map(([path, name, line]) => [`${path} ${name}`, line]));
	expectAgreement(
		ours,
		[...firsts].map((entry) => entry.join(' ')),
		8000,
	);
});

test('the imports in Django agree with ast, by the file or package that they reach', () => {
	const ours = files.flatMap(({ path, imports }) =>
		imports.map((entry) => `${path} > ${entry.path ?? entry.package}`),
	);
	expectAgreement(ours, truth.imports, 3000);
});

test('calls in Django go through __init__ and base classes', () => {
	expect(callsOf(facts, 'shortcuts.py')).toContain('render > http/response.py#HttpResponse');
	expect(callsOf(facts, 'views/generic/edit.py')).toContain(
		'BaseCreateView.get > views/generic/edit.py#ProcessFormView.get',
	);
});
