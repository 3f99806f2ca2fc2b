import { groupBy, rankBy, unique } from '../../base/collections';
import { counted } from '../../base/plural';
import { nameOf } from '../../base/vault-path';
import { linesOf, type Place } from '../../codebase/codebase';
import { fileId, packageId, placeId, symbolId } from '../../codebase/ids';
import { centralFiles, wayInto } from '../../codebase/importance';
import type { Box, Link } from '../../codebase/links';
import type { Module } from '../../codebase/modules/module-tree';
import { isTopLevel } from '../../codebase/symbols';
import type { FileFacts } from '../../facts/facts';
import { docSentence } from '../../render/doc-comment';
import { type Block, code, type Inline, reference, series } from '../../render/document';
import { foldedSeries, foldedTable } from '../../render/folding';
import type { View } from '../../wiki/page';
import type { Wiki } from '../../wiki/wiki';

import { codes, shortTable } from './detail-tables';
import { fileSentence } from './file-facts';
import { moduleSentence } from './module-purpose';

const LINK_SYMBOLS = 3;
const LONG_NAME = 20;

export function sizeOfFiles(files: readonly FileFacts[]): string {
	return `${counted(files.length, 'file')}, ${counted(linesOf(files), 'line')}`;
}

/** In the given order, each with where to start reading it. */
export function moduleTable(heading: string, boxes: readonly Box[], wiki: Wiki, view: View): Block[] {
	const { codebase } = wiki;
	const rows = boxes.map(({ id, files }) => {
		const [module, start] = [wiki.modules.get(id), wayInto(files, wiki)];
		const words = module
			? moduleSentence(module, wiki)
			: files.flatMap((file) => fileSentence(file, codebase));
		return [[reference(id)], view.sentence(id) ?? words, start ? [shortReference(start)] : []];
	});
	return foldedTable([heading, 'What it is for', 'Start at'], rows);
}

/** A long name would take the width of a table from its sentences. */
function shortReference(place: Place): Inline {
	const name = place.symbol?.name ?? '';
	return reference(placeId(place), name.length > LONG_NAME ? name.split('.').at(-1) : undefined);
}

/** What a link stands for: its routes or events, and the main symbols. */
export function linkCell({ label, symbols, isRemote }: Link): Inline[] {
	const used = symbols.slice(0, LINK_SYMBOLS).map(({ path, name }) => reference(symbolId(path, name)));
	return series([...(isRemote || used.length === 0 ? [label] : []), ...used]);
}

export function fileTable(files: FileFacts[], { codebase }: Wiki, view: View): Block[] {
	const rows = centralFiles(codebase, files).map((file) => [
		[reference(fileId(file.path))],
		view.sentence(fileId(file.path)) ?? fileSentence(file, codebase),
		[String(file.lines)],
		codes(codebase.testedBy(file.path).map(nameOf), 2),
	]);
	return foldedTable(['File', 'What it does', 'Lines', 'Tested in'], rows);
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
		({ file, symbol, users }) => [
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
	const named = (link: 'uses' | 'usedBy') => neighbours(module, wiki, link).map(moduleReference);
	const packages = unique(module.allFiles.flatMap(({ path }) => wiki.codebase.packagesOf(path)));
	return foldedSeries([
		['Uses', named('uses')],
		['Used by', named('usedBy')],
		['Packages', packages.map(({ name }) => reference(packageId(name)))],
	]);
}
