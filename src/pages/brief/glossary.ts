import { symbolId } from '../../codebase/ids';
import { keyFiles, mainSymbols } from '../../codebase/importance';
import { docSentence } from '../../render/doc-comment';
import { plainText } from '../../render/walk';
import type { Chapter } from '../chapter';
import { listed } from '../prompt/material';

const COLUMNS =
	'A table in alphabetical order: term, what it means here, where it lives (a reference), the general idea behind it if there is one.';

export const glossary: Chapter = {
	name: 'glossary',
	title: 'Glossary',
	about: 'The words that the code uses, and what they mean here.',
	prose: {
		task: 'Define the words that a newcomer would stumble on in this code. Leave out what every programmer knows. Point out any word that means two things, and any two that mean one.',
		parts: [
			{ id: 'domain', heading: 'Domain terms', ask: COLUMNS },
			{
				id: 'framework',
				heading: 'Framework terms',
				ask: 'The same, for words that come from its libraries.',
			},
		],
		material(wiki) {
			const files = keyFiles(wiki.codebase);
			const names = files.slice(0, 60).flatMap((file) =>
				mainSymbols(file, wiki.codebase)
					.slice(0, files.length > 20 ? 2 : 6)
					.map(
						({ name, doc }) => `${symbolId(file.path, name)} ${plainText(docSentence(doc)).slice(0, 100)}`,
					),
			);
			return listed('Main names', names, 40);
		},
	},
};
