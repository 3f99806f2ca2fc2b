import { nameOf } from '../../base/vault-path';
import { webLink } from '../../render/escape';
import { type DeadLink, deadLinksIn, unformatted } from '../../vault/dead-links';
import { withDiagramAsText } from '../../vault/diagrams';
import { fileNamedBy, type LinkResolver, pointedAt, type Span, spliced } from '../../vault/links';
import { noteText, parseNote } from '../../vault/note-text';
import { trailerText } from '../../vault/trailer';
import { addressesIn, fixedAddress, isWellFormed, pageOf } from '../../vault/web-addresses';
import type { Finding } from '../../wiki/finding';

// The build writes only its own sections. These fix the user's, and keep every word.

const OWN_ADDRESSES = 'From your own text';

export interface Surroundings {
	/** Of the whole vault. */
	resolver: LinkResolver;
	/** The files in which a moved one is looked for. */
	near: string[];
}

/** Whatever the build has put right by now is not met here. */
export function fixedText(text: string, path: string, findings: Finding[], around: Surroundings): string {
	const quotes = (kind: Finding['kind']) =>
		findings.flatMap((finding) => (finding.kind === kind ? (finding.remedy.quote ?? []) : []));
	const links = deadLinksIn(text, path, around.resolver, true).filter(({ kind, quote }) =>
		[...quotes(kind), ...quotes('own-link')].includes(quote),
	);
	const addresses = addressesIn(text).filter(({ url }) => quotes('malformed-address').includes(url));
	const changes = [
		...links.map((link) => fixedLink(link, path, around.near)),
		...addresses.map(fixedAddress),
	];
	return quotes('broken-diagram').reduce(withDiagramAsText, spliced(text, changes));
}

function fixedLink(link: DeadLink, path: string, near: string[]): Span & { text: string } {
	const { start, end, target, label, restored } = link;
	if (restored) return { start, end, text: restored };
	const name = unformatted(nameOf(fileNamedBy(link) ?? '')).replace(/\.md$/, '');
	const [moved, other] = near.filter((file) => [name, `${name}.md`].includes(nameOf(file)));
	if (moved && !other) return pointedAt(link, path, moved);
	// A generated link's label is its note's name, and the rest of its path is nobody's words.
	const words = !label
		? target
		: [label, `_${label}_overview`].includes(name)
			? label
			: `${label} (${target})`;
	return { start, end, text: words };
}

/** In a section that is the user's own, which no run rewrites. */
export function withAddresses(resources: string, path: string, urls: string[]): string {
	const listed = new Set(addressesIn(resources).map(({ url }) => pageOf(url)));
	const lines = urls
		.filter((url) => isWellFormed(url) && listed.size < listed.add(pageOf(url)).size)
		.map((url) => `- ${webLink(url, url.replace(/^\w+:\/\//, ''))}`);
	const { frontmatter, chunks, trailer } = parseNote(resources, path);
	if (lines.length === 0 || !trailer) return resources;
	const own = chunks.find(({ heading }) => heading === OWN_ADDRESSES);
	if (own) own.text = [own.text, ...lines].join('\n');
	else chunks.push({ heading: OWN_ADDRESSES, text: `## ${OWN_ADDRESSES}\n\n${lines.join('\n')}` });
	return noteText(frontmatter, chunks, trailerText(trailer));
}

/** The user's value stays under another name, and the next merge sets ours. */
export function withParentSetAside(text: string, path: string): string {
	const { frontmatter, chunks, trailer } = parseNote(text, path);
	if (!trailer) return text;
	const props = Object.fromEntries(Object.entries(trailer.props).filter(([key]) => key !== 'parent'));
	let key = 'former-parent';
	while (frontmatter?.includes(key)) key = `former-${key}`;
	const renamed = frontmatter?.replace(/^["']?parent["']?(?=\s*:)/m, key) ?? null;
	return noteText(renamed, chunks, trailerText({ ...trailer, props }));
}
