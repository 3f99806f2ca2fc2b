import { Failure } from '../../base/failure';
import { getOrInsert } from '../../base/memoize';
import type { Host } from '../../host/ports';
import { openSource } from '../open';
import type { Origin } from '../snapshot';
import type { SourceAccess } from '../source-kind';
import { readText } from '../text';
import { InstalledCopies, type Library, type Readme, README } from './installed';

const TIMEOUT_MILLISECONDS = 30_000;

export type Manual = Readme & { from: 'installed' | 'registry' };

interface ManualsOptions {
	host: Host;
	origin: Origin;
	/** Absent where look-ups are turned off. */
	registries?: SourceAccess;
}

/** Libraries' own documentation, each looked for once, and only when a writer is about to read it. */
export class Manuals {
	private readonly found = new Map<Library, Promise<Manual | undefined>>();

	constructor(private readonly options: ManualsOptions) {}

	/** Undefined where there is none to be had: a note is still written, and says so. */
	of(library: Library, signal?: AbortSignal): Promise<Manual | undefined> {
		return getOrInsert(this.found, library, () => this.find(library, signal));
	}

	/** Whether its registry would be asked. Telling that asks nobody. */
	async wouldLookUp(library: Library): Promise<boolean> {
		return this.mayLookUp(library) && !(await this.installed(library));
	}

	/** A range does not say which version is in use. */
	private mayLookUp({ ecosystem, version = '' }: Library): boolean {
		return (
			this.options.registries !== undefined && ['npm', 'pypi'].includes(ecosystem) && /^\d/.test(version)
		);
	}

	private async find(library: Library, signal?: AbortSignal): Promise<Manual | undefined> {
		const installed = await this.installed(library);
		if (installed) return { ...installed, from: 'installed' };
		const text = this.mayLookUp(library) && (await this.published(library, signal));
		return text ? { text, version: library.version, from: 'registry' } : undefined;
	}

	private async installed(library: Library): Promise<Readme | undefined> {
		const { host, origin } = this.options;
		return origin.type === 'folder' ? new InstalledCopies(host.disk, origin.path).readme(library) : undefined;
	}

	private async published(
		{ ecosystem, name, version }: Library,
		signal?: AbortSignal,
	): Promise<string | null> {
		const { host, registries } = this.options;
		const timeout = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
		try {
			const either = signal ? AbortSignal.any([signal, timeout]) : timeout;
			const copy = await openSource(`${ecosystem}:${name}`, host, {
				...registries,
				ref: version,
				signal: either,
			});
			// A wheel has its description in its metadata.
			const readme = copy.files.find(({ path }) => README.test(path.replace(/^[^/]+\.dist-info\//, '')));
			return readme ? await readText(copy, readme.path) : null;
		} catch (error) {
			signal?.throwIfAborted();
			if (error instanceof Failure || timeout.aborted) return null;
			throw error;
		}
	}
}
