import type { LanguageReader } from '../language';
import { classVisitors } from './classes';
import { callVisitors, expressions } from './expressions';
import { memberVisitors } from './members';
import { repair, withDetachedAnnotations } from './repairs';
import { statementVisitors } from './statements';
import { types } from './types';

export const kotlin: LanguageReader = {
	grammar: 'kotlin',
	prepare: withDetachedAnnotations,
	repair,
	visitors: { ...classVisitors, ...memberVisitors, ...statementVisitors, ...callVisitors },
	expressions: { ...types, ...expressions },
};
