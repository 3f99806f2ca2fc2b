import type { LanguageReader } from '../language';
import { classVisitors } from './classes';
import { expressions, expressionVisitors } from './expressions';
import { functionVisitors } from './functions';
import { importVisitors } from './imports';
import { statementVisitors } from './statements';
import { types } from './types';

export const php: LanguageReader = {
	grammar: 'php',
	visitors: {
		...importVisitors,
		...classVisitors,
		...functionVisitors,
		...statementVisitors,
		...expressionVisitors,
	},
	expressions: { ...expressions, ...types },
};
