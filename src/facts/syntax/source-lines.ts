/** A file's text, which can tell the line of an offset. */
export class SourceLines {
	private readonly starts = [0];

	constructor(readonly text: string) {
		for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
	}

	get count(): number {
		return this.starts.at(-1) === this.text.length ? this.starts.length - 1 : this.starts.length;
	}

	/** One-based. */
	lineAt(offset: number): number {
		let low = 0;
		let high = this.starts.length;
		while (high - low > 1) {
			const middle = (low + high) >>> 1;
			if ((this.starts[middle] ?? 0) <= offset) low = middle;
			else high = middle;
		}
		return low + 1;
	}
}
