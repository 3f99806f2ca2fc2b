import type { LanguageReader } from '../language';
import { assignmentVisitors } from './assignments';
import { callVisitors } from './calls';
import { definitionVisitors } from './definitions';
import { expressions } from './expressions';
import { importVisitors } from './imports';
import { statementVisitors } from './statements';

export const python: LanguageReader = {
	grammar: 'python',
	visitors: {
		...definitionVisitors,
		...importVisitors,
		...statementVisitors,
		...assignmentVisitors,
		...callVisitors,
	},
	expressions,
	followsValues: true,
};
