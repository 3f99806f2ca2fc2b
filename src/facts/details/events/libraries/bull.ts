import { annotationNamed } from '../../code/annotations';
import { lastName } from '../../code/calls';
import { entriesOf } from '../../code/literals';
import { refersTo } from '../../code/meaning';
import { above } from '../../code/search';
import type { EventLibrary, EventReader } from '../event-reader';

/** Bull and BullMQ, and NestJS's modules for them. A queue's name is where it is made, which may be another file. */
export const bull: EventLibrary = {
	languages: ['javascript'],
	hint: /[qQ]ueue|bull|@Processor/,
	read(reader) {
		const injected = injectedQueues(reader);
		for (const call of reader.calls(/\.(?:add|addBulk|process)(?=[(<])|new Worker\b/g)) {
			const { line, receiver, values } = call;
			if (call.name === 'Worker') {
				if (refersTo(reader.file, call.target, /^bullmq#/))
					reader.handlesAt(call, values[1], { kind: 'queue', name: reader.term(values[0]) });
				continue;
			}
			const name = injected.get(lastName(receiver?.text ?? ''));
			const job = values.length > 1 ? reader.term(values[0]) : undefined;
			const end = {
				kind: 'queue',
				job,
				...(name === undefined ? { on: reader.term(receiver) } : { name }),
			} as const;
			if (call.name === 'process') reader.handlesAt(call, values.at(-1), end);
			else reader.sends({ ...end, line });
		}
		for (const { mark, holder } of reader.marks(/@Processor\(/)) {
			const nameIn = ([given]: typeof mark.values) =>
				reader.term(given?.type === 'object' ? entriesOf(given).get('name') : given);
			for (const { name, line, annotations } of holder.methods) {
				const job = annotationNamed(annotations, /^Process$/);
				if (job ?? name === 'process')
					reader.handles({ kind: 'queue', line, name: nameIn(mark.values), job: job && nameIn(job.values) });
			}
		}
	},
};

/** The names of the queues that a constructor takes, by its parameters. */
function injectedQueues(reader: EventReader) {
	return new Map(
		reader
			.calls(/\bInjectQueue\b/g)
			.map(({ node, values }) => [above(node, /_parameter$/)?.get('pattern')?.text, reader.term(values[0])]),
	);
}
