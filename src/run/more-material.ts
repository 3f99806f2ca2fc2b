import type { Codebase } from '../codebase/codebase';
import { fileId, placeId } from '../codebase/ids';
import { centralFiles } from '../codebase/importance';
import { placeOf, type Search } from '../codebase/search/search';
import { otherDocuments } from '../pages/parts/other-documents';
import { codeOfPlaces } from '../pages/parts/place-code';
import { fit } from '../pages/prompt/fit';
import { documents, listed, summary } from '../pages/prompt/material';
import { layOut } from '../pages/prompt/reading';
import { codeAt } from '../pages/prompt/request';
import { MORE_MATERIAL } from '../plan/token-budget';
import type { VerifyContext } from '../verify/page-verifier';
import type { Material } from '../wiki/material';

const MAX_NEEDS = 6;
const MAX_HITS = 20;
const MAX_FOUND = 8;

interface Reader {
	context: VerifyContext;
	pace(): Promise<void>;
}

/** What a reply asks for under `need`, as the writer sees it. `room` is in tokens. */
export async function moreMaterial(needs: string[], room: number, options: Reader): Promise<string> {
	return layOut(fit(await materialsFor(needs, options), room), options.context);
}

async function materialsFor(needs: string[], options: Reader): Promise<Material[]> {
	const { names, wiki } = options.context;
	const materials: Material[] = [];
	const share = Math.min(MORE_MATERIAL, (MORE_MATERIAL * 2) / Math.min(needs.length, MAX_NEEDS));
	for (const need of needs.slice(0, MAX_NEEDS).map((text) => text.replace(/^\[\[|\]\]$/g, ''))) {
		const id = names.resolve(need)?.id;
		if (need.startsWith('search:'))
			materials.push(...(await search(need.slice('search:'.length).trim(), options)));
		else if (need.startsWith('find:') && wiki.search)
			materials.push(...found(need.slice('find:'.length), wiki.search, share, wiki.codebase));
		else if (id && wiki.codebase.place(id)) materials.push(...codeAt(id, wiki.codebase, share));
		else if (otherDocuments(wiki).includes(need)) materials.push(...documents([need], share * 3));
		else materials.push(...(id ? [summary(id)] : listed('Not among the files that may be sent', [need])));
	}
	return materials;
}

/** The best places for some words, and the code of the first few. */
function found(words: string, index: Search, tokens: number, codebase: Codebase): Material[] {
	const places = index.find(words, true).slice(0, MAX_FOUND).map(placeOf);
	return [
		...listed(`Best places for "${words.trim()}"`, places.length > 0 ? places.map(placeId) : ['None.']),
		...codeOfPlaces(places.slice(0, MAX_FOUND / 2), tokens, codebase),
	];
}

async function search(word: string, options: Reader): Promise<Material[]> {
	const { wiki, source } = options.context;
	const { codebase } = wiki;
	const hits: string[] = [];
	for (const { path } of [...centralFiles(codebase), ...codebase.tests]) {
		for (const [index, line] of (await source.of(path)).entries()) {
			if (line.includes(word)) hits.push(`${fileId(path)} line ${index + 1}: ${line.trim().slice(0, 200)}`);
		}
		if (hits.length > MAX_HITS) break;
		await options.pace();
	}
	const shown = hits.length > MAX_HITS ? [...hits.slice(0, MAX_HITS), '… and more'] : hits;
	return listed(`Lines that hold "${word}"`, shown.length > 0 ? shown : ['None.']);
}
