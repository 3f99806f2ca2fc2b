import { Inflate } from 'pako';
import { joinBytes } from '../../join-bytes';
import type { OnUnpacked } from './member';

/** It can grow a thousandfold, so no more is unpacked between two looks at the limits. */
const STEP_BYTES = 4096;

/** Compressed bytes, unpacked only as far as they are read. */
export class Inflated {
	private readonly inflate: Inflate;
	private readonly ready: Uint8Array[] = [];
	private at = 0;
	private hasEnded = false;

	constructor(
		private readonly packed: Uint8Array,
		form: 'gzip' | 'raw',
		private readonly onUnpacked: OnUnpacked,
	) {
		this.inflate = new Inflate({ raw: form === 'raw' });
		this.inflate.onData = (chunk) => this.ready.push(chunk as Uint8Array);
		this.inflate.onEnd = () => (this.hasEnded = true);
	}

	async read(count: number): Promise<Uint8Array> {
		const parts: Uint8Array[] = [];
		await this.advance(count, (part) => parts.push(part));
		return joinBytes(parts);
	}

	async advance(count: number, onPart?: (part: Uint8Array) => void): Promise<void> {
		for (let left = count; left > 0;) {
			const next = this.ready.shift();
			if (!next) {
				this.unpackMore();
				continue;
			}
			const part = next.subarray(0, left);
			if (next.length > left) this.ready.unshift(next.subarray(left));
			left -= part.length;
			onPart?.(part);
			await this.onUnpacked(part.length);
		}
	}

	private unpackMore(): void {
		const { packed } = this;
		if (this.hasEnded || this.at >= packed.length)
			throw new Error('The compressed data is damaged or cut short');
		this.inflate.push(packed.subarray(this.at, (this.at += STEP_BYTES)), this.at >= packed.length);
	}
}
