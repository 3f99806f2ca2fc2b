import { sortBy } from '../../base/collections';
import { maskSecrets } from '../../source/secrets';
import type { Ecosystem, Package, Requirement } from './ecosystems/ecosystem';

const MAX_NAME_LENGTH = 214;

/** All that is known of one package. */
export interface PackageRecord extends Package {
	ecosystem: Ecosystem;
	/** A package of this source. It is listed so that nothing else is taken for it. */
	isOwn: boolean;
	requirements: (Requirement & { path: string })[];
	importers: Set<string>;
	importedAs: Set<string>;
	/** Where an import gives it, as Deno's do. */
	importedRange?: string;
	/** By a file that is no test, tool or example. */
	isUsedByProduct: boolean;
}

/** The packages that manifests and imports name, each once. Every name in it has been validated. */
export class PackageIndex {
	private byKey = new Map<string, PackageRecord>();

	/** Made if it is new. Undefined for what cannot be a package's name. */
	entry(ecosystem: Ecosystem, name: string): PackageRecord | undefined {
		if (name.length > MAX_NAME_LENGTH || !ecosystem.validName.test(name)) return undefined;
		const key = `${ecosystem.name} ${ecosystem.keyOf?.(name) ?? name}`;
		if (!this.byKey.has(key) && maskSecrets(name) === name) {
			this.byKey.set(key, {
				name,
				ecosystem,
				aliases: [],
				isOwn: false,
				requirements: [],
				importers: new Set(),
				importedAs: new Set(),
				isUsedByProduct: false,
			});
		}
		return this.byKey.get(key);
	}

	/** By ecosystem, then by name. */
	all(): PackageRecord[] {
		return sortBy(this.byKey.values(), ({ ecosystem, name }) => `${ecosystem.name} ${name.toLowerCase()}`);
	}
}
