import type { Host } from '../host/ports';
import type { Release, Snapshot } from './snapshot';

/** How this device reaches sources. */
export interface SourceAccess {
	/** The token, or `user:token`, for a host as `tokenHostOf` gives it. Asked only when it wants a login. */
	tokenFor?: (host: string) => string | null | undefined;
	/** Where a token is added, as it ends a message: `in the settings`. */
	tokenPlace?: string;
	/** Addresses in place of the public registries'. */
	registries?: Partial<Record<Release['registry'], string>>;
}

export interface OpenOptions extends SourceAccess {
	/** A branch, tag or commit of a git URL, or a package's version. */
	ref?: string;
	/** A folder within the repository of a git URL, as `Origin` has it. */
	folder?: string;
	/** A commit of a git URL. If the clone on this device has it, it is read from there, and no server is asked. */
	cachedAt?: string;
	/** Where a relative path starts. By default, the working directory. */
	base?: string;
	/** The input is an `Origin`'s address, so a repository that is gone is not taken for a website. */
	isKnown?: boolean;
	/** Whether to open the repository that a website links, in place of the website. Without it, that is a failure. */
	confirmRepository?: (found: { website: string; repository: string }) => Promise<boolean>;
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
