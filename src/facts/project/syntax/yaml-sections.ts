import { entriesAt } from './data';
import { parseInChunks, yaml } from './formats';

/**
 * The entries under a top-level key of a long YAML file that a tool wrote. Only that section is parsed, and in
 * chunks, as the parser takes a second for each megabyte.
 */
export async function sectionOf(
	text: string,
	key: string,
	pace: () => Promise<void>,
): Promise<[string, unknown][]> {
	const entries: [string, unknown][][] = [];
	let linesBefore = 0;
	for (const section of text.split(/^(?=\w+:|---)/m)) {
		if (section.startsWith(`${key}:`)) {
			const inPlace = '\n'.repeat(linesBefore) + section.slice(key.length + 1);
			for (const chunk of await parseInChunks(inPlace, /^ {2}[^\s#]/gm, yaml, pace))
				entries.push(entriesAt(chunk));
		}
		linesBefore += section.split('\n').length - 1;
	}
	return entries.flat();
}
