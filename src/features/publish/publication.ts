import { counted } from '../../base/plural';
import type { PullRequest } from './github';

/** How far to go. Each takes in those before it. */
export const STEPS = ['commit', 'push', 'pull-request', 'merge'] as const;
export type Step = (typeof STEPS)[number];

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

export function headline(publication: Publication): string {
	const { commit, isPushed, pullRequest, isMerged, branch, base } = publication;
	if (isCurrent(publication)) return `Nothing to publish: ${base} has it all`;
	if (isMerged) return `Merged into ${base}`;
	if (pullRequest) return `Pull request #${pullRequest.number} is open`;
	return `${isPushed ? 'Pushed' : commit ? 'Committed to' : 'Ready to commit to'} ${branch}`;
}

export function publicationFacts(publication: Publication): [label: string, text: string][] {
	const { repository, branch, base, remote, author, files, commit, pullRequest } = publication;
	const facts: [string, string | null | undefined][] = [
		['Repository', repository],
		['Branch', isCurrent(publication) ? null : `${branch}, from ${base}`],
		['Files', fileCounts(files)],
		['Commit', commit?.slice(0, 7)],
		['Author', isCurrent(publication) ? null : author],
		['Remote', remote],
		['Pull request', pullRequest?.url],
	];
	return facts.flatMap(([label, text]): [string, string][] => (text ? [[label, text]] : []));
}
