import { jvmLocator } from '../jvm/locator';
import type { Language } from '../language';
import { words } from '../words';

export const kotlin: Language = {
	locator: jvmLocator,
	exposes: 'symbols',
	implicitThis: true,
	flatPackages: true,
	library: {
		methods: {
			element:
				words(`get getValue getOrNull getOrElse getOrPut getOrThrow first firstOrNull last lastOrNull single find
				next await orElseThrow removeFirst removeLast`),
			same: words(`filter filterNot filterNotNull sortedBy sortedWith distinct take drop reversed onEach toList
				toMutableList toSet asSequence iterator`),
			mapped: ['map', 'mapNotNull'],
		},
	},
};
