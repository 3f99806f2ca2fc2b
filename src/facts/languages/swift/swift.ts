import type { Language } from '../language';
import { callVisitors, expressions } from './expressions';
import { swiftLocator } from './locator';
import { memberVisitors } from './members';
import { repair, withoutHashes } from './repairs';
import { statementVisitors } from './statements';
import { typeVisitors } from './type-declarations';
import { types } from './types';

export const swift: Language = {
	grammars: { swift: 'swift' },
	prepare: (_, text) => withoutHashes(text),
	repair: (_, text) => repair(text),
	reader: {
		visitors: { ...typeVisitors, ...memberVisitors, ...statementVisitors, ...callVisitors },
		expressions: { ...types, ...expressions },
	},
	locator: swiftLocator,
	exposes: 'symbols',
	implicitThis: true,
	library: {
		wrappers: ['Optional'],
		holders: ['Result', 'Task', 'AnyPublisher'],
		methods: {
			element: ['get', 'removeFirst', 'removeLast', 'popLast', 'removeValue'],
			same: ['filter', 'sorted', 'reversed', 'prefix', 'dropFirst'],
			mapped: ['map', 'compactMap'],
		},
	},
};
