import { Failure } from '../../base/failure';
import type { Host } from '../../host/ports';
import { blockPrivateNetworks } from '../network/guard';
import { hasLoosePassword } from '../network/tokens';
import { maskSecrets } from '../secrets';
import type { Site, Snapshot } from '../snapshot';
import type { SourceKind } from '../source-kind';
import { isSamePage, morePages } from './more-pages';
import { detectTechnologies } from './technologies';
import { plainAddress, fetchPage, type FetchedPage } from './fetch-page';

export const WEBSITE_PREFIX = 'website:';

const MORE_PAGES = 3;
const MAX_ATTEMPTS = 6;
const MAX_PAGE_TEXT = 10_000;
const MAX_LISTED = 30;

/** A website as it looks from outside, whatever repository it links. */
export const websiteSource: SourceKind = {
	accepts: (input) => input.toLowerCase().startsWith(WEBSITE_PREFIX),
	async open(input, host, { ref, signal, onStep }) {
		const url = websiteAddress(input.slice(WEBSITE_PREFIX.length).trim());
		if (!url)
			throw new Failure("This is not a website's address; write it like website:https://example.com.");
		if (ref)
			throw new Failure('A website has no branch, tag or commit; leave that out, or give its repository.');
		onStep?.(`Reading ${new URL(url).host}`);
		return websiteSnapshot(url, await fetchSite(url, blockPrivateNetworks(host, url), signal));
	},
};

export function websiteAddress(typed: string): string | null {
	const address = typed.includes('://') ? typed : `https://${typed}`;
	return /^https?:\/\//i.test(address) && URL.canParse(address) && !hasLoosePassword(address)
		? plainAddress(address)
		: null;
}

/** The page, and up to three more of its site. One of those that fails is passed over. */
export async function fetchSite(url: string, host: Host, signal?: AbortSignal): Promise<FetchedPage[]> {
	const first = await fetchPage(url, host, signal);
	const pages = [first];
	for (const address of morePages(first).slice(0, MAX_ATTEMPTS)) {
		const page = await fetchPage(address, host, signal).catch(() => null);
		signal?.throwIfAborted();
		const isOwn = page && new URL(page.url).origin === new URL(first.url).origin;
		if (isOwn && !pages.some((seen) => isSamePage(seen.url, page.url) || seen.text === page.text))
			pages.push(page);
		if (pages.length > MORE_PAGES) break;
	}
	return pages;
}

export function websiteSnapshot(url: string, pages: FetchedPage[]): Snapshot {
	const site = siteOf(pages);
	if (site.pages.every(({ title, description, text }) => !description && text.trim() === title))
		throw new Failure(`${url} shows no text without running its scripts; give its repository instead.`);
	const text = site.pages.map(({ description, text }) => `${description}\n${text}`).join('\n');
	return {
		name: new URL(url).hostname.replace(/^www\./, ''),
		origin: { type: 'website', url: WEBSITE_PREFIX + url },
		site,
		// As a README, the text is what the writer starts from, and what its names are checked against.
		files: [{ path: 'README.md' }],
		skipped: [],
		read: () => Promise.resolve(new TextEncoder().encode(text)),
		revision: null,
		history: () => Promise.resolve(null),
	};
}

function siteOf(pages: FetchedPage[]): Site {
	const shown = (text = '') => maskSecrets(text.slice(0, 2000)).slice(0, 300);
	const others = pages.flatMap(({ url, loads }) =>
		loads.map((loaded) => new URL(loaded).host).filter((host) => host !== new URL(url).host),
	);
	return {
		pages: pages.map(({ url, title, meta, headings, text }) => ({
			url,
			title: shown(title),
			description: shown(meta.get('description') ?? meta.get('og:description')),
			headings: [...new Set(headings)].slice(0, MAX_LISTED).map((heading) => shown(heading)),
			text: maskSecrets(text.slice(0, 2 * MAX_PAGE_TEXT)).slice(0, MAX_PAGE_TEXT),
		})),
		signs: detectTechnologies(pages),
		loadsFrom: [...new Set(others)].sort().slice(0, MAX_LISTED),
	};
}
