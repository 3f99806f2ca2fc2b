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
	prepare: withFirstBranches,
	visitors: {
		...namespaceVisitors,
		...typeVisitors,
		...memberVisitors,
		...statementVisitors,
		...callVisitors,
	},
	expressions: { ...types, ...expressions },
};
