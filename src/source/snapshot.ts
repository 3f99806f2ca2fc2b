import type { Versions } from './git/versions';

/** A read-only view of a source at one moment. Paths are relative to its root, with `/` between folders. */
export interface Snapshot {
	/** A folder's name, `owner--repo`, a package's name or a domain. Not yet safe as a file name. */
	name: string;
	origin: Origin;
	/** Sorted by path. Holds no ignored file and no credentials file. */
	files: SourceFile[];
	/** A whole folder that is left out is one entry, ending in `/`. */
	skipped: Skipped[];
	/** Null outside git. */
	revision: Revision | null;
	/** Absent outside git. */
	versions?: Versions;
	/** Only of a package. */
	release?: Release;
	/** Only of a website, whose one file is the text of its pages. */
	site?: Site;
	/** Raw bytes, for the parser workers. Anything shown or sent goes through `sourceText`. */
	read(path: string): Promise<Uint8Array>;
	/** Null outside git, or where git's data cannot be read. */
	history(): Promise<History | null>;
}

export type Origin =
	/** `path` is absolute, with links resolved, and never written to a note. */
	| { type: 'folder'; path: string }
	/**
	 * `url` is normalised and holds no credentials: `https://…` for git, and `npm:…`, `pypi:…` or `website:https://…`.
	 * With `ref` and `folder` as options, it opens the source again.
	 */
	| { type: 'git' | 'package' | 'website'; url: string; ref?: string; folder?: string };

export interface Release {
	registry: 'npm' | 'pypi';
	name: string;
	version: string;
	/** The web page of the repository that it names. */
	repositoryUrl: string | null;
}

/** What a website shows to a visitor. */
export interface Site {
	/** The one that was asked for comes first. */
	pages: { url: string; title: string; description: string; headings: string[]; text: string }[];
	/** What it seems to be built with or served by, and what shows that. */
	signs: { name: string; evidence: string }[];
	/** The other hosts that its pages load scripts, styles and frames from. */
	loadsFrom: string[];
}

export interface SourceFile {
	path: string;
}

export interface Skipped {
	path: string;
	/** A few lower-case words, the same for every file of its kind: `binary`, `may hold credentials`. */
	reason: string;
}

export interface Revision {
	commit: string;
	branch: string | null;
	/** The repository's page on GitHub, GitLab, Bitbucket or Gitea. */
	webUrl: string | null;
	/** Of a working copy: the commits of the remote's branches, on which the permalinks depend. */
	remoteTips?: string[];
	/** The address of these lines at a commit, where the remote has that very file; otherwise null. A folder's path is '' or ends in a slash. */
	permalink(path: string, lines?: { start: number; end: number }): Promise<Permalink | null>;
}

export interface Permalink {
	url: string;
	/** The full id, as it stands in `url`. */
	commit: string;
}

export interface History {
	/** The clone or our own limit cut it short, so counts and ages are "at least". */
	truncated: boolean;
	commits: number;
	authors: number;
	/** Dates are `YYYY-MM-DD`. */
	firstDate: string;
	lastDate: string;
	/** Commits in each `YYYY-MM`, oldest first. */
	months: { month: string; commits: number }[];
	/** Newest first. */
	recent: { commit: string; date: string; subject: string }[];
	/** Today's committed files. `created` is null for one older than the history that was read. */
	files: {
		path: string;
		changes: number;
		created: string | null;
		/** That commit's subject. */ createdBy?: string;
		lastChanged: string | null;
	}[];
	/** Pairs of today's files that small commits changed together more than once, the most frequent first. */
	together?: { paths: [string, string]; commits: number }[];
	/** The last commits of each of today's files, the newest first. `size` counts all the files that one changed. */
	latest?: { commit: string; date: string; subject: string; paths: string[]; size: number }[];
}
