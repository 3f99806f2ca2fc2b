import { shortHash } from '../../base/hash';
import type { Project } from '../../run/project';

export const LAST_CHECK = 'check.jsonl';

/** Without it, a wiki is merely checked once more. */
export interface LastCheck {
	/** Of the notes and the source, when a check last found nothing. */
	fingerprint?: string;
	/** The files outside the wiki that it then linked. */
	outside?: string[];
}

export async function fingerprintOf(
	{ wiki, noteIndex }: Project,
	notes: { text: string }[],
	pace: () => Promise<void>,
): Promise<string> {
	const { files, ...rest } = wiki.facts;
	const hashes: string[] = [];
	for (const part of [...notes, noteIndex.paths, ...files, ...Object.values(rest), wiki.site ?? null]) {
		hashes.push(shortHash(JSON.stringify(part) ?? ''));
		await pace();
	}
	return shortHash(hashes.join());
}
