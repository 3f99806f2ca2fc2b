import { groupBy, rankBy, unique } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import { counted } from '../../base/plural';
import { folderOf } from '../../base/vault-path';
import { fileId, placeId } from '../../codebase/ids';
import { keyTypes, wayInto } from '../../codebase/importance';
import type { Link } from '../../codebase/links';
import { lineage, type Module } from '../../codebase/modules/module-tree';
import { stepsOf } from '../../codebase/trace';
import { docSentence } from '../../render/doc-comment';
import {
	type Block,
	type Inline,
	list,
	reference,
	series,
	sourceFolder,
	sourceLink,
	strong,
} from '../../render/document';
import { foldedTable } from '../../render/folding';
import { pageId } from '../../wiki/ids';
import type { Wiki } from '../../wiki/wiki';
import { labelled, references } from '../sections';
import { mainBoxes, mainLinks } from './dependency-diagram';
import { linkCell, sizeOfFiles } from './module-facts';

const KEY_TYPES = 5;
const MAX_FOLDERS = 5;
const MAX_PAIRS = 5;
const SHOWN_LINKS = 6;

/** It is a box of the overview's diagram. */
export const isMainPart = ({ id }: Module, wiki: Wiki): boolean =>
	mainBoxes(wiki).some((box) => box.id === id);

const filesByFolder = memoizeWeakly(({ codebase }: Wiki) =>
	groupBy(codebase.files, ({ path }) => folderOf(path)),
);

/** The folders that it covers, and where the rest of their files are. */
export function coverage(module: Module, wiki: Wiki): Inline[] {
	const { allFiles, isGroup } = module;
	const own = new Set(allFiles);
	const folders = isGroup ? wiki.modules.foldersOf(module).map(({ folder }) => folder) : [module.folder];
	const places = series(
		folders.map((folder) => sourceLink(sourceFolder(folder), folder ? `${folder}/` : 'the top folder')),
		MAX_FOLDERS,
	);
	const depth = lineage(module).length - 1;
	const rest = unique(allFiles.map(({ path }) => folderOf(path)))
		.flatMap((folder) => filesByFolder(wiki).get(folder) ?? [])
		.flatMap((file) => {
			const owner = own.has(file) ? undefined : wiki.modules.of(file.path);
			return owner ? (lineage(owner)[depth] ?? owner).id : [];
		});
	const others = rankBy(groupBy(rest, String), ([, { length }]) => length).map(([id]) => id);
	return [
		`${sizeOfFiles(allFiles)}, in `,
		...places,
		...(others.length > 0 ? ['. Other files there belong to ', ...references(others, MAX_FOLDERS)] : []),
		'.',
	];
}

/** Its way in, the flows that cross it, and its key types. */
export function whereToStart({ allFiles }: Module, wiki: Wiki): Block[] {
	const { codebase, flows } = wiki;
	const own = new Set(allFiles);
	const start = allFiles.length > 1 ? wayInto(allFiles, wiki) : undefined;
	const crossing = flows.filter(({ trace }) => stepsOf(trace).some(({ file }) => own.has(file)));
	const types = keyTypes(allFiles, codebase).slice(0, KEY_TYPES);
	const withDoc = (id: string, doc?: string) => {
		const words = docSentence(doc);
		return [reference(id), ...(words.length > 0 ? ['. ', ...words] : [])];
	};
	const items = [
		...labelled('Way in', start ? withDoc(placeId(start), start.symbol?.doc) : []),
		...labelled(
			'Flows that cross it',
			series(crossing.map(({ title }) => reference(pageId('flows'), title))),
		),
	].map((item): Block[] => [{ type: 'paragraph', children: item }]);
	if (types.length > 0)
		items.push([
			{ type: 'paragraph', children: [strong('Key types:')] },
			...list(types.map((type) => withDoc(placeId(type), type.symbol.doc))),
		]);
	return items.length > 0 ? [{ type: 'list', ordered: false, items }] : [];
}

export function neighbourTable({ id }: Module, wiki: Wiki): Block[] {
	const links = rankBy(mainLinks(wiki), ({ weight }) => weight);
	const row = (link: Link) => [
		link.from === id ? ['Uses ', reference(link.to)] : ['Used by ', reference(link.from)],
		linkCell(link),
	];
	const own = links.filter(({ from, to }) => from === id || to === id);
	return foldedTable(['Neighbour', 'Through'], own.map(row), SHOWN_LINKS);
}

/** Where its usual changes go. */
export function changedTogether({ allFiles }: Module, { facts, codebase }: Wiki): Block[] {
	const own = new Set(allFiles.map(({ path }) => path));
	const pairs = (facts.history?.together ?? []).filter(
		({ paths }) =>
			paths.some((path) => own.has(path)) && paths.every((path) => codebase.file(path)?.isTest === false),
	);
	return list(
		pairs
			.slice(0, MAX_PAIRS)
			.map(({ paths: [first, second], commits }) => [
				reference(fileId(first)),
				' with ',
				reference(fileId(second)),
				`, in ${counted(commits, 'commit')}`,
			]),
	);
}
