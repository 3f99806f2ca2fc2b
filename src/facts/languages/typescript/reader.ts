import type { LanguageReader } from '../language';
import { callVisitors } from './calls';
import { classVisitors } from './classes';
import { assignmentVisitors } from './assignments';
import { isComponent, scriptGrammar, scriptsOnly } from './components';
import { expressions } from './expressions';
import { functionVisitors } from './functions';
import { moduleVisitors } from './modules';
import { repair } from './repair';
import { statementVisitors } from './statements';
import { typeVisitors } from './type-declarations';
import { types } from './types';
import { variableVisitors } from './variables';

export const typescript: LanguageReader = {
	grammar: 'typescript',
	grammarOf(text, path) {
		if (isComponent(path)) return scriptGrammar(text);
		// Flow's annotations are near enough to TypeScript's.
		const hasFlow = /\.[cm]?jsx?$/.test(path) && /@flow\b/.test(text.slice(0, 1000));
		return path.endsWith('.tsx') || hasFlow ? 'tsx' : undefined;
	},
	prepare: (text, path) => (isComponent(path) ? scriptsOnly(text) : text),
	repair,
	visitors: {
		...moduleVisitors,
		...classVisitors,
		...typeVisitors,
		...functionVisitors,
		...variableVisitors,
		...assignmentVisitors,
		...statementVisitors,
		...callVisitors,
	},
	expressions: { ...expressions, ...types },
	followsValues: true,
};

export const javascript: LanguageReader = { ...typescript, grammar: 'javascript' };
