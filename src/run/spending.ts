import pLimit from 'p-limit';
import { shortHash } from '../base/hash';
import type { Amount } from '../model/budget';
import type { Usage } from '../model/model';
import { addUsage, NO_USAGE } from '../model/usage';
import type { State } from '../vault/state';
import { readCheckpoint } from './checkpoint';
import { readGuideState } from './guide-state';
import type { Operation } from './operation';

const FOLDER = 'spent';
const WHOLE_WIKI = `${FOLDER}/run.jsonl`;

interface Spent {
	usage: Usage;
	/** Against the cap. It is more than `usage` where a service gave no figures. */
	counted: Amount;
}

const NOTHING: Spent = { usage: NO_USAGE, counted: { cost: 0, tokens: 0 } };

/** What a run has spent on one wiki. It is stored until the run is done, so that resuming counts on from it. */
export class Spending {
	private saved: Spent;
	private readonly serially = pLimit(1);

	private constructor(
		private readonly state: State,
		private readonly name: string,
		private spent: Spent,
	) {
		this.saved = spent;
	}

	/** An operation is a run of its own, which the same operation resumes. */
	static async of(state: State, operation?: Operation): Promise<Spending> {
		const name = operation ? `${FOLDER}/${shortHash(JSON.stringify(operation))}.jsonl` : WHOLE_WIKI;
		const isResumed = operation !== undefined || (await isRunOpen(state));
		return new Spending(state, name, (isResumed && (await state.read<Spent>(name))) || NOTHING);
	}

	get usage(): Usage {
		return this.spent.usage;
	}

	get counted(): Amount {
		return this.spent.counted;
	}

	add(usage: Usage, { cost, tokens }: Amount): void {
		this.spent = {
			usage: addUsage(this.usage, usage),
			counted: { cost: this.counted.cost + cost, tokens: this.counted.tokens + tokens },
		};
	}

	save(): Promise<void> {
		return this.serially(async () => {
			const { spent } = this;
			if (spent !== this.saved) await this.state.write(this.name, spent);
			this.saved = spent;
		});
	}

	/** Once its run is done. A whole wiki that is done leaves no operation to resume either. */
	async end(): Promise<void> {
		if (this.name === WHOLE_WIKI) await forgetSpending(this.state);
		else if (this.spent !== NOTHING) await this.state.remove(this.name);
	}
}

/** Unless a run can still be resumed. Also before a run begins, since an undone run leaves its figures behind. */
export async function forgetSpending(state: State): Promise<void> {
	if ((await state.list(FOLDER)).length > 0 && !(await isRunOpen(state))) await state.remove(FOLDER);
}

async function isRunOpen(state: State): Promise<boolean> {
	return ((await readCheckpoint(state)) ?? (await readGuideState(state))) !== undefined;
}
