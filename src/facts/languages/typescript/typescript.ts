import type { Language } from '../language';
import { words } from '../words';
import { typescriptLocator } from './locator';

export const typescript: Language = {
	locator: typescriptLocator,
	exposes: 'exports',
	library: {
		wrappers: words('Readonly Partial Required NonNullable Pick Omit Exclude Extract NoInfer'),
		commonMethods: new Set(
			words(`add apply bind call catch clear concat delete emit entries every exec filter find forEach get has includes
			indexOf join keys map match on pop push reduce replace set shift slice some sort split test then toString
			trim values`),
		),
		record: 'Record',
		holders: ['Generator', 'AsyncGenerator', 'Iterator', 'Iterable', 'IterableIterator'],
		methods: {
			element: ['get', 'at', 'find', 'findLast', 'pop', 'shift', 'deref'],
			same: words('filter slice splice sort toSorted reverse toReversed concat catch finally'),
			values: ['values'],
			keys: ['keys'],
			entries: ['entries'],
			mapped: ['map', 'then'],
		},
	},
};
