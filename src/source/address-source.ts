import { absolutePath } from '../base/absolute-path';
import { Failure } from '../base/failure';
import type { Host } from '../host/ports';
import { looksLikeAddress, mayBeWebsite } from './git/address';
import { openRemote } from './git/git-source';
import { NoRepository } from './git/remote-failures';
import { blockPrivateNetworks } from './network/guard';
import type { Snapshot } from './snapshot';
import type { OpenOptions, SourceKind } from './source-kind';
import { findRepository } from './website/find-repository';
import { NoPage } from './website/fetch-page';
import { websiteSnapshot, fetchSite, WEBSITE_PREFIX, websiteAddress } from './website/website-source';

/** An address with no prefix: a repository, or else a website. */
export const addressSource: SourceKind = {
	async accepts(input, { disk }, { base = '' }) {
		const likeness = looksLikeAddress(input);
		if (likeness !== 'perhaps') return likeness !== null;
		// Where `src` exists, `src/app` is a path, if perhaps a mistyped one, and no server's business.
		const [first = ''] = input.split('/');
		return (await disk.stat(absolutePath(first, base)).catch(() => null)) === null;
	},
	async open(input, host, options) {
		try {
			return await openRemote(input, host, options);
		} catch (error) {
			const isOpen = error instanceof NoRepository && !options.isKnown && !options.ref;
			const website = isOpen && mayBeWebsite(input) && websiteAddress(input);
			if (!website) throw asPerhapsFolder(error, input);
			return openWebsite(website, blockPrivateNetworks(host, website), options).catch((fault: unknown) => {
				throw fault instanceof NoPage ? error : fault;
			});
		}
	},
};

/** `src/flask` has the form of a repository on GitHub, though a folder is as likely to be meant. */
function asPerhapsFolder(error: unknown, input: string): unknown {
	if (
		!(error instanceof Failure) ||
		looksLikeAddress(input) !== 'perhaps' ||
		mayBeWebsite(input) ||
		input.split('/')[0]?.includes('.')
	)
		return error;
	return new Failure(
		`There is no folder "${input}"; if you meant one, give its full path. It was also tried as a repository on GitHub: ${error.message}`,
		{ cause: error },
	);
}

async function openWebsite(website: string, host: Host, options: OpenOptions): Promise<Snapshot> {
	const { signal, onStep, confirmRepository } = options;
	onStep?.(`Reading ${new URL(website).host}`);
	const pages = await fetchSite(website, host, signal);
	onStep?.('Looking for its repository');
	const repository = await findRepository(pages, host, signal);
	if (!repository) return websiteSnapshot(website, pages);
	if (!confirmRepository) {
		throw new Failure(
			`${website} links the repository ${repository}; give that address, or ${WEBSITE_PREFIX}${website} for only what the site shows.`,
		);
	}
	const isWanted = await confirmRepository({ website, repository });
	signal?.throwIfAborted();
	return isWanted ? openRemote(repository, host, options) : websiteSnapshot(website, pages);
}
