import { rankBy, unique } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import type { FileFacts } from '../../facts/facts';
import { DATA, DOCUMENTATION } from '../../facts/files/skip-reasons';
import type { Material } from '../../wiki/material';
import type { Wiki } from '../../wiki/wiki';

// What writers read beside the source, the manifests, the build files and the README.

const DESIGN_NOTE = /(^|\/)(architecture|design|decisions?|adrs?)\b[^]*\.(md|rst|txt)$/i;
const DEPLOYMENT = /^(?!.*secret)((deploy\w*|ops|k8s|helm|infra)\/|Vagrantfile$|.*\.service$)/i;

const GUIDE = /^(readme[^/]*|([\w-]*docs?|documentation|guides?|manual)\/.*\.(mdx?|rst|adoc|txt))$/i;
/** History, legal matter, and translations. */
const NO_GUIDE =
	/change|history|release|news|blog|licen[cs]e|authors|conduct|requirements|[/._](?!en\b)[a-z]{2}[-_][a-z]{2,4}[/.]/i;
const RELEASE_GUIDE = /(^|\/)releas(ing|e[-_](process|checklist|guide|policy))\.\w+$/i;
const MAX_GUIDES = 30;

export const designNotes = (wiki: Wiki): string[] => skippedAs(DOCUMENTATION, DESIGN_NOTE, wiki).slice(0, 3);
export const releaseGuides = (wiki: Wiki): string[] =>
	skippedAs(DOCUMENTATION, RELEASE_GUIDE, wiki).slice(0, 1);

export const deploymentFiles = (wiki: Wiki): string[] => skippedAs(DATA, DEPLOYMENT, wiki).slice(0, 8);
/** The documents that describe today's project, the shallowest first. */
export const guides = memoizeWeakly((wiki: Wiki): string[] =>
	rankBy(
		skippedAs(DOCUMENTATION, GUIDE, wiki).filter((path) => !NO_GUIDE.test(path)),
		(path) => -path.split('/').length,
	).slice(0, MAX_GUIDES),
);

/** What those say of these files, for the writer to hold against the code. */
export function claimsAbout(about: FileFacts[], tokens: number, wiki: Wiki): Material[] {
	const paths = guides(wiki);
	return paths.length > 0 ? [{ type: 'paragraphs', sort: 'claims', paths, about, tokens }] : [];
}

/** Every file beside the source that a writer may be shown. */
export const otherDocuments = memoizeWeakly((wiki: Wiki): string[] => {
	const { readme, manifests, buildFiles, environment, documents } = wiki.facts.project;
	const declared = [
		...manifests,
		...buildFiles,
		...environment,
		...documents.filter(({ kind }) => kind === 'guide'),
	].map(({ path }) => path);
	return unique([
		...(readme ? [readme] : []),
		...declared,
		...guides(wiki),
		...releaseGuides(wiki),
		...designNotes(wiki),
		...deploymentFiles(wiki),
	]);
});

/** By its reason too, so that a file which was excluded or withheld never matches. */
function skippedAs(reason: string, pattern: RegExp, { facts }: Wiki): string[] {
	return facts.skipped.flatMap((file) =>
		file.reason === reason && pattern.test(file.path) ? file.path : [],
	);
}
