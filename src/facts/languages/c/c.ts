import type { Language } from '../language';
import { declarationVisitors } from './declarations';
import { expressions, expressionVisitors } from './expressions';
import { cLocator } from './locator';
import { withoutTypeMacros, withoutOddMacros } from './macro-repairs';
import { namespaceVisitors } from './namespaces';
import { preprocessorVisitors } from './preprocessor';
import { recordVisitors } from './records';
import { withOneBranch } from './split-conditionals';
import { statementVisitors } from './statements';
import { types } from './types';

const CPP =
	/^\s*(class\s+\w+[^;\n]*[{:]|class\s+\w+\s*$|namespace\s+[\w:]*\s*\{|template\s*<|(public|private):|using\s+\w+.*;$)|\bstd::/m;

/** C and C++, which share their headers. */
export const c: Language = {
	grammars: { c: 'c', cpp: 'cpp' },
	grammarOf: (path, text) => (/\.h$/i.test(path) && CPP.test(text) ? 'cpp' : undefined),
	prepare: (_, text) => withoutTypeMacros(text),
	repair: (_, text) => withoutOddMacros(withOneBranch(text)),
	reader: {
		visitors: {
			...declarationVisitors,
			...recordVisitors,
			...namespaceVisitors,
			...preprocessorVisitors,
			...statementVisitors,
			...expressionVisitors,
		},
		expressions: { ...expressions, ...types },
	},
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
