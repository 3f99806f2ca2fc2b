import type { Run } from '../api/proposal';
import type { Progress } from '../api/types';
import { PHASE_LABELS, timeLeft, tokensUsed } from '../api/wording/run';
import { counted } from '../base/plural';
import { drawCapFields } from './cap-field';
import { addBar, addButtons, addFacts, addHint, updateText } from './dialog';
import type { WikiPlugin } from './settings';

const STATE_NOTES: Record<Progress['state'], string> = {
	running: 'The run continues if you close this window. The status bar reopens it.',
	pausing: 'Pausing: nothing new starts, and replies that are already paid for are still arriving.',
	paused: 'Paused. Nothing is being sent.',
	ended: 'Finishing…',
};

/** Builds the screen once, so that painting never moves the focus. The result paints the run as it is now. */
export function drawProgress(
	screen: HTMLElement,
	run: Run,
	plugin: WikiPlugin,
	{ resume, open }: { resume: () => void; open: (note: string) => void },
): () => void {
	const phaseList = screen.createEl('ol', 'codebase-wiki-phases');
	const moveBar = addBar(screen);
	const addFact = addFacts(screen);
	const pages = addFact('Done');
	const writing = addFact('Being written').createDiv('codebase-wiki-writing');
	const tokens = addFact('Tokens');
	const remaining = addFact('Time left');
	const checkpoint = addFact('Last checkpoint');
	const note = addHint(screen, '', { role: 'status' });

	const whilePaused = screen.createDiv();
	if (run.progress.phases.includes('prose')) {
		drawCapFields(whilePaused, plugin);
		addHint(whilePaused, 'If you change the model, its key or your levels, resuming shows a new estimate.');
	}

	const isHeld = () => run.progress.state === 'pausing' || run.progress.state === 'paused';
	const togglePause = () => {
		if (isHeld()) resume();
		else run.pause();
		paint();
	};
	const [overview, pause] = addButtons(screen, [
		{ text: 'Open overview', onClick: () => open(run.progress.overview ?? '') },
		{ text: 'Pause', onClick: togglePause },
		{ text: 'Cancel', onClick: () => run.cancel() },
	]);

	function paint(): void {
		const { progress } = run;
		const { usage, secondsLeft, checkpointAt } = progress;
		drawPhases(phaseList, progress);
		moveBar(progress.fraction);
		updateText(pages, `${progress.done.toLocaleString('en')} of ${counted(progress.total, 'page')}`);
		updateText(writing, (progress.state !== 'paused' && progress.writing.join(', ')) || '–');
		updateText(tokens, usage.requests > 0 ? tokensUsed(usage) : 'None');
		updateText(remaining, secondsLeft === null || isHeld() ? '–' : timeLeft(secondsLeft));
		updateText(checkpoint, checkpointAt === null ? 'None yet' : new Date(checkpointAt).toLocaleTimeString());
		updateText(note, progress.notice ?? (isHeld() ? null : progress.waiting) ?? STATE_NOTES[progress.state]);
		note.toggleClass('codebase-wiki-fault', progress.notice !== null);
		whilePaused.toggle(isHeld());
		overview?.buttonEl.toggle(progress.overview !== null);
		if (pause) updateText(pause.buttonEl, isHeld() ? 'Resume' : 'Pause');
	}
	paint();
	return paint;
}

function drawPhases(list: HTMLElement, { phases, phase: current }: Progress): void {
	list.empty();
	phases.forEach((phase, index) => {
		const item = list.createEl('li', { text: PHASE_LABELS[phase] });
		item.toggleClass('is-done', index < phases.indexOf(current));
		if (phase === current) item.setAttr('aria-current', 'step');
	});
}
