import type { Language } from '../language';
import { withFirstBranches } from './branches';
import { callVisitors, expressions } from './expressions';
import { csharpLocator } from './locator';
import { memberVisitors } from './members';
import { namespaceVisitors } from './namespaces';
import { statementVisitors } from './statements';
import { typeVisitors } from './type-declarations';
import { types } from './types';

export const csharp: Language = {
	grammars: { csharp: 'c_sharp' },
	prepare: (_, text) => withFirstBranches(text),
	reader: {
		visitors: {
			...namespaceVisitors,
			...typeVisitors,
			...memberVisitors,
			...statementVisitors,
			...callVisitors,
		},
		expressions: { ...types, ...expressions },
	},
	locator: csharpLocator,
	exposes: 'symbols',
	implicitThis: true,
	library: {
		wrappers: ['Nullable', 'Expression'],
		methods: {
			element:
				'First FirstOrDefault Single SingleOrDefault Last LastOrDefault ElementAt Find Peek Pop Dequeue GetValueOrDefault GetOrAdd'.split(
					' ',
				),
			same: 'Where OrderBy OrderByDescending ThenBy Skip Take Distinct Concat Reverse ToList ToArray AsEnumerable ConfigureAwait'.split(
				' ',
			),
			mapped: ['Select'],
		},
	},
};
