import { shortHash } from '../../base/hash';
import { readStoredProse } from '../prose-store';
import type { State } from '../state';

const ENDED = 'undo.jsonl';
/** While a run is under way: its head, and then a file for each few steps. */
const OPEN = 'undo';
const HEAD = `${OPEN}/000000.jsonl`;

export type Step =
	/** `after` is null for a file that went to the trash. */
	| { type: 'changed'; path: string; before: string; after: string | null }
	/** `hashes` are of each text that the run gave it. A note has none, since its trailer tells an edit. */
	| { type: 'created'; path: string; hashes: string[] }
	/** A move by the user is not taken back, but tells where the earlier steps' note is. */
	| { type: 'moved'; path: string; to: string; isByUser?: boolean };

interface Head {
	/** When the run began, in milliseconds since the epoch. */
	at: number;
	/** The wiki's folder at that time. */
	wiki: string;
	/** The run was for one operation, which leaves the wiki as finished or unfinished as it was. The name is stored. */
	isErrand: boolean;
	/** The run made the wiki. */
	isFirst?: boolean;
	/** What the notes then held, apart from its rendering. */
	prose?: unknown;
	/** The run before a review, which is the last one again once the review is undone. */
	earlier?: LastRun;
}

export interface LastRun extends Head {
	/** In order. After a crash, the last few may not have been taken. */
	steps: Step[];
	/** It ended unfinished, and a run with this same `work` is its resumption. */
	owes?: string;
}

const isNote = (text: string) => text.includes('<!-- codebase-wiki {');

/** What a run changes, each step put on disk before it is taken. */
export class UndoLog {
	private run?: LastRun;
	private opened?: Promise<LastRun>;
	/** Each path's last two steps, the later first. */
	private readonly latest = new Map<string, [Step, Step | undefined]>();
	private waiting?: { steps: Step[]; saved: Promise<void> };
	private saving = Promise.resolve();
	private parts = 0;

	constructor(
		private readonly state: State,
		private readonly head: Head,
		/** Stands for what the run is to do. */
		private readonly work: () => string,
	) {}

	/** Call it before the stored prose changes. */
	async begin(): Promise<void> {
		await (this.opened ??= this.open());
	}

	changing(path: string, before: string | null, after: string | null): Promise<void> {
		const [last] = this.latest.get(path) ?? [];
		const isOurs = (text: string) =>
			last?.type === 'created' &&
			(last.hashes.length > 0 ? last.hashes.includes(shortHash(text)) : isNote(text));
		if (before !== null && (after === null || !isOurs(before)))
			return this.add({ type: 'changed', path, before, after });
		if (after === null || (isNote(after) && last?.type === 'created' && last.hashes.length === 0))
			return Promise.resolve();
		return this.add({ type: 'created', path, hashes: isNote(after) ? [] : [shortHash(after)] });
	}

	/** Logs many new notes at once. One that is then not written does no harm. */
	async creating(paths: string[]): Promise<void> {
		await Promise.all(paths.map((path) => this.add({ type: 'created', path, hashes: [] })));
	}

	moving(path: string, to: string, isByUser?: boolean): Promise<void> {
		return this.add({ type: 'moved', path, to, isByUser });
	}

	/** A run that changed nothing leaves the run before it as the one to undo. */
	async end(isDone: boolean): Promise<void> {
		const run = this.run ?? (this.head.isErrand ? undefined : await openRun(this.state));
		if (!run) return;
		if (run.steps.length > 0)
			await this.state.write(ENDED, { ...run, owes: isDone ? undefined : this.work() });
		await forgetOpenRun(this.state);
	}

	private async open(): Promise<LastRun> {
		const { state, head, work } = this;
		await state.keepOutOfGit();
		const [crashed, ended] = [await openRun(state), await state.read<LastRun>(ENDED)];
		const isPending = ended?.owes !== undefined && ended.owes === work();
		const resumed = isPending && !crashed ? ended : crashed;
		const isResumed = resumed !== undefined && resumed.isErrand === head.isErrand;
		const { steps, ...run }: LastRun = isResumed
			? resumed
			: { ...head, prose: await readStoredProse(state), steps: [] };
		if (crashed && isResumed) {
			this.parts = Math.max(...(await state.list(OPEN)).map((name) => parseInt(name.slice(OPEN.length + 1))));
		} else {
			await forgetOpenRun(state);
			await state.write(HEAD, { ...run, steps });
		}
		this.run = { ...run, steps: [] };
		for (const step of steps) this.remember(step);
		return this.run;
	}

	/** Steps that come together share a file. */
	private async add(step: Step): Promise<void> {
		await this.begin();
		if (!this.waiting) {
			const steps: Step[] = [];
			const saved = this.saving.then(() => {
				this.waiting = undefined;
				return this.state.write(`${OPEN}/${String(++this.parts).padStart(6, '0')}.jsonl`, steps);
			});
			this.saving = saved.catch(() => undefined);
			this.waiting = { steps, saved };
		}
		this.waiting.steps.push(step);
		await this.waiting.saved;
		this.remember(step);
	}

	private remember(step: Step): void {
		const [last, earlier] = this.latest.get(step.path) ?? [];
		if (step.type === 'created' && last?.type === 'created') return void last.hashes.push(...step.hashes);
		// A step is known to have been taken only once the next one starts from it.
		if (
			follows(step, last) &&
			follows(last, earlier) &&
			last.type === 'changed' &&
			earlier.type === 'changed'
		) {
			earlier.after = last.after;
			Object.assign(last, step);
			return;
		}
		this.run?.steps.push(step);
		this.latest.set(step.path, [step, last]);
		if (step.type === 'moved') this.latest.delete(step.to);
	}
}

function follows(step: Step, last: Step | undefined): last is Step {
	return step.type === 'changed' && last?.type === 'changed' && last.after === step.before;
}

async function openRun(state: State): Promise<LastRun | undefined> {
	const run = await state.read<LastRun>(HEAD);
	for (const name of run ? await state.list(OPEN) : []) {
		if (name !== HEAD) run?.steps.push(...((await state.read<Step[]>(name)) ?? []));
	}
	return run;
}

/** The head goes first, so that what a crash leaves of the rest counts for nothing. */
async function forgetOpenRun(state: State): Promise<void> {
	await state.remove(HEAD);
	await state.remove(OPEN);
}

export async function lastRunIn(state: State): Promise<LastRun | undefined> {
	const crashed = await openRun(state);
	return crashed?.steps.length ? crashed : state.read<LastRun>(ENDED);
}

export async function forgetLastRun(state: State): Promise<void> {
	const { earlier } = (await lastRunIn(state)) ?? {};
	await (earlier ? state.write(ENDED, earlier) : state.remove(ENDED));
	await forgetOpenRun(state);
}
