import type { LanguageReader } from '../language';
import { withFirstBranches } from './branches';
import { callVisitors, expressions } from './expressions';
import { memberVisitors } from './members';
import { namespaceVisitors } from './namespaces';
import { statementVisitors } from './statements';
import { typeVisitors } from './type-declarations';
import { types } from './types';

export const csharp: LanguageReader = {
	grammar: 'c_sharp',
	prepare: (_, text) => withFirstBranches(text),
	visitors: {
		...namespaceVisitors,
		...typeVisitors,
		...memberVisitors,
		...statementVisitors,
		...callVisitors,
	},
	expressions: { ...types, ...expressions },
};
