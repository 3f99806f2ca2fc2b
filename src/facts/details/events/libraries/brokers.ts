import { findMap } from '../../../../base/collections';
import { FUNCTION } from '../../code/bindings';
import type { Call } from '../../code/calls';
import { entriesOf } from '../../code/literals';
import type { EventLibrary } from '../event-reader';

const SENDS =
	/\.(?:[pP]ublish|send|send_and_wait|[pP]roduce(?:Async)?|sendToQueue|basic_publish|convertAndSend)(?=[(<])/g;
const HANDLES = /\.(?:[sS]ubscribe|QueueSubscribe|consume|basic_consume|work)(?=[(<])/g;
/** `send` is a method of too many things to count on any other receiver. */
const PRODUCER = /producer|kafka|template|client|boss|bridge|proxy/i;
const NAME_KEYS = [
	'topic',
	'topics',
	'routing_key',
	'queue',
	'queues',
	'destination',
	'channel',
	'cmd',
	'value',
];

/** Topics and channels by name: Kafka, RabbitMQ, JMS, SQS, Redis, NATS and NestJS's microservices. */
export const brokers: EventLibrary = {
	languages: ['javascript', 'python', 'java', 'kotlin', 'go', 'csharp'],
	hint: /ublish|ubscribe|[kK]afka|roduce|onsume|Listener|Pattern\(|\.send|\.work\(|AndSend/,
	read(reader) {
		for (const call of reader.calls(SENDS)) {
			if (call.name === 'send' && !PRODUCER.test(call.receiver?.text.slice(-40) ?? '')) continue;
			reader.sends({ kind: 'topic', line: call.line, name: reader.term(nameIn(call)) });
		}
		for (const call of [...reader.calls(HANDLES), ...reader.calls(/KafkaConsumer(?=\()/g)]) {
			const name = nameIn(call);
			if (!name || FUNCTION.test(name.type)) continue;
			const handler =
				call.named.get('on_message_callback') ??
				call.values.slice(call.values.indexOf(name) + 1).find(({ type }) => type !== 'object');
			reader.handlesAt(call, handler, { kind: 'topic', name: reader.term(name) });
		}
		for (const { mark, member } of reader.marks(
			/@(?:(?:Kafka|Rabbit|Jms|Sqs)Listener|MessagePattern|EventPattern)\(/,
		))
			reader.handles({ kind: 'topic', line: member.line, name: reader.term(nameIn(mark)) });
	},
};

function nameIn({ values, named }: Call) {
	const [first] = values.filter(({ text }) => text !== 'ctx');
	const options = entriesOf(first);
	// Java's client takes a list, and a record with the topic first.
	const wrapped = /^(List\.of|Arrays\.asList|Collections\.singleton|listOf|new ProducerRecord)/.test(
		first?.text ?? '',
	);
	const inner = wrapped ? (first?.get('arguments') ?? first?.find('value_arguments'))?.firstPart : undefined;
	return (
		findMap(NAME_KEYS, (key) =>
			key === 'value' && first ? undefined : (named.get(key) ?? options.get(key)),
		) ??
		inner ??
		first
	);
}
