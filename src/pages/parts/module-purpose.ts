import { findMap, groupBy, unique } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import { counted } from '../../base/plural';
import { folderOf, inside, nameOf } from '../../base/vault-path';
import type { Codebase } from '../../codebase/codebase';
import { centralFiles, centralModules } from '../../codebase/importance';
import { linksToOutside } from '../../codebase/links';
import { hasCode, type Module } from '../../codebase/modules/module-tree';
import { packageFinder, programsOf } from '../../codebase/programs';

import { docParagraph, ownWords } from '../../render/doc-comment';
import { code, type Inline, series } from '../../render/document';
import { plainText, sentences } from '../../render/walk';
import { detailsIn } from './detail-tables';
import { entryIn, filePurpose, MAX_SENTENCES, type Purpose } from './file-purpose';
import { readmeParagraph } from './readme-opening';

const PACKAGE_FILE = /(^|\/)(__init__|index|mod|lib|doc|package-info)\.\w+$/;
const README_OPENING = 3000;
const MAX_NAMED = 6;
const MAX_SYSTEMS = 2;
/** A shorter comment on a file's main symbol is a remark, and no purpose. */
const FEWEST_WORDS = 5;
/** A word or two that heads a paragraph is seldom the name of a folder. */
const isPath = (folder: string) => /[/_-]/.test(folder);

const documentsByFolder = memoizeWeakly(({ facts }: Codebase) =>
	groupBy(facts.project.documents, ({ path }) => folderOf(path)),
);

/** What its authors say of a whole folder: in an architecture note, a package comment, a manifest or its README. */
export function modulePurpose(module: Module, codebase: Codebase): Purpose | undefined {
	if (module.isGroup) return undefined;
	const { documents, manifests } = codebase.facts.project;
	const owner = packageFinder(codebase)(inside(module.folder, '.'));
	// A package often keeps all its code in `src`.
	const isPackage =
		owner !== '' &&
		/^(\/(src|lib)(\/.*)?)?$/.test(module.folder.slice(owner.length)) &&
		isAllOf(owner, module, codebase);
	const folder = isPackage ? owner : module.folder;
	if (folder === '') return undefined;
	const from = (inlines: Inline[], path?: string): Purpose | undefined => {
		const words = ownWords(sentences(inlines).slice(0, MAX_SENTENCES).flat(), folder);
		return words.length > 0 ? { words, place: path === undefined ? undefined : { path } } : undefined;
	};
	const listing = documents.filter(
		({ kind, path, text }) =>
			(kind === 'design' || (folderOf(path) === folderOf(folder) && text.includes(`${nameOf(folder)}/`))) &&
			isPath(folder) &&
			text.includes(nameOf(folder)),
	);
	const packageFiles = module.allFiles.filter(
		({ path, doc = '' }) =>
			[module.folder, inside(folder, 'src')].includes(folderOf(path)) &&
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

/** But for a build script or two. */
function isAllOf(owner: string, { folder }: Module, codebase: Codebase): boolean {
	const files = filesByPackage(codebase).get(owner) ?? [];
	return files.filter(({ path }) => path.startsWith(`${folder}/`)).length * 10 >= files.length * 7;
}

/** One line on a module, in its authors' words where there are any, and else what it is seen to do and hold. */
export function moduleSentence(module: Module, codebase: Codebase): Inline[] {
	const [own] = sentences(modulePurpose(module, codebase)?.words ?? []);
	if (own) return own;
	const parts = [duties(module, codebase), mainWords(module, codebase) ?? childNames(module, codebase)];
	return parts
		.filter(({ length }) => length > 0)
		.flatMap((part, index) => (index > 0 ? [' ', ...part] : part));
}

/** What it does for the system as a whole, as far as the facts show it. */
export function duties({ id, allFiles: files }: Module, codebase: Codebase): Inline[] {
	const own = new Set(files);
	const started = unique(
		programsOf(codebase).flatMap(({ kind, entry }) => (kind !== 'library' && own.has(entry) ? kind : [])),
	);
	const declared = detailsIn(files, 'tables').length;
	const used = unique(detailsIn(files, 'tableAccesses').map(({ table }) => table));
	const others = linksToOutside([{ id, files }], codebase).systems.filter(
		({ kind }) => kind !== 'database' || declared + used.length === 0,
	);
	const count = (verb: string, number: number, noun: string) =>
		number > 0 ? [`${verb} ${counted(number, noun)}`] : [];
	const said = [
		...started.slice(0, 1).map((kind) => `starts the ${kind}`),
		...count('serves', detailsIn(files, 'routes').length, 'route'),
		...count(
			'calls',
			unique(
				detailsIn(files, 'requests').flatMap(({ route }) => (route ? `${route.method} ${route.path}` : [])),
			).length,
			'route',
		),
		...count('schedules', detailsIn(files, 'jobs').length, 'job'),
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
function mainWords({ allFiles, children }: Module, codebase: Codebase): Inline[] | undefined {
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
		(child && named(child.name, modulePurpose(child, codebase))) ??
		(file && children.length < 3 ? named(nameOf(file.path), filePurpose(file, codebase)) : undefined)
	);
}

/** The names of folders are the project's own, and those of groups of files are ours. */
function childNames({ children }: Module, codebase: Codebase): Inline[] {
	const names = centralModules(
		children.filter((child) => hasCode(child) && !child.isGroup),
		codebase,
	).map(({ name }) => name);
	return names.length > 1 ? ['Modules: ', ...series(names, MAX_NAMED), '.'] : [];
}
