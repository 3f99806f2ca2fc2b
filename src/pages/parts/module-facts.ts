import { groupBy, rankBy, sum, unique } from '../../base/collections';
import { counted } from '../../base/plural';
import { fileId, packageId, symbolId } from '../../codebase/ids';
import { centralFiles } from '../../codebase/importance';
import type { Module } from '../../codebase/modules/module-tree';
import { isTopLevel } from '../../codebase/symbols';
import type { FileFacts } from '../../facts/facts';
import { docSentence } from '../../render/doc-comment';
import { type Block, code, type Inline, list, reference, series, table } from '../../render/document';
import type { View } from '../../wiki/page';
import type { Wiki } from '../../wiki/wiki';
import { labelled, references } from '../sections';
import { codes, shortTable } from './detail-tables';
import { fileSentence } from './file-facts';

const PACKAGE_FILE = /(^|\/)(__init__|index|mod|lib|doc|package-info)\.\w+$/;

export const sizeOfFiles = (files: readonly FileFacts[]): string =>
	`${counted(files.length, 'file')}, ${counted(
		sum(files, (file) => file.lines),
		'line',
	)}`;

/** The doc comment that a language keeps for the whole folder. */
export function moduleDoc(module: Module): string | undefined {
	return module.files.find((file) => file.doc && PACKAGE_FILE.test(file.path))?.doc;
}

export function moduleSentence(module: Module, { codebase }: Wiki): Inline[] {
	const doc = docSentence(moduleDoc(module));
	if (doc.length > 0) return doc;
	const central = centralFiles(
		module.allFiles.filter((file) => !file.hasNoCode),
		codebase,
	).slice(0, 3);
	if (central.length === 0) return ['Holds only re-exports and empty files.'];
	const verb = central.length < module.allFiles.length ? 'Centres on ' : 'Holds ';
	return [verb, ...references(central.map(({ path }) => fileId(path))), '.'];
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
		codes(
			codebase.testedBy(file.path).map((path) => path.split('/').at(-1) ?? path),
			2,
		),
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

/** The modules that own `reach(file)` for the files of this one, the most linked first. */
export function neighbours(
	module: Module,
	{ modules }: Wiki,
	reach: (path: string) => readonly string[],
): Module[] {
	const own = new Set(module.allFiles.map((file) => file.path));
	const reached = module.allFiles.flatMap(({ path }) => reach(path).filter((other) => !own.has(other)));
	return rankBy(
		groupBy(reached, (path) => modules.of(path)),
		([, paths]) => paths.length,
	).flatMap(([owner]) => owner ?? []);
}

export function moduleLinks(module: Module, wiki: Wiki): Block[] {
	const { codebase } = wiki;
	// Many folders share a name, so a neighbour is shown by its path.
	const named = (modules: Module[]) =>
		series(
			modules.map(({ id, folder, isGroup }) => reference(id, isGroup || !folder ? undefined : folder)),
			15,
		);
	const packages = unique(module.allFiles.flatMap(({ path }) => codebase.packagesOf(path)));
	return list([
		...labelled('Uses', named(neighbours(module, wiki, (path) => codebase.uses(path)))),
		...labelled('Used by', named(neighbours(module, wiki, (path) => codebase.usedBy(path)))),
		...labelled(
			'Packages',
			references(
				packages.map(({ name }) => packageId(name)),
				20,
			),
		),
	]);
}
