import type { FileFacts } from '../facts/facts';
import type { Dependency } from '../facts/project/project-facts';

/** Something for the writer to read. It is only named here, so that its size is known without reading it. */
export type Material =
	| { type: 'code'; file: FileFacts; start: number; end: number }
	| { type: 'outline'; file: FileFacts; most: number }
	/** A passage's summary; a file's outline stands in for one that is not written. */
	| { type: 'summary'; id: string }
	/** What these notes say, up to `tokens`. It may be narrowed to what names code of some files. */
	| { type: 'told'; ids: string[]; tokens: number; about?: FileFacts[] }
	/** The paragraphs of the project's documents that bear most on these files: claims about them, or examples of their use. */
	| { type: 'paragraphs'; sort: 'claims' | 'examples'; paths: string[]; about: FileFacts[]; tokens: number }
	/** A file that is not source, such as a README, up to `characters`. */
	| { type: 'document'; path: string; characters: number }
	/** What a library's own documentation says that bears on these files. */
	| { type: 'manual'; library: Dependency; files: FileFacts[] }
	/** The first lines of these files that have one of these names. */
	| { type: 'uses'; files: FileFacts[]; names: string[] }
	| { type: 'facts'; title: string; lines: string[] };
