import { jvmLocator } from '../jvm/locator';
import type { Language } from '../language';
import { declarationVisitors } from './declarations';
import { callVisitors, expressions } from './expressions';
import { statementVisitors } from './statements';
import { types } from './types';

export const java: Language = {
	grammars: { java: 'java' },
	reader: {
		visitors: { ...declarationVisitors, ...statementVisitors, ...callVisitors },
		expressions: { ...expressions, ...types },
	},
	locator: jvmLocator,
	exposes: 'symbols',
	implicitThis: true,
	flatPackages: true,
	library: {
		methods: {
			element:
				'get getFirst getLast getOrDefault computeIfAbsent getValue next peek poll pop take remove removeFirst removeLast orElse orElseGet orElseThrow join'.split(
					' ',
				),
			same: 'stream parallelStream iterator filter sorted distinct limit skip findFirst findAny toList subList reversed'.split(
				' ',
			),
			values: ['values'],
			keys: ['keySet'],
			mapped: ['map', 'thenApply'],
		},
	},
};
