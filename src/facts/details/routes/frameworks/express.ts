import { entriesOf, itemsOf } from '../../code/literals';
import { isImported, typeNamed } from '../../code/meaning';
import type { Framework } from '../route-reader';
import { factory, isWrittenPath, mayBePath, mayHaveRouter, verbs } from './script-routers';

export const express: Framework = {
	name: 'Express',
	languages: ['javascript'],
	mayBeIn: mayHaveRouter,
	takes: ({ type }, file) => isImported(file, typeNamed(type), /^express#(Express|Application|I?Router)$/),
	calls: [
		verbs,
		[
			/^use$/,
			(call, reader) => {
				if (!call.receiver) return undefined;
				const [first, ...rest] = call.values;
				const isConstant =
					rest.length > 0 && /(path|prefix|url|base|root|route)$|^[A-Z_.]+$/i.test(first?.text ?? '');
				const hasPath = isWrittenPath(first) || typeof reader.path(first)[0] === 'string' || isConstant;
				const paths = hasPath ? itemsOf(first).map((item) => reader.path(item)) : [[]];
				for (const path of paths) reader.use(call, path, (hasPath ? rest : call.values).flatMap(itemsOf));
				return reader.receiverOf(call);
			},
		],
		[
			/^route$/,
			(call, reader) => {
				const [first] = call.values;
				const isPath =
					call.values.length === 1 && entriesOf(first).size === 0 && mayBePath(reader.path(first));
				return call.receiver && isPath ? reader.group(call, reader.path(first)) : undefined;
			},
		],
		factory('Express', /^express#(default|Router)$|^express-promise-router#default$/),
	],
};
