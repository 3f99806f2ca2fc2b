import { rankBy, sum } from '../../base/collections';
import { symbolId } from '../../codebase/ids';
import { centralFiles, keyTypes } from '../../codebase/importance';
import type { Chapter } from '../chapter';
import { headOf, listed, within } from '../prompt/material';

export const designPatterns: Chapter = {
	name: 'design-patterns',
	title: 'Design patterns',
	about: 'The patterns in the code, and how well each is applied.',
	prose: {
		task: 'Find the design patterns that this code really uses. A name such as "Factory" proves nothing: go by the shape of the code.',
		isMajor: true,
		parts: [
			{
				id: 'patterns',
				heading: 'Patterns',
				ask: 'The two to four that shape the code, each under a subheading: where it is, the problem that it solves here, and a verdict in bold (well applied, forced or incomplete) with its reason. Draw a class diagram where a hierarchy carries the pattern.',
			},
			{ id: 'interplay', heading: 'How they interact', ask: 'Where one pattern depends on another.' },
			{
				id: 'missing',
				heading: 'Missing patterns',
				ask: 'A pattern that would remove a problem which you can point at.',
			},
			{
				id: 'anti-patterns',
				heading: 'Anti-patterns',
				ask: 'A shape of code that recurs, with its places and its cost. Single defects belong elsewhere.',
			},
		],
		material({ codebase }) {
			const shaped = rankBy(centralFiles(codebase), ({ path, symbols }) =>
				Math.min(
					3,
					sum(symbols, ({ name }) => codebase.subtypesOf(path, name).length),
				),
			);
			const hierarchy = shaped.flatMap(({ path, symbols }) =>
				symbols.flatMap(({ name, bases = [] }) =>
					bases.map(
						(base) =>
							`${symbolId(path, name)} extends ${base.path ? symbolId(base.path, base.name) : base.name}`,
					),
				),
			);
			return [
				...listed('Inheritance', hierarchy, 20),
				...within(
					1500,
					keyTypes(shaped.slice(0, 30), codebase).map(({ file, symbol }) => headOf(file, symbol)),
				),
			];
		},
	},
};
