import { Failure } from '../base/failure';
import type { Host } from '../host/ports';
import { addressSource } from './address-source';
import { folderSource } from './folder/folder-source';
import { packageSources } from './package/package-source';
import type { Snapshot } from './snapshot';
import type { OpenOptions, SourceKind } from './source-kind';
import { websiteSource } from './website/website-source';

/** The first that accepts an input opens it. */
const KINDS: SourceKind[] = [...packageSources, websiteSource, addressSource, folderSource];

export async function openSource(input: string, host: Host, options: OpenOptions = {}): Promise<Snapshot> {
	options.signal?.throwIfAborted();
	// "Copy as path" and a drag into a terminal both add quotes.
	const typed = input.trim().replace(/^["'“‘](.*)["'”’]$/, '$1');
	if (typed === '')
		throw new Failure('No source was given; enter a folder, a git URL, a package or a website.');
	for (const kind of KINDS) {
		if (await kind.accepts(typed, host, options)) return kind.open(typed, host, options);
	}
	// The address is not repeated, since it may hold a password.
	throw new Failure('This kind of address cannot be opened; enter a folder or an https:// address.');
}
