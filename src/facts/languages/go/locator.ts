import type { OutlineImport } from '../../outline/outline';
import { folderOf, nearestFolder, pathFrom } from '../folders';
import type { Language, Located, Locator, OutlinedFile, Sources } from '../language';
import { words } from '../words';
import { usualName } from './imports';
import { readModules } from './modules';

const STANDARD_LIBRARY = new Set(
	words(`C archive bufio bytes cmp compress container context crypto database debug embed encoding errors expvar flag
	fmt go hash html image index internal io iter log maps math mime net os path plugin reflect regexp runtime slices
	sort strconv strings structs sync syscall testing text time unicode unique unsafe weak`),
);

const INTERFACES = new Map(
	Object.entries({
		error: 'Error',
		'fmt.Stringer': 'String',
		'io.Reader': 'Read',
		'io.Writer': 'Write',
		'io.Closer': 'Close',
		'io.Seeker': 'Seek',
		'io.ReadCloser': 'Read Close',
		'io.WriteCloser': 'Write Close',
		'io.ReadWriter': 'Read Write',
		'io.ReadWriteCloser': 'Read Write Close',
		'http.Handler': 'ServeHTTP',
		'sort.Interface': 'Len Less Swap',
	}).map(([name, methods]) => [name, words(methods)]),
);

const spaceOf = (folder: string) => `go:${folder}`;

export const go: Language = {
	locator: goLocator,
	exposes: 'exports',
	callingTypeConverts: true,
	embedsBases: true,
	library: { mapItems: 'keys', methods: { element: ['Load', 'Swap'] }, interfaces: INTERFACES },
};

/** Finds packages as the `go` command would. A package is a folder. */
async function goLocator(sources: Sources): Promise<Locator> {
	const visible = await readModules(sources);
	const leaders = new Map<string, OutlinedFile>();
	for (const file of sources.files) {
		const leader = leaders.get(folderOf(file.path));
		if (!leader || rank(file) > rank(leader)) leaders.set(folderOf(file.path), file);
	}

	function packageIn(folder: string, { form }: OutlineImport): Located | undefined {
		const leader = leaders.get(folder);
		if (!leader) return undefined;
		if (form === 'blank') return { path: leader.path };
		const name = leader.outline.namespace;
		return { space: spaceOf(folder), name, boundAs: form ? undefined : name };
	}

	return {
		spaceOf: ({ path }) => spaceOf(folderOf(path)),
		locate(entry, { path }) {
			const { specifier } = entry;
			if (specifier.startsWith('.')) return packageIn(pathFrom(folderOf(path), specifier), entry);
			const home = nearestFolder(path, visible);
			const module = visible
				.get(home)
				?.find(({ prefix }) => !prefix || specifier === prefix || specifier.startsWith(`${prefix}/`));
			if (module?.folder === undefined) return module ? { package: module.prefix } : outside(specifier);
			const found = packageIn(pathFrom(module.folder, specifier.slice(module.prefix.length)), entry);
			return found ?? (module.prefix ? undefined : outside(specifier));
		},
	};
}

/** How well a file speaks for its folder, which may also hold tests and `main` programs that are ignored. */
function rank({ path, outline }: OutlinedFile): number {
	if (path.endsWith('_test.go')) return 0;
	if (outline.namespace === 'main') return 1;
	const isUsual = outline.namespace === usualName(folderOf(path));
	return 2 + Number(isUsual) * 2 + Number(outline.symbols.some(({ name }) => name === 'init'));
}

function outside(specifier: string): Located {
	if (STANDARD_LIBRARY.has(specifier.split('/', 1)[0] ?? '')) return { package: specifier, builtIn: true };
	const hosted = /^(github\.com|gitlab\.com|bitbucket\.org|golang\.org)\/[^/]+\/[^/]+(\/v\d+(?=\/|$))?/;
	return { package: hosted.exec(specifier)?.[0] ?? specifier };
}
