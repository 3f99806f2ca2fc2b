import { counted } from '../../base/plural';
import type { Wiki } from '../../wiki/wiki';

const MAX_NAMED = 3;

/** Why the list of dependencies may be incomplete, as a clause. Undefined where every manifest was read. */
export function unreadManifests({ facts }: Wiki): string | undefined {
	const paths = facts.project.unreadManifests ?? [];
	if (paths.length === 0) return undefined;
	const rest = paths.length > MAX_NAMED ? ` and ${counted(paths.length - MAX_NAMED, 'other manifest')}` : '';
	return `the dependencies in ${paths.slice(0, MAX_NAMED).join(', ')}${rest} could not be read`;
}
