import { withWikilinks } from '../../render/link-style';
import type { Versions } from '../../vault/review';

export const sectionTitle = ({ heading }: Versions): string => heading || 'The opening';

/** What stands in place of a new version where there is none. */
export function whyNoNewVersion({ offered }: Versions): string | undefined {
	if (offered === null) return 'Its code has changed. A refresh with a model writes a new version.';
	return offered === '' ? 'A refresh would leave this section out.' : undefined;
}

/** A version as it reads, less the heading that both share and the targets of its links. */
export function readable(text: string): string {
	return withWikilinks(text, '')
		.replace(/^## .*\n+/, '')
		.replace(/\[\[[^[\]|\n]*\|([^[\]\n]*)\]\]/g, '$1');
}
