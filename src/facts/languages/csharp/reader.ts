import type { LanguageReader } from '../language';
import { withoutDirectives } from './branches';
import { declarationVisitors } from './declarations';
import { callVisitors, expressions } from './expressions';
import { memberVisitors } from './members';
import { statementVisitors } from './statements';
import { types } from './types';

export const csharp: LanguageReader = {
	grammar: 'c_sharp',
	prepare: withoutDirectives,
	visitors: { ...declarationVisitors, ...memberVisitors, ...statementVisitors, ...callVisitors },
	expressions: { ...types, ...expressions },
};
