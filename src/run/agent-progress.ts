import type { VaultFiles } from '../host/ports';
import { State } from '../vault/state';

const FILE = 'agent.jsonl';

/** How far an agent has come with a wiki's prose, for another process to show. */
export interface AgentProgress {
	/** Of its last task or reply. */
	at: number;
	pagesLeft: number;
}

export const readAgentProgress = (vault: VaultFiles, wiki: string): Promise<AgentProgress | undefined> =>
	new State(vault, wiki).read<AgentProgress>(FILE);

export const writeAgentProgress = (vault: VaultFiles, wiki: string, progress: AgentProgress): Promise<void> =>
	new State(vault, wiki).write(FILE, progress);
