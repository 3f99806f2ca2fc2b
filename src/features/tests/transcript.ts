const MAX_OUTPUT_LENGTH = 64_000_000;
const MAX_LINE_LENGTH = 10_000;
const LAST_LINES = 15;

/** What a command prints: kept for the readers, and passed on a whole line at a time, so that keys can be masked. */
export class Transcript {
	text = '';
	isCut = false;
	private pending = '';
	private last: string[] = [];

	constructor(
		private readonly mask: (text: string) => string,
		private readonly onLines: (lines: string[]) => void,
	) {}

	/** Where a runner that could not start says why. */
	get ending(): string {
		return this.last.join('\n');
	}

	add(chunk: string): void {
		if (this.text.length < MAX_OUTPUT_LENGTH) this.text += chunk;
		else this.isCut = true;
		const end = chunk.lastIndexOf('\n');
		if (end >= 0) this.show(this.pending + chunk.slice(0, end));
		this.pending = (end >= 0 ? chunk.slice(end + 1) : this.pending + chunk).slice(0, MAX_LINE_LENGTH);
	}

	close(): void {
		if (this.pending) this.show(this.pending);
		this.pending = '';
	}

	private show(text: string): void {
		const lines = this.mask(text.replace(/\r$/, '')).split('\n');
		this.last = [...this.last, ...lines.filter((line) => line.trim())].slice(-LAST_LINES);
		this.onLines(lines);
	}
}
