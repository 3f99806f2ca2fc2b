import { compressedBinaries, workerScript } from 'virtual:parser-assets';
import type { Host, WorkerHandle } from '../../host/ports';
import type { Batch, BatchResult, FromWorker, ToWorker } from './messages';

/** A batch takes well under a second. */
const TIMEOUT_MILLISECONDS = 60_000;

/** Inflates each grammar once, when a worker first asks for it. */
export function binaryStore(host: Host): (name: string) => Promise<Uint8Array> {
	const inflated = new Map<string, Promise<Uint8Array>>();
	return (name) => {
		const bytes = inflated.get(name) ?? host.inflateBrotli(fromBase64(compressedBinaries[name] ?? ''));
		inflated.set(name, bytes);
		return bytes;
	};
}

/** One worker, which reads one batch at a time. It starts when it is needed, and again after a crash. */
export class ParserWorker {
	private handle: WorkerHandle | undefined;
	private waiting: { resolve: (result: BatchResult) => void; reject: (error: unknown) => void } | undefined;

	constructor(
		private readonly host: Host,
		private readonly binary: (name: string) => Promise<Uint8Array>,
	) {}

	read(batch: Batch): Promise<BatchResult> {
		const answered = new AbortController();
		this.host.clock.sleep(TIMEOUT_MILLISECONDS, answered.signal).then(
			() => this.stop(new Error('the parser took over a minute')),
			() => undefined,
		);
		return new Promise<BatchResult>((resolve, reject) => {
			this.waiting = { resolve, reject };
			(this.handle ??= this.start()).send({ type: 'batch', ...batch } satisfies ToWorker);
		}).finally(() => answered.abort());
	}

	/** Fails the batch that is being read. */
	stop(reason: unknown = new Error('The parser was stopped')): void {
		this.handle?.stop();
		this.handle = undefined;
		this.waiting?.reject(reason);
		this.waiting = undefined;
	}

	private start(): WorkerHandle {
		const handle = this.host.workers.start(workerScript);
		const fail = (error: unknown) => {
			if (this.handle === handle) this.stop(error);
		};
		handle.listen((data) => {
			const message = data as FromWorker;
			if (message.type === 'result') this.waiting?.resolve(message);
			else if (message.type === 'crash') fail(new Error(message.message));
			else {
				const { name } = message;
				const answer = (bytes: Uint8Array) => handle.send({ type: 'binary', name, bytes } satisfies ToWorker);
				this.binary(name).then(answer).catch(fail);
			}
		}, fail);
		return handle;
	}
}

function fromBase64(text: string): Uint8Array {
	const characters = atob(text);
	const bytes = new Uint8Array(characters.length);
	for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
	return bytes;
}
