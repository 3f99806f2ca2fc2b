import { debounce } from 'obsidian';
import { addBar, addButtons, addHint } from '../dialog';

const MAX_LINES = 500;
const MAX_LINE_LENGTH = 1000;
const PAINT_MILLISECONDS = 100;
const CLOSING = 'Closing this window leaves the tests running. The status bar reopens it.';

/** The last of what the tests print, as they print it. */
export class OutputScreen {
	private lines: string[] = [];
	private readonly log: HTMLElement;
	private readonly paintSoon = debounce(() => this.paint(), PAINT_MILLISECONDS);

	constructor(screen: HTMLElement, command: string, onCancel: () => void) {
		screen.createEl('p').createEl('code', { text: command });
		addBar(screen);
		this.log = screen.createEl('pre', { cls: 'codebase-wiki-output', attr: { tabindex: 0 } });
		const note = addHint(screen, CLOSING, { role: 'status' });
		const cancel = () => {
			note.setText('Stopping the tests and their processes…');
			onCancel();
		};
		addButtons(screen, [{ text: 'Cancel', onClick: cancel }]);
	}

	add(lines: string[]): void {
		this.lines = [
			...this.lines,
			...lines.slice(-MAX_LINES).map((line) => line.slice(0, MAX_LINE_LENGTH)),
		].slice(-MAX_LINES);
		this.paintSoon();
	}

	/** Gives the lines that it holds. */
	end(): string[] {
		this.paintSoon.cancel();
		return this.lines;
	}

	private paint(): void {
		const { log } = this;
		// Someone who has scrolled up is reading.
		const isFollowing = log.scrollHeight - log.scrollTop - log.clientHeight < 30;
		log.setText(this.lines.join('\n'));
		if (isFollowing) log.scrollTop = log.scrollHeight;
	}
}
