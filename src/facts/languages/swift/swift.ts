import type { Language } from '../language';
import { swiftLocator } from './locator';

export const swift: Language = {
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
