import type { Language } from '../language';
import { words } from '../words';
import { dartLocator } from './locator';

export const dart: Language = {
	locator: dartLocator,
	exposes: 'symbols',
	implicitThis: true,
	library: {
		wrappers: ['FutureOr'],
		methods: {
			element: words('firstWhere lastWhere singleWhere elementAt removeAt removeLast putIfAbsent'),
			same: ['where', 'toList', 'toSet', 'skip', 'take', 'sublist'],
			mapped: ['map', 'then'],
		},
	},
};
