import { readJsonc } from '../../jsonc';
import { at, entriesAt, listAt, textAt } from '../../project/syntax/data';
import { folderOf, foldersAbove, pathFrom } from '../folders';
import type { Language, Located, Locator, Sources } from '../language';
import { dotted } from './names';

const SPACE = 'php';

const normalized = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, '');

export const php: Language = {
	locator: phpLocator,
	exposes: 'exports',
	flatPackages: true,
};

/** A class is found by its full name, wherever it is declared, as an autoloader would find it. */
async function phpLocator(sources: Sources): Promise<Locator> {
	const { own, locked, required } = await readComposer(sources);

	/** Composer's name for it, from the lock file or else by likeness. Failing both, its first namespace. */
	function packageOf(name: string): Located {
		const [vendor = '', ...rest] = name.split('\\');
		if (rest.length === 0) return { package: name, builtIn: true };
		const listed = locked.find(([prefix]) => name.startsWith(prefix));
		if (listed) return { package: listed[1] };
		const words = [vendor, ...rest].map(normalized);
		// `Psr\Http\Client` is psr/http-client, and `GuzzleHttp\Promise` guzzlehttp/promises.
		const names = [...words.slice(0, -1), ...rest.map((_, last) => words.slice(1, last + 2).join(''))];
		const alike = required.find((one) => {
			const [owner = '', project = ''] = one.split('/').map(normalized);
			return owner === words[0]
				? names.some((one) => project === one || project === `${one}s`)
				: project === words[0];
		});
		return alike === undefined && own.some((prefix) => name.startsWith(prefix))
			? {}
			: { package: alike ?? vendor };
	}

	function fileOf(specifier: string, from: string): Located {
		const folders = specifier.startsWith('.') ? [folderOf(from)] : foldersAbove(from);
		const path = folders.map((folder) => pathFrom(folder, specifier)).find((one) => sources.paths.has(one));
		return { path };
	}

	return {
		spaceOf: () => SPACE,
		locate({ specifier, form, isHidden }, { path }) {
			if (form === 'file') return fileOf(specifier, path);
			return { space: SPACE, name: dotted(specifier), ...(!isHidden && packageOf(specifier)) };
		},
	};
}

/** The project's facts report a broken manifest. */
async function readComposer(sources: Sources) {
	const own: string[] = [];
	const required: string[] = [];
	const locked: [prefix: string, name: string][] = [];
	const prefixesOf = (autoload: unknown) =>
		['psr-4', 'psr-0'].flatMap((kind) => entriesAt(autoload, kind).flatMap(([prefix]) => prefix || []));
	for (const path of sources.paths) {
		if (!/(^|\/)composer\.(json|lock)$/.test(path) || /(^|\/)vendor\//.test(path)) continue;
		const manifest: unknown = readJsonc(await sources.read(path)).data;
		for (const suffix of ['', '-dev']) {
			own.push(...prefixesOf(at(manifest, `autoload${suffix}`)));
			required.push(...entriesAt(manifest, `require${suffix}`).map(([name]) => name));
			for (const entry of listAt(manifest, `packages${suffix}`)) {
				const name = textAt(entry, 'name');
				if (name) for (const prefix of prefixesOf(at(entry, 'autoload'))) locked.push([prefix, name]);
			}
		}
	}
	return { own, required, locked: locked.sort(([one], [other]) => other.length - one.length) };
}
