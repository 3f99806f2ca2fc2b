import type { LanguageReader } from '../language';
import { assignmentVisitors } from './assignments';
import { callVisitors } from './calls';
import { expressions } from './expressions';
import { methodVisitors } from './methods';
import { typeVisitors } from './types';

export const ruby: LanguageReader = {
	grammar: 'ruby',
	visitors: { ...typeVisitors, ...methodVisitors, ...callVisitors, ...assignmentVisitors },
	expressions,
};
