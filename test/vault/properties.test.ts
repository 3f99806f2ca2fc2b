import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { frontmatterText } from '../../src/vault/properties';

const PIECES = [...'aZe_019./-| #:"\'\\\né', 'true', 'Null', 'FALSE', 'yes', '.inf', '0x', '[[', ']]', '---'];
const word = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(''));
const text = fc.oneof(
	word,
	word.map((target) => `[[${target}]]`),
);
const value = fc.oneof(text, fc.array(text, { maxLength: 2 }), fc.integer(), fc.boolean());
const key = fc.constantFrom('type', 'last-run', 'true', 'two words');

test('properties are written as the YAML library writes them', () => {
	fc.assert(
		fc.property(fc.dictionary(key, value, { minKeys: 1 }), (values) => {
			expect(frontmatterText(values)).toBe(stringify(values, { lineWidth: 0 }));
		}),
		{ seed: 1, numRuns: 2000 },
	);
});
