import type { FileFacts } from '../facts/facts';
import type { Dependency } from '../facts/project/project-facts';

/** Something for the writer to read. It is only named here, so that its size is known without reading it. */
export type Material =
	| { type: 'code'; file: FileFacts; start: number; end: number }
	| { type: 'outline'; file: FileFacts; most: number }
	/** A passage's summary; a file's outline stands in for one that is not written. */
	| { type: 'summary'; id: string }
	/** The gotchas that another note has, so that they are not told twice. */
	| { type: 'told'; id: string }
	/** A file that is not source, such as a README, up to `characters`. */
	| { type: 'document'; path: string; characters: number }
	/** What a library's own documentation says that bears on these files. */
	| { type: 'manual'; library: Dependency; files: FileFacts[] }
	| { type: 'facts'; title: string; lines: string[] };
