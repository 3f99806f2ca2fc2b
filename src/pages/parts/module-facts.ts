import { groupBy, rankBy, sum, unique } from '../../base/collections';
import { counted } from '../../base/plural';
import { nameOf } from '../../base/vault-path';
import { fileId, packageId, symbolId } from '../../codebase/ids';
import { centralFiles } from '../../codebase/importance';
import type { Module } from '../../codebase/modules/module-tree';
import { isTopLevel } from '../../codebase/symbols';
import type { FileFacts } from '../../facts/facts';
import { docSentence } from '../../render/doc-comment';
import { type Block, code, type Inline, list, reference, series, table } from '../../render/document';
import type { View } from '../../wiki/page';
import type { Wiki } from '../../wiki/wiki';
import { fileReferences, labelled, references } from '../sections';
import { codes, shortTable } from './detail-tables';
import { fileSentence } from './file-facts';

const PACKAGE_FILE = /(^|\/)(__init__|index|mod|lib|doc|package-info)\.\w+$/;

export function sizeOfFiles(files: readonly FileFacts[]): string {
	const lines = sum(files, (file) => file.lines);
	return `${counted(files.length, 'file')}, ${counted(lines, 'line')}`;
}

/** The doc comment that a language keeps for the whole folder. */
export function moduleDoc(module: Module): string | undefined {
	return module.files.find((file) => file.doc && PACKAGE_FILE.test(file.path))?.doc;
}

export function moduleSentence(module: Module, { codebase }: Wiki): Inline[] {
	const doc = docSentence(moduleDoc(module));
	if (doc.length > 0) return doc;
	const central = centralFiles(
		codebase,
		module.allFiles.filter((file) => !file.hasNoCode),
	).slice(0, 3);
	if (central.length === 0) return ['Holds only re-exports and empty files.'];
	const verb = central.length < module.allFiles.length ? 'Centres on ' : 'Holds ';
	return [verb, ...fileReferences(central), '.'];
}

export function moduleTable(modules: Module[], wiki: Wiki, view: View): Block[] {
	const rows = modules.map((module) => [
		[reference(module.id)],
		view.sentence(module.id) ?? moduleSentence(module, wiki),
		[sizeOfFiles(module.allFiles)],
	]);
	return table(['Module', 'What it does', 'Size'], rows);
}

export function fileTable(files: FileFacts[], { codebase }: Wiki, view: View): Block[] {
	const rows = files.map((file) => [
		[reference(fileId(file.path))],
		view.sentence(fileId(file.path)) ?? fileSentence(file, codebase),
		[String(file.lines)],
		codes(codebase.testedBy(file.path).map(nameOf), 2),
	]);
	return table(['File', 'What it does', 'Lines', 'Tested in'], rows);
}

/** The public symbols of `files`, those with the most users outside `inside` first. */
export function surfaceTable(
	files: FileFacts[],
	inside: FileFacts[],
	{ codebase }: Wiki,
	most: number,
): Block[] {
	const own = new Set(inside.map((file) => file.path));
	const symbols = files.flatMap((file) =>
		file.symbols
			.filter((symbol) => symbol.visibility === 'public' && isTopLevel(symbol))
			.map((symbol) => ({
				file,
				symbol,
				users: codebase.usersOf(file.path, symbol.name).filter((path) => !own.has(path)).length,
			})),
	);
	const rows = rankBy(symbols, ({ users, symbol }) => users + (symbol.doc ? 0.5 : 0)).map(
		({ file, symbol, users }, index) =>
			index >= most
				? []
				: [
						[reference(symbolId(file.path, symbol.name))],
						[code(symbol.signature)],
						docSentence(symbol.doc),
						users > 0 ? [counted(users, 'file')] : [],
					],
	);
	return shortTable(['Name', 'Signature', 'Doc comment', 'Used outside by'], rows, most);
}

/** The modules that this one uses, or is used by, the most linked first. */
export function neighbours(module: Module, { modules, codebase }: Wiki, link: 'uses' | 'usedBy'): Module[] {
	const own = new Set(module.allFiles.map((file) => file.path));
	const reached = module.allFiles.flatMap(({ path }) =>
		codebase[link](path).filter((other) => !own.has(other)),
	);
	return rankBy(
		groupBy(reached, (path) => modules.of(path)),
		([, paths]) => paths.length,
	).flatMap(([owner]) => owner ?? []);
}

/** Many folders share a name, so it is shown by its path. */
export const moduleReference = ({ id, folder, isGroup }: Module): Inline =>
	reference(id, isGroup || !folder ? undefined : folder);

export function moduleLinks(module: Module, wiki: Wiki): Block[] {
	const { codebase } = wiki;
	const named = (link: 'uses' | 'usedBy') => series(neighbours(module, wiki, link).map(moduleReference), 15);
	const packages = unique(module.allFiles.flatMap(({ path }) => codebase.packagesOf(path)));
	const packageIds = packages.map(({ name }) => packageId(name));
	return list([
		...labelled('Uses', named('uses')),
		...labelled('Used by', named('usedBy')),
		...labelled('Packages', references(packageIds, 20)),
	]);
}
