import { entriesOf } from '../../code/literals';
import { refersTo } from '../../code/meaning';
import type { Framework } from '../route-reader';
import { factory } from './script-routers';

const ROUTER = /^(@koa\/router|koa-router)#(default|Router)$/;

export const koa: Framework = {
	name: 'Koa',
	languages: ['javascript'],
	mayBeIn: ({ text }) => /['"]@?koa\b|\.routes\(\)/.test(text),
	calls: [
		[/^routes$/, (call, reader) => (call.values.length === 0 ? reader.of(call.receiver) : undefined)],
		[
			/Router$/,
			(call, reader) =>
				refersTo(reader.file, call.target, ROUTER)
					? reader.create(`@${call.at}`, 'Koa', reader.path(entriesOf(call.values[0]).get('prefix')))
					: undefined,
		],
		factory('Koa', /^koa#default$/),
	],
};
