import { jvmLocator } from '../jvm/locator';
import type { Language } from '../language';
import { words } from '../words';

export const java: Language = {
	locator: jvmLocator,
	exposes: 'symbols',
	implicitThis: true,
	flatPackages: true,
	library: {
		methods: {
			element: words(
				'get getFirst getLast getOrDefault computeIfAbsent getValue next peek poll pop take remove removeFirst removeLast orElse orElseGet orElseThrow join',
			),
			same: words(
				'stream parallelStream iterator filter sorted distinct limit skip findFirst findAny toList subList reversed',
			),
			values: ['values'],
			keys: ['keySet'],
			mapped: ['map', 'thenApply'],
		},
	},
};
