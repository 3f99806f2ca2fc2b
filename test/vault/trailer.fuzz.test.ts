import fc from 'fast-check';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { expect, test } from 'vitest';
import { Failure } from '../../src/base/failure';
import { merge } from '../../src/vault/merge';
import { parseNote, userText } from '../../src/vault/note-text';
import { findTrailer, trailerText } from '../../src/vault/trailer';
import { runs, soup } from '../harness/arbitraries';

const PATH = 'Wiki/shop/Note.md';
const MARKS = [
	...'"\\<>[]{}`$#:-% \n\r\u2028\ud83d',
	'-->',
	'<%',
	'[[',
	']]',
	'%%',
	'<!-- codebase-wiki {',
	'\\u003c',
];
const text = soup(MARKS, 6);

const trailer = fc.record({
	v: fc.constant(2),
	id: text,
	path: text,
	props: fc.dictionary(text, text, { maxKeys: 2, noNullPrototype: true }),
	sections: fc.array(fc.tuple(text, text, text), { maxLength: 2 }),
	record: fc.array(fc.array(fc.oneof(text, fc.integer(), fc.constant([[]])), { maxLength: 2 }), {
		maxLength: 2,
	}),
});

test('any trailer is one inert comment, and is read back from anywhere in a note', () => {
	const property = fc.property(trailer, text, text, (written, before, after) => {
		const comment = trailerText(written);
		expect(fromMarkdown(comment).children).toMatchObject([{ type: 'html', value: comment }]);
		expect(comment.slice(4, -3)).not.toMatch(/--|[<>%`$\n\r]|\[\[|\]\]|::| #/);
		// As it is after a trip to the disk.
		const note = Buffer.from(before + comment + after).toString();
		const { trailer: read, start, end } = findTrailer(note, written.path);
		expect([read, note.slice(start, end)]).toEqual([written, comment]);
	});
	fc.assert(property, runs(200));
});

const draft = (version: string) => ({
	id: 'a.ts',
	properties: { type: 'file', status: 'facts' },
	sections: [
		{ id: 'crumbs', heading: '', text: '[[Wiki/_index|Wikis]] › a.ts' },
		{ id: 'lead', heading: '', text: `The ${version} lead.` },
		{ id: 'uses', heading: 'Uses', text: `## Uses\n\nThe ${version} uses.` },
	],
});
const FRESH = merge(null, draft('first'), PATH).text;
const MINE = 'Mine7';

test('a damaged trailer is passed over or asks for a newer version, and no word of the user is lost', () => {
	const note = FRESH.replace('first uses.', `first uses. ${MINE}`);
	const place = fc.integer({ min: note.indexOf('<!--'), max: note.length });
	const damage = soup([...MARKS, '3', 'null', ',', '"v":3,', '"__proto__":', '"lead"', '"uses"'], 2);
	const property = fc.property(place, fc.nat(12), damage, (at, cut, inserted) => {
		const damaged = note.slice(0, at) + inserted + note.slice(at + cut);
		try {
			expect(merge(damaged, draft('second'), PATH).text).toContain(MINE);
		} catch (error) {
			if (!(error instanceof Failure && error.message.includes('newer version'))) throw error;
		}
	});
	fc.assert(property, runs(200));
});

test('whatever the user types anywhere in the body is kept, and a second merge changes nothing', () => {
	const typed = soup(
		[
			'\n',
			'\n\n',
			'## ',
			'# ',
			'## Uses\n',
			'```',
			'---',
			'===',
			'<!--',
			'-->',
			'> ',
			'- ',
			'    ',
			'|',
			'[a]: ',
			'<div>',
			'a',
		],
		5,
	);
	const ends = [...FRESH.matchAll(/\n/g)]
		.map(({ index }) => index)
		.filter((at) => at > FRESH.lastIndexOf('---\n') + 3);
	const property = fc.property(fc.constantFrom(...ends), typed, typed, (at, before, after) => {
		const edited = FRESH.slice(0, at) + before + MINE + after + FRESH.slice(at);
		expect(userText(parseNote(edited, PATH))).toContain(MINE);
		const once = merge(edited, draft('second'), PATH).text;
		expect(once.split(MINE)).toHaveLength(2);
		expect(findTrailer(once, PATH).trailer.id).toBe('a.ts');
		expect(merge(once, draft('second'), PATH).text).toBe(once);
	});
	fc.assert(property, runs(200));
});
