import { expect, test } from 'vitest';
import { callsOf, factsIn } from '../facts-of';
import { agreementWithAst } from './agreement';

/** From Debian's python3-django. */
const DJANGO = '/usr/lib/python3/dist-packages/django';

const facts = await factsIn(DJANGO);
const found = await agreementWithAst(DJANGO, facts);

test.each([
	['definitions', 8000],
	['imports', 3000],
])('the %s in Django agree with ast', (kind, least) => {
	const { total, precision, recall, wrong, missed } = found[kind];
	expect(total).toBeGreaterThan(least);
	expect(precision, wrong.join('\n')).toBeGreaterThanOrEqual(99);
	expect(recall, missed.join('\n')).toBeGreaterThanOrEqual(99);
});

test('calls in Django go through __init__ and base classes', () => {
	expect(callsOf(facts, 'shortcuts.py')).toContain('render > http/response.py#HttpResponse');
	expect(callsOf(facts, 'views/generic/edit.py')).toContain(
		'BaseCreateView.get > views/generic/edit.py#ProcessFormView.get',
	);
});
