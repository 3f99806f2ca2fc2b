import { DATA, DOCUMENTATION } from '../../facts/files/skip-reasons';
import type { Wiki } from '../../wiki/wiki';

// What writers read beside the source, the manifests, the build files and the README.

const DESIGN_NOTE = /(^|\/)(architecture|design|decisions?|adrs?)\b[^]*\.(md|rst|txt)$/i;
const DEPLOYMENT = /^(?!.*secret)((deploy\w*|ops|k8s|helm|infra)\/|Vagrantfile$|.*\.service$)/i;

export const designNotes = (wiki: Wiki): string[] => skippedAs(DOCUMENTATION, DESIGN_NOTE, wiki).slice(0, 3);
export const deploymentFiles = (wiki: Wiki): string[] => skippedAs(DATA, DEPLOYMENT, wiki).slice(0, 8);
export const otherDocuments = (wiki: Wiki): string[] => [...designNotes(wiki), ...deploymentFiles(wiki)];

/** By its reason too, so that a file which was excluded or withheld never matches. */
function skippedAs(reason: string, pattern: RegExp, { facts }: Wiki): string[] {
	return facts.skipped.flatMap((file) =>
		file.reason === reason && pattern.test(file.path) ? file.path : [],
	);
}
