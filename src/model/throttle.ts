import pLimit from 'p-limit';
import type { Clock } from '../host/ports';

/** A busy service slows every request down, not only the one that it refused. */
export class Throttle {
	private readonly slots = pLimit(Infinity);
	private pausedUntil = 0;
	private successes = 0;

	constructor(private readonly clock: Clock) {}

	get isPaused(): boolean {
		return this.pausedUntil > this.clock.now();
	}

	run<T>(send: () => Promise<T>): Promise<T> {
		return this.slots(send);
	}

	async whenResumed(signal: AbortSignal): Promise<void> {
		while (this.isPaused) await this.clock.sleep(this.pausedUntil - this.clock.now(), signal);
	}

	pauseFor(milliseconds: number): void {
		this.pausedUntil = Math.max(this.pausedUntil, this.clock.now() + milliseconds);
	}

	/** Half as many at a time. Refusals that come in one burst count once. */
	slowDown(): void {
		if (this.isPaused) return;
		this.slots.concurrency = Math.ceil(Math.min(this.slots.concurrency, this.slots.activeCount || 1) / 2);
		this.successes = 0;
	}

	/** One more at a time, after a few rounds without a refusal. */
	speedUp(): void {
		if (++this.successes < this.slots.concurrency * 4) return;
		this.slots.concurrency++;
		this.successes = 0;
	}
}
