import type { PrepareOptions } from '../../run/request';
import type { Mermaid } from '../../vault/diagrams';
import type { LinkResolver } from '../../vault/links';
import type { Workspace } from '../../vault/workspace';

/** What the steps of one check share. */
export interface CheckContext {
	workspace: Workspace;
	/** Every file of the vault. */
	paths: Set<string>;
	resolver: LinkResolver;
	/** Called only once a diagram is found. */
	mermaid: () => Promise<Mermaid>;
	options: PrepareOptions;
	pace: () => Promise<void>;
}
