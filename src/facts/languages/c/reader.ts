import type { LanguageReader } from '../language';
import { declarationVisitors } from './declarations';
import { expressions, expressionVisitors } from './expressions';
import { withoutTypeMacros, withoutUnparsableMacros } from './macro-repairs';
import { namespaceVisitors } from './namespaces';
import { preprocessorVisitors } from './preprocessor';
import { recordVisitors } from './records';
import { withOneBranch } from './split-conditionals';
import { statementVisitors } from './statements';
import { types } from './types';

const CPP =
	/^\s*(class\s+\w+[^;\n]*[{:]|class\s+\w+\s*$|namespace\s+[\w:]*\s*\{|template\s*<|(public|private):|using\s+\w+.*;$)|\bstd::/m;

export const c: LanguageReader = {
	grammar: 'c',
	grammarOf: (text, path) => (/\.h$/i.test(path) && CPP.test(text) ? 'cpp' : undefined),
	prepare: withoutTypeMacros,
	repair: (text) => withoutUnparsableMacros(withOneBranch(text)),
	visitors: {
		...declarationVisitors,
		...recordVisitors,
		...namespaceVisitors,
		...preprocessorVisitors,
		...statementVisitors,
		...expressionVisitors,
	},
	expressions: { ...expressions, ...types },
};

export const cpp: LanguageReader = { ...c, grammar: 'cpp' };
