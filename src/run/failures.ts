import type { State } from '../vault/state';

const NAME = 'failed.jsonl';

/** The passages that used up their tries, each with the reason. No later run asks for one without saying so. */
export class Failures {
	private constructor(private readonly reasons: Map<string, string>) {}

	static async of(state: State): Promise<Failures> {
		return new Failures(new Map(await state.read<[string, string][]>(NAME)));
	}

	get ids(): string[] {
		return [...this.reasons.keys()];
	}

	reasonFor({ passages }: { passages: { id: string }[] }): string | undefined {
		return passages.flatMap(({ id }) => this.reasons.get(id) ?? [])[0];
	}

	/** `failed` are those of `ids` that now have a reason, and the others lose theirs. */
	async record(state: State, ids: string[], failed: ReadonlyMap<string, string> = new Map()): Promise<void> {
		const changed = ids.filter((id) => failed.get(id) !== this.reasons.get(id));
		if (changed.length === 0) return;
		for (const id of changed) {
			const reason = failed.get(id);
			if (reason === undefined) this.reasons.delete(id);
			else this.reasons.set(id, reason);
		}
		await (this.reasons.size > 0 ? state.write(NAME, [...this.reasons]) : state.remove(NAME));
	}
}
