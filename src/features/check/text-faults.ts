import { fileNamedBy, type Link, type LinkResolver, linksIn } from '../../vault/links';
import { parseNote } from '../../vault/note-text';
import { addressesIn, isWellFormed } from '../../vault/web-addresses';
import { diagramFault, diagramsIn, type Mermaid } from '../../vault/diagrams';
import type { Fault } from '../../wiki/finding';

// What is wrong in a note's own text, whoever wrote it and whatever the source is.

export interface Reading {
	resolver: LinkResolver;
	/** Called only once a diagram is met. */
	mermaid: () => Promise<Mermaid>;
}

export interface Read {
	faults: Fault[];
	/** The files that it links. */
	targets: string[];
}

export function deadLinksIn(text: string, path: string, resolver: LinkResolver): Link[] {
	const addresses = addressesIn(text).map(({ link }) => link?.start);
	return linksIn(text).filter((link) => {
		const file = fileNamedBy(link);
		return file !== undefined && !addresses.includes(link.start) && !resolver.resolve(file, path);
	});
}

/** `page` is the note's id, if it is ours. */
export async function readText(text: string, path: string, reading: Reading, page?: string): Promise<Read> {
	const fault = (kind: Fault['kind'], quote: string, shown = quote): Fault => ({
		kind,
		note: path,
		text: shown,
		remedy: { page, quote },
	});
	const targets = linksIn(text).map((link) => {
		const file = fileNamedBy(link);
		return file === undefined ? '' : reading.resolver.resolve(file, path);
	});
	const dead = targets.includes(undefined) ? deadLinksIn(text, path, reading.resolver) : [];
	const faults = [
		...dead.map(({ start, end }) => fault('dead-link', text.slice(start, end))),
		...addressesIn(text).flatMap(({ url }) => (isWellFormed(url) ? [] : fault('malformed-address', url))),
	];
	for (const { source, line } of diagramsIn(text)) {
		const reason = await diagramFault(source, await reading.mermaid());
		if (reason === undefined) continue;
		const broken = fault('broken-diagram', source, `Line ${line + 1}: ${reason}`);
		const section = parseNote(text, path).chunks.find((chunk) =>
			diagramsIn(chunk.text).some((diagram) => diagram.source === source),
		);
		faults.push({ ...broken, remedy: { ...broken.remedy, reinstate: section?.id ? [section.id] : [] } });
	}
	return { faults, targets: targets.filter((target): target is string => Boolean(target)) };
}
