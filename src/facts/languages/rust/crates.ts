import { parse } from 'smol-toml';
import { folderOf, foldersAbove, pathFrom } from '../folders';
import type { Sources } from '../language';

/** A Cargo package. */
export interface Package {
	/** The first files of its crates, as far as its manifest names them. */
	roots: string[];
	/** The crates that its code can name: the first file of each, or null where it is outside this source. */
	crates: Map<string, string | null>;
}

type Table = Record<string, unknown>;

const SECTIONS = ['dependencies', 'dev-dependencies', 'build-dependencies'];

const table = (value: unknown): Table =>
	typeof value === 'object' && value !== null ? (value as Table) : {};
const text = (value: unknown) => (typeof value === 'string' ? value : undefined);
const inCode = (name: string) => name.replaceAll('-', '_');

/** By folder. */
export async function readPackages(sources: Sources): Promise<Map<string, Package>> {
	const manifests = new Map<string, Table>();
	for (const path of sources.paths) {
		if (/(^|\/)Cargo\.toml$/.test(path)) manifests.set(folderOf(path), parsed(await sources.read(path)));
	}

	function libraryIn(folder: string): { name?: string; root: string } {
		const { name, path } = table(manifests.get(folder)?.lib);
		return { name: text(name), root: pathFrom(folder, text(path) ?? 'src/lib.rs') };
	}

	function dependency(name: string, entry: Table, folder: string): [string, string | null] {
		const above = foldersAbove(pathFrom(folder, 'Cargo.toml'));
		const workspace = above.find((one) => manifests.get(one)?.workspace) ?? '';
		const shared = table(table(table(manifests.get(workspace)?.workspace).dependencies)[name]);
		const [declared, base] = entry.workspace === true ? [shared, workspace] : [entry, folder];
		const path = text(declared.path);
		const library = path === undefined ? undefined : libraryIn(pathFrom(base, path));
		if (!library || !sources.paths.has(library.root)) return [inCode(name), null];
		return [inCode((declared.package ? name : library.name) ?? name), library.root];
	}

	const packages = new Map<string, Package>();
	for (const [folder, manifest] of manifests) {
		const library = libraryIn(folder);
		const crates = new Map(
			[manifest, ...Object.values(table(manifest.target)).map(table)]
				.flatMap((holder) => SECTIONS.flatMap((section) => Object.entries(table(holder[section]))))
				.map(([name, entry]) => dependency(name, table(entry), folder)),
		);
		const name = library.name ?? text(table(manifest.package).name);
		if (name !== undefined && sources.paths.has(library.root)) crates.set(inCode(name), library.root);
		const targets = ['bin', 'test', 'bench', 'example'].flatMap((kind) =>
			Object.values(table(manifest[kind])),
		);
		const listed = targets.flatMap((target) => text(table(target).path) ?? []);
		packages.set(folder, { roots: [library.root, ...listed.map((path) => pathFrom(folder, path))], crates });
	}
	return packages;
}

/** The project's facts report a broken manifest. */
function parsed(manifest: string): Table {
	try {
		return parse(manifest);
	} catch {
		return {};
	}
}
