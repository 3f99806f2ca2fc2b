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
		commonMethods: new Set(
			`add apply bind call catch clear concat delete emit entries every exec filter find forEach get has includes
			indexOf join keys map match on pop push reduce replace set shift slice some sort split test then toString
			trim values`.split(/\s+/),
		),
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
