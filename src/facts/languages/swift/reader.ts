import type { LanguageReader } from '../language';
import { callVisitors, expressions } from './expressions';
import { memberVisitors } from './members';
import { repair, withoutHashes } from './repairs';
import { statementVisitors } from './statements';
import { typeVisitors } from './type-declarations';
import { types } from './types';

export const swift: LanguageReader = {
	grammar: 'swift',
	prepare: withoutHashes,
	repair,
	visitors: { ...typeVisitors, ...memberVisitors, ...statementVisitors, ...callVisitors },
	expressions: { ...types, ...expressions },
};
