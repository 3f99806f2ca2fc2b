import { deadLinksIn } from '../../vault/dead-links';
import { diagramError, diagramsIn } from '../../vault/diagrams';
import { fileNamedBy, linksIn } from '../../vault/links';
import { parseNote } from '../../vault/note-text';
import { findTrailer } from '../../vault/trailer';
import { addressesIn, isWellFormed } from '../../vault/web-addresses';
import type { WikiFinding } from '../../wiki/finding';
import type { CheckContext } from './check-context';

// What is wrong in a note's own text, whoever wrote it and whatever the source is.

export interface Read {
	findings: WikiFinding[];
	/** The files that it links. */
	targets: string[];
}

/** `page` is the note's id, if it is ours. */
export async function readText(
	text: string,
	path: string,
	context: CheckContext,
	page?: string,
): Promise<Read> {
	const finding = (kind: WikiFinding['kind'], quote: string, shown = quote): WikiFinding => ({
		kind,
		note: path,
		text: shown,
		remedy: { page, quote },
	});
	const targets = linksIn(text).map((link) => {
		const file = fileNamedBy(link);
		return file === undefined ? '' : context.resolver.resolve(file, path);
	});
	const isOurs = () => page !== undefined || findTrailer(text, path)?.trailer.path === path;
	const dead = targets.includes(undefined) ? deadLinksIn(text, path, context.resolver, isOurs()) : [];
	const findings = [
		...dead.map(({ kind, quote }) => finding(kind, quote)),
		...addressesIn(text).flatMap(({ url }) => (isWellFormed(url) ? [] : finding('malformed-address', url))),
	];
	for (const { source, line } of diagramsIn(text)) {
		const reason = await diagramError(source, await context.mermaid());
		if (reason === undefined) continue;
		const broken = finding('broken-diagram', source, `Line ${line + 1}: ${reason}`);
		const section = parseNote(text, path).chunks.find((chunk) =>
			diagramsIn(chunk.text).some((diagram) => diagram.source === source),
		);
		findings.push({ ...broken, remedy: { ...broken.remedy, reinstate: section?.id ? [section.id] : [] } });
	}
	return { findings, targets: targets.filter((target): target is string => Boolean(target)) };
}
