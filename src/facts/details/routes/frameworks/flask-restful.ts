import { refersTo } from '../../code/meaning';
import type { Framework } from '../route-reader';

const API = /^flask_(restful|restx|restplus)#(Api|Namespace)$/;

/** Flask-RESTful and Flask-RESTX. Their routes are Flask's, with a class for a view. */
export const flaskRestful: Framework = {
	name: 'Flask',
	languages: ['python'],
	mayBeIn: ({ text }) => /flask_rest|\.add_(resource|namespace)\(/.test(text),
	calls: [
		[
			/^(Api|Namespace)$/,
			(call, reader) => {
				const { name, values, named, at } = call;
				if (!refersTo(reader.file, call.target, API)) return undefined;
				const isApi = name === 'Api';
				const child = reader.create(
					`@${at}`,
					'Flask',
					reader.path(isApi ? named.get('prefix') : (named.get('path') ?? values[0])),
				);
				const parent = isApi ? reader.of(values[0]) : undefined;
				if (parent) reader.mount({ parent, child, path: [], at });
				return child;
			},
		],
		[
			/^add_namespace$/,
			(call, reader) => {
				const [child, path] = [reader.of(call.values[0]), call.named.get('path') ?? call.values[1]];
				return child && reader.attach(call, child, reader.path(path), { replaces: path && 'child' });
			},
		],
		[
			/^add_resource$/,
			(call, reader) => {
				const [view, ...paths] = call.values;
				for (const path of paths) reader.route(call, ['GET'], reader.path(path), view);
				return reader.receiverOf(call);
			},
		],
	],
};
