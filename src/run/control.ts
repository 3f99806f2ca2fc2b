/** Pausing, cancelling and abandoning a run. */
export class RunControl {
	/** Why the run paused by itself. */
	notice: string | null = null;
	private readonly cancelling = new AbortController();
	private readonly aborter = new AbortController();
	private paused?: { opened: Promise<void>; open(): void };
	private inFlight = 0;

	constructor(private readonly onChange: () => void) {}

	/** No more is asked of the model, and requests in flight are dropped. The notes are still made whole. */
	get cancelled(): AbortSignal {
		return this.cancelling.signal;
	}

	/** Nothing more is written, as after a crash. */
	get abortSignal(): AbortSignal {
		return this.aborter.signal;
	}

	get state(): 'running' | 'pausing' | 'paused' {
		return !this.paused ? 'running' : this.inFlight > 0 ? 'pausing' : 'paused';
	}

	pause(notice: string | null = null): void {
		if (this.cancelled.aborted) return;
		let open = () => {};
		this.paused ??= { opened: new Promise((resolve) => (open = resolve)), open };
		this.notice ??= notice;
		this.onChange();
	}

	resume(): void {
		this.notice = null;
		this.release();
	}

	cancel(): void {
		this.cancelling.abort();
		this.release();
	}

	abort(): void {
		this.aborter.abort();
		this.cancel();
	}

	async whenRunning(): Promise<void> {
		while (this.paused) await this.paused.opened;
		this.abortSignal.throwIfAborted();
	}

	/** A reply that is on its way has been paid for, so a pause lets it arrive. */
	async admit<T>(send: () => Promise<T>): Promise<T> {
		await this.whenRunning();
		this.cancelled.throwIfAborted();
		this.inFlight++;
		try {
			return await send();
		} finally {
			this.inFlight--;
			this.onChange();
		}
	}

	private release(): void {
		this.paused?.open();
		this.paused = undefined;
		this.onChange();
	}
}
