import { expect, test } from 'vitest';
import { code, paragraph } from '../../src/render/document';
import { Mentions } from '../../src/render/first-mentions';

test('a library whose name is a plain word is not linked where that word opens a sentence', () => {
	const named = (name: string) => ({ names: [name], isProperName: true, link: code });
	const link = new Mentions([named('Requests'), named('Flask')]).linker();
	expect(link(paragraph('Requests queue. Flask waits. Requests end. It uses Requests.'))).toEqual(
		paragraph('Requests queue. ', code('Flask'), ' waits. Requests end. It uses ', code('Requests'), '.'),
	);
});

test.each(['Done (Make sure of it).', 'First; Make sure.', 'See "Make it so".', 'We review Pull Requests.'])(
	'nothing is linked in: %s',
	(text) => {
		const mentions = ['Make', 'Requests'].map((name) => ({ names: [name], isProperName: true, link: code }));
		expect(new Mentions(mentions).linker()(paragraph(text))).toEqual(paragraph(text));
	},
);
