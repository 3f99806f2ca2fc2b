import { basename, dirname, join } from 'pathe';
import type { Disk } from '../../host/ports';
import { sourceText } from '../text';

export const README = /^(?:readme(?:\.(?:md|markdown|rst|txt))?|METADATA)$/i;
const MAX_BYTES = 2 ** 20;
const ENVIRONMENTS = ['.venv', 'venv', 'env'];

export interface Readme {
	text: string;
	version?: string;
}

export interface Library {
	name: string;
	ecosystem: string;
	version?: string;
	/** The paths of the manifests that declare it. */
	manifests: string[];
}

/** Finds a library's README where its package manager has put it, inside the source's own folder. */
export class InstalledCopies {
	constructor(
		private readonly disk: Disk,
		/** Absolute, with links resolved. */
		private readonly root: string,
	) {}

	async readme(library: Library): Promise<Readme | undefined> {
		for (const home of new Set([...library.manifests.map(dirname), '.'])) {
			const found = await this.readmeUnder(join(this.root, home), library);
			// A copy left from before an upgrade would describe another library.
			if (found && (!library.version || !found.version || found.version === library.version)) return found;
		}
		return undefined;
	}

	private async readmeUnder(home: string, { ecosystem, name }: Library): Promise<Readme | undefined> {
		if (ecosystem === 'pypi') return this.python(home, name);
		const folder = join(home, ecosystem === 'npm' ? 'node_modules' : 'vendor', name);
		const text = await this.readmeIn(folder);
		return text ? { text, version: await this.versionIn(folder) } : undefined;
	}

	private async python(home: string, name: string): Promise<Readme | undefined> {
		const plain = (text: string) => text.toLowerCase().replace(/[-_.]+/g, '_');
		for (const environment of ENVIRONMENTS.map((folder) => join(home, folder))) {
			const pythons = (await this.names(join(environment, 'lib'))).map((python) => `lib/${python}`);
			for (const packages of [...pythons, 'Lib'].map((lib) => join(environment, lib, 'site-packages'))) {
				for (const folder of await this.names(packages)) {
					const [, own = '', version] = /^(.+)-([^-]+)\.dist-info$/.exec(folder) ?? [];
					const text = plain(own) === plain(name) && (await this.readmeIn(join(packages, folder)));
					// The description follows the headers.
					if (text) return { text: text.slice(text.indexOf('\n\n') + 1), version };
				}
			}
		}
		return undefined;
	}

	private async readmeIn(folder: string): Promise<string | null> {
		const name = (await this.names(folder)).find((own) => README.test(own));
		return name ? this.read(join(folder, name)) : null;
	}

	private async versionIn(folder: string): Promise<string | undefined> {
		try {
			const { version } = JSON.parse((await this.read(join(folder, 'package.json'))) ?? '') as Readme;
			return typeof version === 'string' ? version.slice(0, 40) : undefined;
		} catch {
			return undefined;
		}
	}

	private async names(folder: string): Promise<string[]> {
		const entries = await this.disk.list(folder).catch(() => null);
		return (entries ?? []).map(({ name }) => name).sort();
	}

	/** A link may lead neither out of the source nor to a file of another name, such as one of credentials. */
	private async read(path: string): Promise<string | null> {
		const real = await this.disk.realPath(path).catch(() => null);
		if (!real?.startsWith(`${this.root}/`) || basename(real) !== basename(path)) return null;
		const entry = await this.disk.stat(real);
		const bytes =
			entry?.kind === 'file' && entry.size <= MAX_BYTES && (await this.disk.read(real).catch(() => null));
		return bytes ? sourceText(bytes) : null;
	}
}
