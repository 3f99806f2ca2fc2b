import type { Language } from '../language';
import { cLocator } from './locator';

/** C and C++, which share their headers. */
export const c: Language = {
	locator: cLocator,
	exposes: 'exports',
	implicitThis: true,
	// A pointer, smart or not, and an iterator count as collections, which `->` and `*` look into.
	library: {
		holders: ['unique_ptr', 'array', 'vector', 'set', 'unordered_set', 'span', 'expected'],
		methods: {
			element: ['at', 'front', 'back', 'top', 'value'],
			same: ['get', 'release', 'lock', 'data', 'begin', 'rbegin', 'cbegin', 'find'],
		},
	},
};
