import { findMap, groupBy, sum, unique } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import { counted } from '../../base/plural';
import { folderOf, inside, isWithin, nameOf } from '../../base/vault-path';
import type { Codebase } from '../../codebase/codebase';
import { centralFiles, centralModules, wayInto } from '../../codebase/importance';
import { linksToOutside } from '../../codebase/links';
import { hasCode, type Module } from '../../codebase/modules/module-tree';
import { packageFinder, programsOf } from '../../codebase/programs';

import { docParagraph, docSentence, ownWords } from '../../render/doc-comment';
import { code, type Inline, series } from '../../render/document';
import { plainText, sentences } from '../../render/walk';
import type { Wiki } from '../../wiki/wiki';
import { detailsIn } from './detail-tables';
import { entryIn, filePurpose, MAX_SENTENCES, type Purpose } from './file-purpose';
import { readmeParagraph } from './readme-opening';

const PACKAGE_FILE = /(^|\/)(__init__|index|mod|lib|doc|package-info)\.\w+$/;
const README_OPENING = 3000;
const MAX_NAMED = 4;
/** All but a build script or two. */
const MOST = 0.7;
const MAX_SYSTEMS = 2;
const MAIN_DUTY = 0.2;
/** A shorter comment on a file's main symbol is a remark, and no purpose. */
const FEWEST_WORDS = 5;

const documentsByFolder = memoizeWeakly(({ facts }: Codebase) =>
	groupBy(facts.project.documents, ({ path }) => folderOf(path)),
);

/** What its authors say of a whole folder: in an architecture note, a package comment, a manifest or its README. */
export function modulePurpose(module: Module, wiki: Wiki): Purpose | undefined {
	const { codebase } = wiki;
	const { documents, manifests } = codebase.facts.project;
	const home = mainFolder(module, wiki);
	const folder = packageAround(home, codebase) ?? home;
	if (folder === '') return undefined;
	const from = (inlines: Inline[], path?: string): Purpose | undefined => {
		const words = ownWords(sentences(inlines).slice(0, MAX_SENTENCES).flat(), folder);
		return words.length > 0 ? { words, place: path === undefined ? undefined : { path } } : undefined;
	};
	// One plain word that heads a paragraph is seldom the name of a folder.
	const listing = documents.filter(
		({ kind, path, text }) =>
			(kind === 'design' || (folderOf(path) === folderOf(folder) && text.includes(`${nameOf(folder)}/`))) &&
			/[/_-]/.test(folder) &&
			text.includes(nameOf(folder)),
	);
	const packageFiles = module.allFiles.filter(
		({ path, doc = '' }) =>
			[home, inside(folder, 'src')].includes(folderOf(path)) &&
			(PACKAGE_FILE.test(path) || /^Package \w/.test(doc)),
	);
	return (
		findMap(listing, (document) => entryIn(document, folder)) ??
		findMap(packageFiles, ({ doc }) => from(docParagraph(doc))) ??
		findMap(manifests, ({ path, description }) =>
			folderOf(path) === folder ? from(docParagraph(description), path) : undefined,
		) ??
		findMap(documentsByFolder(codebase).get(folder) ?? [], ({ kind, path, text }) =>
			kind === 'readme' ? from(readmeParagraph(text.slice(0, README_OPENING)), path) : undefined,
		)
	);
}

const filesByPackage = memoizeWeakly((codebase: Codebase) =>
	groupBy(codebase.files, ({ path }) => packageFinder(codebase)(path)),
);

/** The folder that it is, or that it is named after and that is most of it. Otherwise the root. */
export function mainFolder(module: Module, { modules }: Wiki): string {
	if (!module.isGroup) return module.folder;
	const [{ folder = '', files = 0 } = {}] = modules.foldersOf(module);
	return nameOf(folder) === module.name && files >= module.allFiles.length * MOST ? folder : '';
}

/** A package often keeps all its code in `src`. */
function packageAround(folder: string, codebase: Codebase): string | undefined {
	const owner = packageFinder(codebase)(inside(folder, '.'));
	if (owner === '' || !/^\/(src|lib)(\/|$)/.test(folder.slice(owner.length))) return undefined;
	const files = filesByPackage(codebase).get(owner) ?? [];
	return files.filter(({ path }) => isWithin(path, folder)).length >= files.length * MOST ? owner : undefined;
}

