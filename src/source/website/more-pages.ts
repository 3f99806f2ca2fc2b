import { plainAddress, type FetchedPage } from './fetch-page';

/** The likeliest to say how a product is made come first. */
const PREFERRED = [
	/architecture|how[- ]it[- ]works|internals|engineering|technology/i,
	/\bdocs?\b|documentation|guide|developer|\bapi\b/i,
	/about|features|overview|product/i,
];
/** Opening one of these could do something, or shows nothing of the product. */
const AVOIDED =
	/log[-_ ]?(?:in|out|off)\b|sign[-_ ]?(?:in|up|out)|register|unsubscribe|delete|\bcart\b|checkout|privacy|terms|cookie|legal|imprint|cdn-cgi/i;
const FILE = /\.(?!html?$|php$|aspx?$)[a-z][a-z\d]{1,4}$/i;

/** The site's other pages that the first one links, best first, and one from each of its areas before a second. */
export function morePages({ url, links }: FetchedPage): string[] {
	const { origin } = new URL(url);
	const ranks = new Map<string, number>();
	for (const link of links) {
		const target = new URL(link.url);
		const words = `${target.pathname} ${link.label}`;
		const address = plainAddress(link.url);
		if (target.origin !== origin || target.search || FILE.test(target.pathname) || AVOIDED.test(words))
			continue;
		if (isSamePage(address, url) || ranks.has(address)) continue;
		const rank = PREFERRED.findIndex((pattern) => pattern.test(words));
		ranks.set(address, rank < 0 ? PREFERRED.length : rank);
	}
	const ranked = [...ranks].sort((one, other) => one[1] - other[1]);
	const firsts = ranked.filter(([, rank], at) => rank < PREFERRED.length && ranked[at - 1]?.[1] !== rank);
	return [...new Set([...firsts, ...ranked].map(([address]) => address))];
}

export function isSamePage(one: string, other: string): boolean {
	const bare = (address: string) => address.replace(/\/(?:index\.html?)?$/, '');
	return bare(one) === bare(other);
}
