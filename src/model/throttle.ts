import pLimit from 'p-limit';
import type { Clock } from '../host/ports';

/** A busy service slows every request down, not only the one that it refused. */
export class Throttle {
	private readonly slots = pLimit(Infinity);
	private quietUntil = 0;
	private successes = 0;

	constructor(private readonly clock: Clock) {}

	get isQuiet(): boolean {
		return this.quietUntil > this.clock.now();
	}

	run<T>(send: () => Promise<T>): Promise<T> {
		return this.slots(send);
	}

	async whenQuietEnds(signal: AbortSignal): Promise<void> {
		while (this.isQuiet) await this.clock.sleep(this.quietUntil - this.clock.now(), signal);
	}

	keepQuiet(milliseconds: number): void {
		this.quietUntil = Math.max(this.quietUntil, this.clock.now() + milliseconds);
	}

	/** Half as many at a time. Refusals that come in one burst count once. */
	slowDown(): void {
		if (this.isQuiet) return;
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
