import type { Language } from '../language';
import { callVisitors } from './calls';
import { classVisitors } from './classes';
import { assignmentVisitors } from './assignments';
import { isComponent, scriptGrammar, scriptsOnly } from './components';
import { expressions } from './expressions';
import { functionVisitors } from './functions';
import { typescriptLocator } from './locator';
import { moduleVisitors } from './modules';
import { repair } from './repair';
import { statementVisitors } from './statements';
import { typeVisitors } from './type-declarations';
import { types } from './types';
import { variableVisitors } from './variables';

export const typescript: Language = {
	grammars: { typescript: 'typescript', javascript: 'javascript', vue: 'javascript', svelte: 'javascript' },
	grammarOf(path, text) {
		if (isComponent(path)) return scriptGrammar(text);
		// Flow's annotations are near enough to TypeScript's.
		const hasFlow = /\.[cm]?jsx?$/.test(path) && /@flow\b/.test(text.slice(0, 1000));
		return path.endsWith('.tsx') || hasFlow ? 'tsx' : undefined;
	},
	prepare: (path, text) => (isComponent(path) ? scriptsOnly(text) : text),
	repair,
	reader: {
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
	},
	locator: typescriptLocator,
	exposes: 'exports',
	library: {
		wrappers: [
			'Readonly',
			'Partial',
			'Required',
			'NonNullable',
			'Pick',
			'Omit',
			'Exclude',
			'Extract',
			'NoInfer',
		],
		record: 'Record',
		holders: ['Generator', 'AsyncGenerator', 'Iterator', 'Iterable', 'IterableIterator'],
		methods: {
			element: ['get', 'at', 'find', 'findLast', 'pop', 'shift', 'deref'],
			same: [
				'filter',
				'slice',
				'splice',
				'sort',
				'toSorted',
				'reverse',
				'toReversed',
				'concat',
				'catch',
				'finally',
			],
			values: ['values'],
			keys: ['keys'],
			entries: ['entries'],
			mapped: ['map', 'then'],
		},
	},
};
