import type { Language } from '../language';
import { words } from '../words';
import { pythonLocator } from './locator';

export const python: Language = {
	locator: pythonLocator,
	exposes: 'everything',
	isInWildcard: (name, { wildcard }) => wildcard?.includes(name) ?? !name.startsWith('_'),
	library: {
		wrappers: ['Optional', 'Annotated', 'Final', 'ClassVar', 'Type', 'type', 'Mapped'],
		holders: ['Generator', 'AsyncGenerator'],
		commonMethods: new Set(
			words(`add append clear close copy count decode encode endswith extend format get group index insert items join keys
			lower match pop read remove replace reverse sort split startswith strip update upper values write`),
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
