import type { Language } from '../language';
import { declarationVisitors } from './declarations';
import { expressions, expressionVisitors } from './expressions';
import { importVisitors } from './imports';
import { goLocator } from './locator';
import { statementVisitors } from './statements';
import { types, typeVisitors } from './types';

export const go: Language = {
	grammars: { go: 'go' },
	reader: {
		visitors: {
			...declarationVisitors,
			...importVisitors,
			...statementVisitors,
			...expressionVisitors,
			...typeVisitors,
		},
		expressions: { ...expressions, ...types },
	},
	locator: goLocator,
	exposes: 'exports',
	callingTypeConverts: true,
	library: { mapItems: 'keys', methods: { element: ['Load', 'Swap'] } },
};
