import { blank } from '../../syntax/blank';
import type { LanguageReader } from '../language';
import { directiveVisitors } from './directives';
import { callVisitors, expressions } from './expressions';
import { memberVisitors } from './members';
import { statementVisitors } from './statements';
import { typeVisitors } from './type-declarations';

export const dart: LanguageReader = {
	grammar: 'dart',
	// The grammar knows no library without a name.
	repair: (text) => text.replace(/^library;/m, blank),
	visitors: {
		...directiveVisitors,
		...typeVisitors,
		...memberVisitors,
		...statementVisitors,
		...callVisitors,
	},
	expressions,
};
