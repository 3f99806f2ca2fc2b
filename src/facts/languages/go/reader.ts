import type { LanguageReader } from '../language';
import { declarationVisitors } from './declarations';
import { expressions, expressionVisitors } from './expressions';
import { valueVisitors } from './function-values';
import { importVisitors } from './imports';
import { statementVisitors } from './statements';
import { types } from './types';

export const go: LanguageReader = {
	grammar: 'go',
	visitors: {
		...declarationVisitors,
		...importVisitors,
		...statementVisitors,
		...expressionVisitors,
		...valueVisitors,
	},
	expressions: { ...expressions, ...types },
	followsValues: true,
};
