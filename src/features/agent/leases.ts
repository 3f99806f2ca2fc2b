import type { Host, VaultFiles } from '../../host/ports';
import { State } from '../../vault/state';
import type { Reply } from '../../wiki/reply';

const FOLDER = 'tasks';
/** After this, a task that has had no reply goes to another agent. */
const LEASE_MILLISECONDS = 20 * 60_000;

/** A task that has been handed out. It is kept in the wiki's state, since agents may run in several processes. */
export interface Lease {
	id: string;
	passages: string[];
	/** The files that its writer was shown, and a hash of those and of its subjects. */
	files: string[];
	code: string;
	process: number;
	at: number;
	/** The last reply, which had faults. */
	reply?: Reply;
}

const nameOfLease = (id: string) => `${FOLDER}/${id}.jsonl`;

export class Leases {
	private readonly state: State;

	constructor(
		private readonly host: Host,
		vault: VaultFiles,
		wiki: string,
	) {
		this.state = new State(vault, wiki);
	}

	async all(): Promise<Lease[]> {
		const leases = await Promise.all(
			(await this.state.list(FOLDER)).map((name) => this.state.read<Lease>(name)),
		);
		return leases.filter((lease) => lease !== undefined);
	}

	async get(id: string): Promise<Lease | undefined> {
		return (await this.all()).find((lease) => lease.id === id);
	}

	/** Its agent may still be at work on it. */
	isLive({ process, at }: Lease): boolean {
		return this.host.clock.now() - at < LEASE_MILLISECONDS && this.host.process.isRunning(process);
	}

	async save(lease: Lease): Promise<void> {
		await this.state.write(nameOfLease(lease.id), lease);
	}

	remove({ id }: Lease): Promise<void> {
		return this.state.remove(nameOfLease(id));
	}
}
