import type { Host } from '../host/ports';
import type { Snapshot } from './snapshot';

export interface OpenOptions {
	/** A branch, tag or commit of a git URL. */
	ref?: string;
	/** A folder within the repository of a git URL, as `Origin` has it. */
	folder?: string;
	/** Where a relative path starts. By default, the working directory. */
	base?: string;
	/** The token, or `user:token`, for a host such as `gitlab.example.com:8443`. Asked only when it wants a login. */
	tokenFor?: (host: string) => string | null | undefined;
	/** Patterns as in `.gitignore`. */
	exclude?: string[];
	/** Absolute folders that are neither read nor mentioned, so that a wiki is never its own source. */
	leaveOut?: string[];
	/** Cancels the opening, and the snapshot's `history()`. */
	signal?: AbortSignal;
	onStep?: (label: string, fraction?: number) => void;
}

export interface SourceKind {
	accepts(input: string, host: Host, options: OpenOptions): boolean | Promise<boolean>;
	open(input: string, host: Host, options: OpenOptions): Promise<Snapshot>;
}
