import { fileCounts, isCurrent, type Publication } from '../../features/publish/publication';
import { type Fact, presentFacts } from './lists';

export function publicationTitle(publication: Publication): string {
	const { commit, isPushed, pullRequest, isMerged, branch, base } = publication;
	if (isCurrent(publication)) return `Nothing to publish: ${base} has it all`;
	if (isMerged) return `Merged into ${base}`;
	if (pullRequest) return `Pull request #${pullRequest.number} is open`;
	return `${isPushed ? 'Pushed' : commit ? 'Committed to' : 'Ready to commit to'} ${branch}`;
}

export function publicationFacts(publication: Publication): Fact[] {
	const { repository, branch, base, remote, author, files, commit, pullRequest } = publication;
	return presentFacts([
		['Repository', repository],
		['Branch', isCurrent(publication) ? null : `${branch}, from ${base}`],
		['Files', fileCounts(files)],
		['Commit', commit?.slice(0, 7)],
		['Author', isCurrent(publication) ? null : author],
		['Remote', remote],
		['Pull request', pullRequest?.url],
	]);
}

export { isCurrent } from '../../features/publish/publication';
