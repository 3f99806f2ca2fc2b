import { sum } from '../base/collections';
import type { Clock } from '../host/ports';
import type { Usage } from '../model/model';
import { addUsage, NO_USAGE } from '../model/usage';
import type { Phase, Progress } from './progress';

/** Each phase's share of a run. */
const WEIGHTS: Record<Phase, number> = { facts: 10, prose: 85, concepts: 6, index: 1 };
const MIN_SAMPLES = 2;

/** How far a run has come. */
export class ProgressTracker {
	usage: Usage = NO_USAGE;
	checkpointAt: number | null = null;
	overview: string | null = null;
	readonly writing = new Map<string, string>();
	private readonly waits = new Set<{ reason: string }>();
	private phase: Phase = 'facts';
	private done = 0;
	private total = 0;
	/** In this phase, pauses aside. */
	private worked = 0;
	private workingSince: number | null = null;

	constructor(
		private readonly phases: Phase[],
		private readonly clock: Clock,
		private readonly onChange: () => void,
	) {}

	enter(phase: Phase, total: number): void {
		Object.assign(this, { phase, total, done: 0, worked: 0, workingSince: this.clock.now() });
		this.onChange();
	}

	/** More pages in this phase than were known when it began. */
	expect(pages: number): void {
		this.total += pages;
		this.onChange();
	}

	advance(pages = 1): void {
		this.done += pages;
		this.onChange();
	}

	spend(usage: Usage): void {
		this.usage = addUsage(this.usage, usage);
		this.onChange();
	}

	/** Until the function that it gives is called. */
	waitFor(reason: string): () => void {
		const wait = { reason };
		this.waits.add(wait);
		this.onChange();
		return () => {
			this.waits.delete(wait);
			this.onChange();
		};
	}

	setPaused(isPaused: boolean): void {
		this.worked = this.elapsed;
		this.workingSince = isPaused ? null : this.clock.now();
	}

	private get elapsed(): number {
		return this.worked + (this.workingSince === null ? 0 : this.clock.now() - this.workingSince);
	}

	get reading(): Omit<Progress, 'project' | 'state' | 'notice' | 'isAtCap'> {
		const { phases, phase, done, total, usage, checkpointAt, overview } = this;
		const behind = sum(phases.slice(0, phases.indexOf(phase)), (past) => WEIGHTS[past]);
		const fraction =
			(behind + WEIGHTS[phase] * (total > 0 ? done / total : 0)) / sum(phases, (each) => WEIGHTS[each]);
		const [wait] = this.waits;
		// The facts say nothing of how long prose will take.
		const isTelling = !wait && done >= MIN_SAMPLES && (phase !== 'facts' || !phases.includes('prose'));
		const secondsLeft = isTelling ? Math.ceil(((this.elapsed / done) * (total - done)) / 1000) : null;
		return {
			phases,
			phase,
			fraction,
			done,
			total,
			writing: [...this.writing.values()],
			waiting: wait?.reason ?? null,
			usage,
			secondsLeft,
			checkpointAt,
			overview,
		};
	}
}
