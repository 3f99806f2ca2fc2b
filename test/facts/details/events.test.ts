import { expect, test } from 'vitest';
import { detailsOf } from './details-of';

/** Each as `name > handlers`, with `?` after one that is only possible. */
async function eventsOf(files: Record<string, string>): Promise<string[]> {
	const found = await detailsOf(files, ({ events }) =>
		events?.map(({ name, handlers }) => {
			const all = handlers.map((one) => `${one.name ?? `${one.path}:${one.line}`}${one.certain ? '' : '?'}`);
			return `${name} > ${all.join(', ')}`;
		}),
	);
	return Object.values(found).flat();
}

test('an emitter is joined to its own listeners', async () => {
	const files = {
		'bus.ts': `import { EventEmitter } from 'node:events';
			export enum Events { Paid = 'paid' }
			export const bus = new EventEmitter();
			export const other = new EventEmitter();
			export class Job extends EventEmitter { run() { this.emit('done'); } }`,
		'a.ts': `import { bus, Events } from './bus';
			export function pay(stream, name) { bus.emit(Events.Paid); stream.emit('error'); bus.emit(name); }`,
		'b.ts': `import { bus, other, Job } from './bus';
			function mail() {}
			bus.on('paid', mail);
			other.on('paid', () => {});
			export function listen(some, job: Job) { some.once('paid', () => {}); some.on('error', mail); job.on('done', mail); }
			class Audit {\n@OnEvent('paid')\nlog() {}\n}`,
	};
	expect(await eventsOf(files)).toEqual(['paid > mail, listen?, Audit.log', 'done > mail']);
});

test('queues and topics are joined by their names', async () => {
	const files = {
		'queue.ts':
			"import { Queue } from 'bullmq';\nexport const MAIL = 'mail';\nexport const mails = new Queue(MAIL);",
		'a.ts': `import { mails } from './queue';
			mails.add('welcome', {});
			new Set().add('mail');
			producer.send({ topic: 'orders', messages });
			class Video {
				constructor(@InjectQueue('video') private queue) {}
				run() { this.queue.add('cut', {}); }
			}`,
		'b.ts': `import { Worker } from 'bullmq';
			import { MAIL } from './queue';
			function deliver() {}
			new Worker(MAIL, deliver);
			@Processor('video')
			class Cutter {\n@Process('cut')\ncut() {}\n@Process('join')\njoin() {}\n}`,
		'C.java': `class C {
				static final String TOPIC = "orders";
				@KafkaListener(topics = {TOPIC, "other"})
				void take() {}
				void give() { kafkaTemplate.send("other", a); publisher.publishEvent(new Paid(1)); }
				@EventListener
				void onPaid(Paid event) {}
			}\nrecord Paid(int id) {}`,
	};
	expect(await eventsOf(files)).toEqual([
		...['other > C.take', 'Paid > C.onPaid'],
		...['mail: welcome > deliver', 'orders > C.take', 'video: cut > Cutter.cut'],
	]);
});

test('tasks, jobs and signals are joined by their symbols', async () => {
	const files = {
		'shop/tasks.py': `paid = Signal()
@shared_task
def mail(): pass
@app.task(name="bill")
def charge(): pass
@receiver(paid)
def on_paid(): pass`,
		'shop/views.py': `from .tasks import mail, paid
mail.delay(1)
app.send_task("bill")
app.send_task("shop.tasks.mail")
paid.send(sender=None)`,
		'z/job.rb': 'class Sweep\ndef perform; end\nend\nSweep.set(wait: 1).perform_later(2)',
	};
	expect(await eventsOf(files)).toEqual([
		...['mail > mail', 'bill > charge', 'shop.tasks.mail > mail', 'paid > on_paid'],
		'Sweep > Sweep.perform',
	]);
});
