import { findMap } from '../../base/collections';
import type { FileFacts, ImportFacts } from '../facts';
import type { Ecosystem, Matcher, ExternalImport, Package } from './ecosystems/ecosystem';
import { ECOSYSTEMS } from './ecosystems/ecosystems';
import { indexByAliasOrName } from './ecosystems/matching';
import type { PackageRecord, PackageIndex } from './package-index';
import type { FileRoles } from './places';

/** Gives each package the files that import it, and lists the imported packages that no manifest declares. */
export async function findImporters(
	packageIndex: PackageIndex,
	sources: FileFacts[],
	places: FileRoles,
	pace: () => Promise<void>,
): Promise<void> {
	const declared = packageIndex.all();
	const matchers = ECOSYSTEMS.map((ecosystem) => ({
		ecosystem,
		match: (ecosystem.matcher ?? byName)(declared.filter((one) => one.ecosystem === ecosystem)),
	}));
	for (const file of sources) {
		const own = matchers.filter(({ ecosystem }) => ecosystem.languages.includes(file.language));
		const place = places.ofSource(file.path);
		for (const entry of file.imports.filter(isExternal)) {
			let record = findMap(own, ({ ecosystem, match }) => {
				const found = match(entry);
				return found && packageIndex.entry(ecosystem, found.name);
			});
			// What an example or a fixture imports is its own affair.
			if (!record && !entry.builtIn && place !== 'sample')
				record = findMap(own, ({ ecosystem }) => undeclared(packageIndex, ecosystem, entry));
			if (!record) continue;
			record.importers.add(file.path);
			record.importedAs.add(entry.package);
			record.importedRange ??= /^(?:npm|jsr):\/?.[^@]*@([^/]+)/.exec(entry.specifier)?.[1];
			record.isUsedByProduct ||= place === 'product' && !entry.typeOnly;
		}
		await pace();
	}
}

function undeclared(
	packageIndex: PackageIndex,
	ecosystem: Ecosystem,
	entry: ExternalImport,
): PackageRecord | undefined {
	const name = ecosystem.undeclared ? ecosystem.undeclared(entry) : entry.package;
	return name === undefined ? undefined : packageIndex.entry(ecosystem, name);
}

function byName(packages: Package[]): Matcher {
	const index = indexByAliasOrName(packages);
	return (entry) => (entry.builtIn ? undefined : index.get(entry.package));
}

function isExternal(entry: ImportFacts): entry is ExternalImport {
	return entry.package !== undefined;
}
