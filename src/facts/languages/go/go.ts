import type { Language } from '../language';
import { goLocator } from './locator';

export const go: Language = {
	locator: goLocator,
	exposes: 'exports',
	callingTypeConverts: true,
	library: { mapItems: 'keys', methods: { element: ['Load', 'Swap'] } },
};
