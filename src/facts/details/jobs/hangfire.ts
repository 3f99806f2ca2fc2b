import { member } from '../../outline/expression';
import { callOf } from '../code/calls';
import { callsNamed } from '../code/chains';
import { handlerOf } from '../code/handler';
import { constantOf, typeNamed } from '../code/meaning';
import { ownerAt } from '../code/parsed-file';
import { scheduleOf, type Scheduler } from './scheduler';

export const hangfire: Scheduler = {
	name: 'Hangfire',
	languages: ['csharp'],
	mayBeIn: ({ text }) => /[rR]ecurringJob/.test(text),
	read: (file) =>
		callsNamed(file, /(?<=\.)AddOrUpdate\b/g).flatMap(({ values, target, line }) => {
			const at = values.findIndex(({ type }) => type === 'lambda_expression');
			const [run, time] = [values[at], values[at + 1]];
			if (!run || !time) return [];
			// `AddOrUpdate<Mailer>(…, mailer => mailer.Send(), …)`
			const type = target?.descendants('type_argument_list')[0]?.firstPart;
			const method = callOf(run.get('body'))?.name;
			const name = { meaning: member(typeNamed(type), method), owner: ownerAt(file, line) };
			const handler = type ? { text: `${type.text}.${method}`, name } : handlerOf(file, run);
			return {
				name: at > 0 ? constantOf(file, values[0]) : undefined,
				schedule: scheduleOf(file, time),
				handler,
				line,
			};
		}),
};
