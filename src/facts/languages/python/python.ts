import type { Language } from '../language';
import { definitionVisitors } from './definitions';
import { expressions } from './expressions';
import { importVisitors } from './imports';
import { pythonLocator } from './locator';
import { statementVisitors } from './statements';

export const python: Language = {
	grammars: { python: 'python' },
	reader: { visitors: { ...definitionVisitors, ...importVisitors, ...statementVisitors }, expressions },
	locator: pythonLocator,
	exposes: 'everything',
	isInWildcard: (name, { wildcard }) => wildcard?.includes(name) ?? !name.startsWith('_'),
	library: {
		wrappers: ['Optional', 'Annotated', 'Final', 'ClassVar', 'Type', 'type', 'Mapped'],
		holders: ['Generator', 'AsyncGenerator'],
		commonMethods: new Set(
			`add append clear close copy count decode encode endswith extend format get group index insert items join keys
			lower match pop read remove replace reverse sort split startswith strip update upper values write`.split(
				/\s+/,
			),
		),
		mapItems: 'keys',
		methods: {
			element: ['get', 'pop', 'popleft', 'setdefault'],
			same: ['copy'],
			values: ['values'],
			keys: ['keys'],
			entries: ['items'],
		},
	},
};
