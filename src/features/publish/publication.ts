import { counted } from '../../base/plural';
import type { PullRequest } from './github';

/** How far to go. Each takes in those before it. */
export const PUBLISH_STEPS = ['commit', 'push', 'pull-request', 'merge'] as const;
export type PublishStep = (typeof PUBLISH_STEPS)[number];

export interface Publication {
	/** The folder that holds `.git`. */
	repository: string;
	branch: string;
	/** What the branch starts from, such as `origin/main`. */
	base: string;
	/** Where a push goes. */
	remote: string | null;
	author: string;
	/** How the branch differs from its base, by paths from the repository's root. */
	files: { added: string[]; changed: string[]; removed: string[] };
	/** Null in a dry run, and where the base has it all. */
	commit: string | null;
	isPushed: boolean;
	pullRequest: PullRequest | null;
	isMerged: boolean;
	/** Why it stopped short, and what to do. The commit is kept. */
	refusal: string | null;
	warnings: string[];
}

export const isCurrent = ({ files }: Publication): boolean => Object.values(files).flat().length === 0;

export function fileCounts(files: Publication['files']): string {
	const counts = Object.entries(files).filter(([, paths]) => paths.length > 0);
	return counts.map(([how, paths]) => `${counted(paths.length, 'file')} ${how}`).join(', ');
}
