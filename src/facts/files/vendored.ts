import { addTo } from '../../base/collections';
import { nameOf } from '../../base/vault-path';
import type { Snapshot } from '../../source/snapshot';
import { decodeText } from '../../source/text';
import { folderOf, pathFrom } from '../languages/folders';
import { languageOfPath } from './source-languages';

/** Nothing but copies is ever called so. */
const ALWAYS = /(^|\/)(_vendor|vendored|node_modules|bower_components|site-packages|\.yarn)\//;
/** A shop has vendors, a cluster has pods, and code that calls a third party is the project's own. */
const USUALLY = /(?<=^|\/)(vendor|third[_-]?party|Pods)\//g;

const MANIFEST =
	/^(package\.json|bower\.json|composer\.json|go\.mod|Cargo\.toml|pyproject\.toml|setup\.py|pom\.xml|build\.gradle(\.kts)?|pubspec\.yaml|Package\.swift|Gemfile|Podfile|.*\.(gemspec|csproj))$/;
const FILE_OF_A_COPY =
	/^((un)?licen[cs]e|copying|notice|attribution)([-_.]\w+)?(\.(md|txt|rst))?$|^(modules\.txt|vendor\.txt|autoload\.php|Manifest\.lock)$|[.-]min\.(js|css)$|-\d+\.\d+/i;
const ASSETS = /(^|\/)(static|assets|public|wwwroot|resources|javascripts?|js)\//;
const CREDIT = /(?:copyright|\(c\)|©|@license|\b(?:copied|vendored|forked|adapted|taken) from)[^\n]*/i;
/** The folder's name is part of a package's or a namespace's, or a type is named after it. */
const DECLARES_NAME =
	/^[ \t]*(?:(?:package|namespace) (?:[\w.\\]+[.\\])?(?:vendor|third_?party|pods)\b|(?:\w+ ){0,3}(?:class|interface|struct|type|module) \w*(?:vendor|third_?party))/im;
const FILES_TO_READ = 12;
const HEAD_BYTES = 4000;

/** Tells which files are copies of other people's code. A folder's name alone only raises the question. */
export async function findVendored(
	snapshot: Snapshot,
	pace: () => Promise<void>,
): Promise<(path: string) => boolean> {
	const inside = new Map<string, string[]>();
	const byFolder = new Map<string, string[]>();
	for (const { path } of snapshot.files) {
		for (const folder of namedFolders(path)) addTo(inside, folder, path);
		addTo(byFolder, folderOf(path), path);
		await pace();
	}
	const headOf = (path: string) =>
		snapshot.read(path).then(
			(bytes) => decodeText(bytes.subarray(0, HEAD_BYTES)) ?? '',
			() => '',
		);
	const copies = new Set<string>();
	for (const [folder, paths] of inside) {
		const isInCopy = namedFolders(folder).some((outer) => copies.has(outer));
		const beside = byFolder.get(folderOf(folder)) ?? [];
		if (isInCopy || !(await isOwn(folder, paths, beside, headOf))) copies.add(folder);
		await pace();
	}
	return (path) => ALWAYS.test(path) || namedFolders(path).some((folder) => copies.has(folder));
}

function namedFolders(path: string): string[] {
	return Array.from(path.matchAll(USUALLY), ({ 0: name, index }) => path.slice(0, index + name.length - 1));
}

async function isOwn(
	folder: string,
	paths: string[],
	beside: string[],
	headOf: (path: string) => Promise<string>,
): Promise<boolean> {
	const manifests = paths.filter((path) => MANIFEST.test(nameOf(path)));
	const isAtTop = !folderOf(folder) || beside.some((path) => MANIFEST.test(nameOf(path)));
	// Copies have a folder each. This one is itself a package of a workspace.
	if (!isAtTop && nameOf(folder) === 'vendor' && manifests.some((path) => folderOf(path) === folder))
		return true;
	if (manifests.length > 0 || paths.some((path) => FILE_OF_A_COPY.test(nameOf(path)))) return false;

	const sample = (all: string[]) => all.filter((path) => languageOfPath(path)).slice(0, FILES_TO_READ);
	const sources = sample(paths);
	const heads = await Promise.all(sources.map(headOf));
	if (heads.some((head) => DECLARES_NAME.test(head))) return true;
	const ownCredits = (await Promise.all(sample(beside).map(headOf))).map(creditIn);
	if (heads.map(creditIn).some((credit) => credit && !ownCredits.includes(credit))) return false;
	if (sources.some((path, index) => importsFromOutside(path, heads[index] ?? '', folder))) return true;
	return !isAtTop && !/third/.test(nameOf(folder)) && !ASSETS.test(folder);
}

/** Without years, which differ from file to file. */
function creditIn(head: string): string | undefined {
	return CREDIT.exec(head.slice(0, 1000))?.[0].replace(/[^\p{L}]/gu, '');
}

/** A copy needs nothing from the project around it. */
function importsFromOutside(path: string, head: string, folder: string): boolean {
	const relative = [
		...Array.from(
			head.matchAll(/\b(?:from|require(?:_relative)?|import)[ (]+['"](\.\.\/[^'"\n]*)/g),
			([, to = '']) => to,
		),
		...Array.from(head.matchAll(/^from \.(\.+)/gm), ([, dots = '']) => '../'.repeat(dots.length)),
	];
	return relative.some((to) => !`${pathFrom(folderOf(path), to)}/`.startsWith(`${folder}/`));
}
