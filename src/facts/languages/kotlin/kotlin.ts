import { jvmLocator } from '../jvm/locator';
import type { Language } from '../language';
import { callVisitors } from './calls';
import { classVisitors } from './classes';
import { expressions } from './expressions';
import { memberVisitors } from './members';
import { repair, withAnnotationsApart } from './repairs';
import { statementVisitors } from './statements';
import { types } from './types';

export const kotlin: Language = {
	grammars: { kotlin: 'kotlin' },
	prepare: (_, text) => withAnnotationsApart(text),
	repair: (_, text) => repair(text),
	reader: {
		visitors: { ...classVisitors, ...memberVisitors, ...statementVisitors, ...callVisitors },
		expressions: { ...types, ...expressions },
	},
	locator: jvmLocator,
	exposes: 'symbols',
	implicitThis: true,
	flatPackages: true,
	library: {
		methods: {
			element:
				`get getValue getOrNull getOrElse getOrPut getOrThrow first firstOrNull last lastOrNull single find
				next await orElseThrow removeFirst removeLast`.split(/\s+/),
			same: `filter filterNot filterNotNull sortedBy sortedWith distinct take drop reversed onEach toList
				toMutableList toSet asSequence iterator`.split(/\s+/),
			mapped: ['map', 'mapNotNull'],
		},
	},
};
