import { fileId } from '../../codebase/ids';
import { centralFiles } from '../../codebase/importance';
import type { Wiki } from '../../wiki/wiki';
import type { Chapter } from '../chapter';
import { routeLines } from '../parts/background';
import { detailsIn } from '../parts/detail-tables';
import { listed } from '../prompt/material';

/** Constants that are set to a number, which is where limits live. */
const figures = ({ codebase }: Wiki) =>
	centralFiles(codebase).flatMap(({ path, symbols }) =>
		symbols.flatMap(({ kind, signature }) =>
			kind === 'constant' && /=\s*\d/.test(signature) ? `${fileId(path)}: ${signature}` : [],
		),
	);

export const requirements: Chapter = {
	name: 'requirements',
	title: 'Requirements',
	about: 'What it must do, worked back from the code.',
	prose: {
		task: 'Work back from the code to the requirements that it meets, as someone would need them to build it again. Every statement has its evidence as a reference.',
		parts: [
			{
				id: 'problem',
				heading: 'The problem and the solution',
				ask: 'Who needs what, and how this answers it.',
			},
			{
				id: 'restrictions',
				heading: 'Restrictions',
				ask: 'The limits and rules that it enforces. Give the figure of one that is not told yet, and link the others.',
			},
			{ id: 'inputs', heading: 'Inputs', ask: 'What it accepts, and from whom.' },
			{ id: 'security', heading: 'Security approach', ask: 'What it trusts, and what it checks.' },
			{
				id: 'criteria',
				heading: 'Acceptance criteria',
				ask: 'A table: id (AC-1, AC-2 and so on), a behaviour that can be tested, evidence. In a later version a criterion keeps its id, and no id is used again.',
			},
		],
		material(wiki) {
			const { codebase } = wiki;
			const errors = detailsIn(centralFiles(codebase), 'errors').filter(({ message }) => message);
			return [
				...routeLines(wiki, 40),
				...listed(
					'Errors raised',
					errors.map(({ file, name, message }) => `${fileId(file.path)}: ${name} ${message}`),
					15,
				),
				...listed(
					'Tests',
					detailsIn(codebase.tests, 'tests').map(({ file, name }) => `${fileId(file.path)}: ${name}`),
					15,
				),
				...listed('Figures', figures(wiki), 30),
			];
		},
	},
};
