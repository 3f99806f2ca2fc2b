import type { LanguageReader } from '../language';
import { declarationVisitors } from './declarations';
import { expressions, expressionVisitors } from './expressions';
import { importVisitors } from './imports';
import { statementVisitors } from './statements';
import { types } from './types';

export const php: LanguageReader = {
	grammar: 'php',
	visitors: { ...importVisitors, ...declarationVisitors, ...statementVisitors, ...expressionVisitors },
	expressions: { ...expressions, ...types },
};
