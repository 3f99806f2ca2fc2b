import { expect, test } from 'vitest';
import { Codebase } from '../../src/codebase/codebase';
import { Hops } from '../../src/codebase/hops';
import { factsOf } from '../facts/facts-of';

const BODY = '\n        a = 1'.repeat(6);

test.each([
	['does not override the caller', '', true],
	['overrides the caller', '    def validate(self):\n        return 1\n', false],
	[
		'overrides the caller, and calls it',
		'    def validate(self):\n        return super().validate()\n',
		true,
	],
])('the hops into a subclass that %s', async (_, more, isHop) => {
	const facts = await factsOf({
		'sign.py': `class Signer:
    def validate(self):
        return self.unsign()
    def unsign(self):${BODY}

class Timed(Signer):
    def unsign(self):${BODY}
${more}`,
	});
	const codebase = await Codebase.of(facts, async () => {});
	const names = new Hops(codebase)
		.from(codebase.place('sign.py#Signer.validate'))
		.map(({ symbol }) => symbol.name);
	expect(names).toEqual(isHop ? ['Signer.unsign', 'Timed.unsign'] : ['Signer.unsign']);
});
