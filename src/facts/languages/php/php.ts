import type { Language } from '../language';
import { classVisitors } from './classes';
import { expressions, expressionVisitors } from './expressions';
import { functionVisitors } from './functions';
import { importVisitors } from './imports';
import { phpLocator } from './locator';
import { statementVisitors } from './statements';
import { types } from './types';

export const php: Language = {
	grammars: { php: 'php' },
	reader: {
		visitors: {
			...importVisitors,
			...classVisitors,
			...functionVisitors,
			...statementVisitors,
			...expressionVisitors,
		},
		expressions: { ...expressions, ...types },
	},
	locator: phpLocator,
	exposes: 'exports',
	flatPackages: true,
};
