import type { LanguageReader } from '../language';
import { declarationVisitors } from './declarations';
import { callVisitors, expressions } from './expressions';
import { statementVisitors } from './statements';
import { types } from './types';

export const java: LanguageReader = {
	grammar: 'java',
	visitors: { ...declarationVisitors, ...statementVisitors, ...callVisitors },
	expressions: { ...expressions, ...types },
};
