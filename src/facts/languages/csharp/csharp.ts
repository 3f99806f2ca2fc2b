import type { Language } from '../language';
import { words } from '../words';
import { csharpLocator } from './locator';

export const csharp: Language = {
	locator: csharpLocator,
	exposes: 'symbols',
	implicitThis: true,
	library: {
		wrappers: ['Nullable', 'Expression'],
		methods: {
			element: words(
				'First FirstOrDefault Single SingleOrDefault Last LastOrDefault ElementAt Find Peek Pop Dequeue GetValueOrDefault GetOrAdd',
			),
			same: words(
				'Where OrderBy OrderByDescending ThenBy Skip Take Distinct Concat Reverse ToList ToArray AsEnumerable ConfigureAwait',
			),
			mapped: ['Select'],
		},
	},
};
