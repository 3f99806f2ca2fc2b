import { unique } from '../base/collections';
import { patternsOf } from './ignore-rules';
import type { Skipped } from './snapshot';

/** Commas, semicolons, and list items whose dash has no space after it. Braces keep their commas. */
const BETWEEN = /\s*[,;](?![^{]*\})\s*|\s+(?=-\S)/;

const anchored = (pattern: string) => pattern.replace(/^(!?)\.\//, '$1/');

/** What an entry plainly means, where that is not what it would mean in `.gitignore`. */
function meantBy(entry: string): string[] {
	const pieces = entry.split(BETWEEN).map((piece) =>
		piece
			.trim()
			.replace(/^-\s*/, '')
			.replace(/^["'“‘„`]+|["'”’“`]+$/g, '')
			.replace(/\\(?![[\]?!# ])/g, '/'),
	);
	return pieces.filter(Boolean).map(anchored);
}

/** An entry is applied both as written and as meant, since to leave out too little sends private code away. */
export const exclusionPatterns = (entries: string[]): string[] =>
	entries.flatMap((entry) => unique([anchored(entry), ...meantBy(entry)]));

/** A sentence for each exclusion that leaves nothing out. */
export function exclusionWarnings(entries: string[], skipped: Skipped[]): string[] {
	const isUsed = (pattern: string) => {
		const matcher = patternsOf(pattern);
		const isAbove = (path: string) => path.endsWith('/') && pattern.replace(/^\//, '').startsWith(path);
		return pattern.startsWith('!') || skipped.some(({ path }) => isAbove(path) || matcher.ignores(path));
	};
	return entries
		.flatMap((entry) => (isUsed(anchored(entry)) ? [] : meantBy(entry).filter((piece) => !isUsed(piece))))
		.map(
			(pattern) =>
				`The exclusion "${pattern}" matches nothing, so it leaves nothing out; write it as in .gitignore, in the source's letter case.`,
		);
}
