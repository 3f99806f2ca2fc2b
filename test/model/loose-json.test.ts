import { expect, test } from 'vitest';
import { normalizeReply } from '../../src/model/loose-json';

const schema = { properties: { pages: { items: { properties: { id: { type: 'string' } } } } } };
const REPLY = '{"pages":[{"id":"a"},{"id":"b"}]}';

test('a reply is found in the text around it', () => {
	expect(normalizeReply(`Here {it} is:\n\`\`\`json\n${REPLY}\n\`\`\``, schema)).toBe(REPLY);
});

test('a reply that was cut off anywhere is not completed', () => {
	for (let length = 0; length < REPLY.length; length++)
		expect(normalizeReply(REPLY.slice(0, length), schema)).toBe(REPLY.slice(0, length));
});
