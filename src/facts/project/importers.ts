import type { FileFacts, ImportFacts } from '../facts';
import type { Ecosystem, Matcher, OutsideImport, Package } from './ecosystems/ecosystem';
import { ECOSYSTEMS } from './ecosystems/ecosystems';
import { indexByAliasOrName } from './ecosystems/matching';
import type { Listed, Listing } from './listing';
import type { Places } from './places';

/** Gives each package the files that import it, and lists the imported packages that no manifest declares. */
export async function findImporters(
	listing: Listing,
	sources: FileFacts[],
	places: Places,
	pace: () => Promise<void>,
): Promise<void> {
	const declared = listing.all();
	const matchers = ECOSYSTEMS.map((ecosystem) => ({
		ecosystem,
		match: (ecosystem.matcher ?? byName)(declared.filter((one) => one.ecosystem === ecosystem)),
	}));
	for (const file of sources) {
		const own = matchers.filter(({ ecosystem }) => ecosystem.languages.includes(file.language));
		const place = places.ofSource(file.path);
		for (const entry of file.imports.filter(isOutside)) {
			let listed = first(own, ({ ecosystem, match }) => {
				const found = match(entry);
				return found && listing.entry(ecosystem, found.name);
			});
			// What an example or a fixture imports is its own affair.
			if (!listed && !entry.builtIn && place !== 'sample')
				listed = first(own, ({ ecosystem }) => undeclared(listing, ecosystem, entry));
			if (!listed) continue;
			listed.importers.add(file.path);
			listed.importedAs.add(entry.package);
			listed.importedRange ??= /^(?:npm|jsr):\/?.[^@]*@([^/]+)/.exec(entry.specifier)?.[1];
			listed.isUsedByProduct ||= place === 'product';
		}
		await pace();
	}
}

function undeclared(listing: Listing, ecosystem: Ecosystem, entry: OutsideImport): Listed | undefined {
	const name = ecosystem.undeclared ? ecosystem.undeclared(entry) : entry.package;
	return name === undefined ? undefined : listing.entry(ecosystem, name);
}

function byName(packages: Package[]): Matcher {
	const index = indexByAliasOrName(packages);
	return (entry) => (entry.builtIn ? undefined : index.get(entry.package));
}

function isOutside(entry: ImportFacts): entry is OutsideImport {
	return entry.package !== undefined;
}

function first<T>(items: T[], find: (item: T) => Listed | undefined): Listed | undefined {
	return items.reduce<Listed | undefined>((found, item) => found ?? find(item), undefined);
}
