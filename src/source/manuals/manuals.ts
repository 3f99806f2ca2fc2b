import type { Dependency } from '../../facts/project/project-facts';
import type { Host } from '../../host/ports';
import type { Origin } from '../snapshot';
import { InstalledCopies, type Readme } from './installed';

export type Manual = Readme & { from: 'installed' | 'registry' };

/** Libraries' own documentation, each looked for once, and only when a writer is about to read it. */
export class Manuals {
	private readonly found = new Map<Dependency, Promise<Manual | undefined>>();

	constructor(
		private readonly host: Host,
		private readonly origin: Origin,
	) {}

	of(library: Dependency): Promise<Manual | undefined> {
		const manual = this.found.get(library) ?? this.find(library);
		this.found.set(library, manual);
		return manual;
	}

	private async find(library: Dependency): Promise<Manual | undefined> {
		const { host, origin } = this;
		const installed =
			origin.type === 'folder' && (await new InstalledCopies(host.disk, origin.path).readme(library));
		return installed ? { ...installed, from: 'installed' } : undefined;
	}
}
