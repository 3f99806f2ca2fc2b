import type { LanguageReader } from '../language';
import { expressions, expressionVisitors } from './expressions';
import { itemVisitors } from './items';
import { macroVisitors } from './macros';
import { moduleVisitors } from './modules';
import { statementVisitors } from './statements';
import { types } from './types';

export const rust: LanguageReader = {
	grammar: 'rust',
	visitors: {
		...moduleVisitors,
		...itemVisitors,
		...statementVisitors,
		...expressionVisitors,
		...macroVisitors,
	},
	expressions: { ...expressions, ...types },
};