const handlersByFile = memoizeWeakly(({ files }: Codebase) => {
	const byFile = (kind: 'routes' | 'jobs') =>
		groupBy(detailsIn(files, kind), ({ handler, file }) => handler?.path ?? file.path);
	return { routes: byFile('routes'), jobs: byFile('jobs') };
});

/** One line on a module, in its authors' words where there are any, and else what it is seen to do and hold. */
export function moduleSentence(module: Module, wiki: Wiki): Inline[] {
	const { codebase } = wiki;
	const [own] = sentences(modulePurpose(module, wiki)?.words ?? []);
	if (own) return own;
	const main = mainWords(module, wiki);
	const parts = [
		duties(module, codebase),
		...(main ? [main] : [wayInWords(module, wiki), childNames(module, codebase)]),
	];
	return parts
		.filter(({ length }) => length > 0)
		.flatMap((part, index) => (index > 0 ? [' ', ...part] : part));
}

/** What it does for the system as a whole, as far as the facts show it. */
export function duties({ id, allFiles: files }: Module, codebase: Codebase): Inline[] {
	const paths = new Set(files.map(({ path }) => path));
	const started = programsOf(codebase).find(({ kind, entry }) => kind !== 'library' && paths.has(entry.path));
	const handled = (kind: 'routes' | 'jobs') =>
		sum(files, ({ path }) => handlersByFile(codebase)[kind].get(path)?.length ?? 0);
	const declared = detailsIn(files, 'tables').length;
	const used = unique(detailsIn(files, 'tableAccesses').map(({ table }) => table));
	const others = linksToOutside([{ id, files }], codebase).systems.filter(({ kind, isHost, uses }) =>
		// One request in a large module is a detail.
		isHost
			? uses.filter(({ path }) => paths.has(path)).length >= files.length * MAIN_DUTY
			: kind !== 'database' || declared + used.length === 0,
	);
	const count = (verb: string, number: number, noun: string) =>
		number > 0 ? [`${verb} ${counted(number, noun)}`] : [];
	const said = [
		...(started ? [`starts the ${started.kind}`] : []),
		...count('serves', handled('routes'), 'route'),
		...count(
			'calls',
			unique(
				detailsIn(files, 'requests').flatMap(({ route }) => (route ? `${route.method} ${route.path}` : [])),
			).length,
			'route',
		),
		...count('runs', handled('jobs'), 'scheduled job'),
		...count('declares', declared, 'table'),
		...(declared > 0 ? [] : count('uses', used.length, 'table')),
		...(others.length > 0
			? [
					`talks to ${others
						.slice(0, MAX_SYSTEMS)
						.map(({ name }) => name)
						.join(' and ')}`,
				]
			: []),
	].join(', ');
	return said ? [`${said.charAt(0).toUpperCase()}${said.slice(1)}.`] : [];
}

/** The words on its most central file, or on the module that has it, where that is much of it. */
function mainWords({ allFiles, children }: Module, wiki: Wiki): Inline[] | undefined {
	const { codebase } = wiki;
	const named = (name: string, purpose?: Purpose) => {
		const [first] = sentences(purpose?.words ?? []);
		return first && plainText(first).split(' ').length >= FEWEST_WORDS
			? [code(name), ': ', ...first]
			: undefined;
	};
	const [file] = centralFiles(codebase, allFiles);
	const child = children.find(
		(own) => file && own.allFiles.includes(file) && own.allFiles.length * 3 > allFiles.length,
	);
	return (
		(child && named(child.name, modulePurpose(child, wiki))) ??
		(file && children.length < 3 ? named(nameOf(file.path), filePurpose(file, codebase)) : undefined)
	);
}

function wayInWords({ allFiles }: Module, wiki: Wiki): Inline[] {
	const { name = '', doc } = wayInto(allFiles, wiki)?.symbol ?? {};
	const words = ownWords(docSentence(doc), name);
	const isNamed = plainText(words).includes(name.split('.').at(-1) ?? '');
	return words.length === 0 || isNamed ? words : [code(name), ': ', ...words];
}

/** The names of folders are the project's own, and those of groups of files are ours. */
function childNames({ children }: Module, codebase: Codebase): Inline[] {
	const names = centralModules(
		children.filter((child) => hasCode(child) && !child.isGroup),
		codebase,
	).map(({ name }) => name);
	return names.length > 1 ? ['Modules: ', ...series(names, MAX_NAMED), '.'] : [];
}
