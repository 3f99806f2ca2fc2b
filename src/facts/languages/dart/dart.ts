import { blank } from '../../syntax/blank';
import type { Language } from '../language';
import { directiveVisitors } from './directives';
import { callVisitors, expressions } from './expressions';
import { dartLocator } from './locator';
import { memberVisitors } from './members';
import { statementVisitors } from './statements';
import { typeVisitors } from './type-declarations';

export const dart: Language = {
	grammars: { dart: 'dart' },
	// The grammar knows no library without a name.
	repair: (_, text) => text.replace(/^library;/m, blank),
	reader: {
		visitors: {
			...directiveVisitors,
			...typeVisitors,
			...memberVisitors,
			...statementVisitors,
			...callVisitors,
		},
		expressions,
	},
	locator: dartLocator,
	exposes: 'symbols',
	implicitThis: true,
	library: {
		wrappers: ['FutureOr'],
		methods: {
			element: [
				'firstWhere',
				'lastWhere',
				'singleWhere',
				'elementAt',
				'removeAt',
				'removeLast',
				'putIfAbsent',
			],
			same: ['where', 'toList', 'toSet', 'skip', 'take', 'sublist'],
			mapped: ['map', 'then'],
		},
	},
};
