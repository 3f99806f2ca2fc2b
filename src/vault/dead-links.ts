import { nameOf } from '../base/vault-path';
import type { FindingKind } from '../wiki/finding';
import { fileNamedBy, type Link, type LinkResolver, linksIn, spliced } from './links';
import { ownText } from './own-text';
import { addressesIn } from './web-addresses';

export interface DeadLink extends Link {
	kind: Extract<FindingKind, 'dead-link' | 'own-link'>;
	/** As it stands in the note. */
	quote: string;
	/** The link as it was before a formatter broke it. */
	restored?: string;
}

/** `isOurs` is false for a note of the user's, and for their copy of one of ours. */
export function deadLinksIn(text: string, path: string, resolver: LinkResolver, isOurs: boolean): DeadLink[] {
	const addresses = addressesIn(text).map(({ link }) => link?.start);
	const own = isOurs ? ownText(text, path) : text;
	return linksIn(text).flatMap((link): DeadLink[] => {
		const file = fileNamedBy(link);
		if (file === undefined || addresses.includes(link.start) || resolver.resolve(file, path)) return [];
		const quote = text.slice(link.start, link.end);
		const restored = resolver.resolve(unformatted(file), path) && restoredLink(link, quote);
		return [{ ...link, quote, restored, kind: !restored && own.includes(quote) ? 'own-link' : 'dead-link' }];
	});
}

/** Formatters take the underscores of `__init__.py` for emphasis, and write stars. No note of ours has one in its name. */
export const unformatted = (name: string): string => name.replaceAll('*', '_');

function restoredLink({ target, label = '' }: Link, quote: string): string {
	const [name, words] = [unformatted(nameOf(target)), unformatted(label)];
	const isNamed = label !== '' && (name.includes(words) || words.includes(name));
	return isNamed ? unformatted(quote) : quote.replace(target, () => unformatted(target));
}

/** Of the links that `quotes` name, puts back those that a formatter broke. */
export function withLinksRestored(
	text: string,
	path: string,
	resolver: LinkResolver,
	quotes: (string | undefined)[],
): string {
	const changes = deadLinksIn(text, path, resolver, false).flatMap(({ start, end, quote, restored }) =>
		restored && quotes.includes(quote) ? { start, end, text: restored } : [],
	);
	return spliced(text, changes);
}
