import { itemsOf } from '../../code/literals';
import type { EventLibrary } from '../event-reader';

/** The signals of Django and Blinker, which are variables of a module. */
export const signals: EventLibrary = {
	languages: ['python'],
	hint: /\.a?send|\.connect\(|@receiver/,
	read(reader) {
		for (const call of reader
			.calls(/\.(?:a?send(?:_robust)?|connect)(?=\()/g)
			.concat(reader.calls(/@receiver(?=\()/g))) {
			const { line, name, receiver, values } = call;
			if (name === 'receiver')
				for (const signal of itemsOf(values[0]))
					reader.handlesAt(call, undefined, { kind: 'type', symbol: reader.name(signal) });
			else if (name !== 'connect') reader.sends({ kind: 'type', line, symbol: reader.name(receiver) });
			else if (values[0]) reader.handlesAt(call, values[0], { kind: 'type', symbol: reader.name(receiver) });
		}
	},
};
