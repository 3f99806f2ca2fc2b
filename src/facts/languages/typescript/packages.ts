import { isTestFile } from '../../files/test-files';
import { readJsonc } from '../../jsonc';
import { folderOf, pathFrom } from '../folders';
import type { Sources } from '../language';
import { asRecord, strings } from './tsconfig';

export interface Package {
	folder: string;
	manifest: Record<string, unknown>;
}

/** The source's own packages by folder and by name. The project's facts report a broken manifest. */
export async function readPackages(sources: Sources) {
	const byFolder = new Map<string, Package>();
	const byName = new Map<string, Package>();
	for (const path of sources.paths) {
		if (!/(^|\/)(package\.json|deno\.jsonc?)$/.test(path) || path.includes('node_modules/')) continue;
		const found = { folder: folderOf(path), manifest: asRecord(readJsonc(await sources.read(path)).data) };
		byFolder.set(found.folder, found);
		const [name] = strings(found.manifest.name);
		// A fixture may take the name of a real package.
		if (name === undefined || isTestFile(path) || /(^|\/)fixtures?\//.test(path)) continue;
		if (found.folder.length < (byName.get(name)?.folder.length ?? Infinity)) byName.set(name, found);
	}
	return { byFolder, byName };
}

/** The source's package that a manifest asks for under this name, by its folder or by its own name. */
export function linkedPackage(
	{ folder, manifest }: Package,
	name: string,
	{ byFolder, byName }: Record<'byFolder' | 'byName', Map<string, Package>>,
): Package | undefined {
	const [range = ''] = strings(
		[manifest.dependencies, manifest.devDependencies].map((section) => asRecord(section)[name]),
	);
	const path = /^(?:file:|link:|portal:|workspace:(?=\.)|(?=\.\.?\/))(.+)/.exec(range)?.[1];
	if (path === undefined) return byName.get(/^workspace:(.[^@]*)@/.exec(range)?.[1] ?? '');
	const target = pathFrom(folder, path);
	return byFolder.get(target) ?? { folder: target, manifest: {} };
}

/** `@scope/name/a/b` as `@scope/name` and `./a/b`. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
	const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
	return [name, `.${specifier.slice(name.length)}`];
}

/** The files that a subpath of a package may be, from its folder, the likeliest first. */
export function entriesOf({ manifest }: Package, subpath: string): string[] {
	const exported = asRecord(manifest.exports);
	const hasSubpaths = Object.keys(exported).some((key) => key.startsWith('.'));
	const listed = mapped(hasSubpaths ? exported : { '.': manifest.exports }, subpath);
	if (subpath !== '.') return [...listed, subpath, `src/${subpath}`];
	return [
		...listed,
		...strings([manifest.source, manifest.module, manifest.main, manifest.types]),
		'src',
		'.',
	];
}

/** The targets of the key that matches best, where a key may hold one `*` or end in `/`. */
export function mapped(patterns: Record<string, unknown>, specifier: string): string[] {
	if (Object.hasOwn(patterns, specifier)) return targetsOf(patterns[specifier]);
	let best: { prefix: string; targets: string[] } | undefined;
	for (const [key, value] of Object.entries(patterns)) {
		const isFolder = key.endsWith('/');
		const [prefix = '', suffix] = (isFolder ? `${key}*` : key).split('*');
		if (
			suffix === undefined ||
			!specifier.startsWith(prefix) ||
			!specifier.slice(prefix.length).endsWith(suffix)
		)
			continue;
		if (best && best.prefix.length >= prefix.length) continue;
		const middle = specifier.slice(prefix.length, specifier.length - suffix.length);
		best = {
			prefix,
			targets: targetsOf(value).map((target) =>
				isFolder ? target + middle : target.split('*').join(middle),
			),
		};
	}
	return best?.targets ?? [];
}

/** Under every condition, since any of them may lead to the source. Declarations come last. */
function targetsOf(value: unknown, depth = 0): string[] {
	if (typeof value === 'string') return [value];
	const targets =
		depth > 8 ? [] : Object.values(asRecord(value)).flatMap((inner) => targetsOf(inner, depth + 1));
	const isDeclaration = (target: string) => Number(/\.d\.[cm]?ts$/.test(target));
	return targets.sort((one, other) => isDeclaration(one) - isDeclaration(other));
}
