// The notes that are written first, and what every later writer is given of them and of the code.

import { unique, sum } from '../base/collections';
import { memoizeWeakly } from '../base/memoize';
import { fileId } from '../codebase/ids';
import { centralModules, keyFiles } from '../codebase/importance';
import { type Module, lineage, hasCode } from '../codebase/modules/module-tree';
import { productFiles } from '../codebase/roles';
import { tokensIn } from '../model/usage';
import { pageId } from '../wiki/ids';
import type { Material } from '../wiki/material';
import type { Wiki } from '../wiki/wiki';
import { mainCode } from './central-code';
import { mainBoxes } from './parts/dependency-diagram';
import { hasNote } from './parts/file-facts';

export const FLOWS = pageId('flows');

/** In tokens: a share of the product's code, between two limits. */
const CORE = { share: 0.25, least: 3000, most: 14_000 };
const TOLD = { share: 0.12, least: 600, most: 8000 };
const TOLD_FILES = 24;

/** The subsystems of the product, the most central first. In a wiki of folders: the overview's parts and those above them. */
export const essentialModules = memoizeWeakly((wiki: Wiki): Module[] => {
	const { modules, codebase } = wiki;
	const parts = mainBoxes(wiki).flatMap(
		({ id, files }) => modules.get(id) ?? files.flatMap(({ path }) => modules.of(path) ?? []),
	);
	return centralModules(unique(parts.flatMap(lineage)).filter(hasCode), codebase);
});

export const essentialIds = (wiki: Wiki): string[] => [...essentialModules(wiki).map(({ id }) => id), FLOWS];

export const productTokens = memoizeWeakly(({ codebase }: Wiki) =>
	tokensIn(sum(productFiles(codebase), ({ characters }) => characters)),
);

function limit({ share, least, most }: typeof CORE, wiki: Wiki): number {
	return Math.round(Math.min(most, Math.max(least, productTokens(wiki) * share)));
}

/** The central code of the whole project. */
export const coreCode = memoizeWeakly((wiki: Wiki): Material[] =>
	mainCode(productFiles(wiki.codebase), limit(CORE, wiki), wiki),
);

/** The files whose notes a writer on the whole project waits for. */
export const centralNotes = memoizeWeakly((wiki: Wiki): string[] =>
	keyFiles(wiki.codebase)
		.filter((file) => hasNote(file, wiki))
		.slice(0, TOLD_FILES)
		.map(({ path }) => fileId(path)),
);

/** For a note that is written after the essentials and the files: the central code, and what those have said. */
export const projectBackground = memoizeWeakly((wiki: Wiki): Material[][] => [
	coreCode(wiki),
	[
		{ type: 'told', ids: essentialIds(wiki), tokens: limit(TOLD, wiki) },
		{ type: 'told', ids: centralNotes(wiki), tokens: limit(TOLD, wiki) },
	],
]);
