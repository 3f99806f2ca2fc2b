import { unique } from '../base/collections';
import type { Codebase } from '../codebase/codebase';
import { fileId, placeId } from '../codebase/ids';
import { centralFiles } from '../codebase/importance';
import { placeOf, type Search } from '../codebase/search/search';
import { ModelFailure } from '../model/failure';
import type { Turn } from '../model/model';
import { otherDocuments } from '../pages/parts/other-documents';
import { codeOfPlaces } from '../pages/parts/place-code';
import { repairOf } from '../pages/prompt/assignment';
import { fit } from '../pages/prompt/fit';
import { documents, listed, summary } from '../pages/prompt/material';
import { layOut } from '../pages/prompt/reading';
import { blocksFor, codeAt, firstTurn, type PassageUpdate } from '../pages/prompt/request';
import { proseOf } from '../pages/prompt/told';
import { onlyReaderChanged } from '../plan/reader-inputs';
import { MORE_MATERIAL } from '../plan/token-budget';
import type { VerifyContext } from '../verify/page-verifier';
import { type Checked, checkPassage } from '../verify/passage';
import { Repeats } from '../verify/repeats';
import type { Material } from '../wiki/material';
import { DESCRIBED } from '../wiki/page';
import { parseReply, type PageReply, type Reply } from '../wiki/reply';

const MAX_NEEDS = 6;

const MAX_HITS = 20;
const MAX_FOUND = 8;
const EVIDENCE = 1500;

interface ConversationOptions {
	context: VerifyContext;
	/** The most material in the first turn. */
	maxMaterial: number;
	ask(turns: Turn[]): Promise<string>;
	pace(): Promise<void>;
}

/** One request, with the turns for more material that its prompt allows, and one for repairs. Gives each page as checked. */
export async function runConversation(
	updates: PassageUpdate[],
	options: ConversationOptions,
): Promise<Map<string, Checked>> {
	const { context, maxMaterial } = options;
	const { codebase } = context.wiki;
	const ask = async (turns: Turn[]) => parseReply(await options.ask(turns));
	const room = Math.min(MORE_MATERIAL, maxMaterial / 2);
	let turns = [
		await firstTurn(updates, blocksFor(updates, maxMaterial, codebase, context.contents), context),
	];
	let reply = await ask(turns);
	const lookUps = updates[0]?.passage.prompt.lookUps ?? 1;
	for (let left = lookUps; left > 0 && reply.pages.length === 0 && reply.need.length > 0; left--) {
		const more = await layOut(fit(await materialsFor(reply.need, options), room), context);
		const next =
			left > 1
				? 'Write the pages of the assignment now, or ask for more.'
				: 'That is all the material there is. Write the pages of the assignment now.';
		turns = followedBy(turns, reply, `${more}\n\n${next}`);
		reply = await ask(turns);
	}
	const results = await checkAll(updates, reply.pages, context);
	const faulty = new Map([...results].filter(([, { faults }]) => faults.length > 0));
	if (faulty.size === 0) return results;

	// To mend a sentence takes the code that refutes it, and not all the material again.
	if ([...faulty.values()].every(({ prose }) => prose)) {
		const evidence = unique([...faulty.values()].flatMap((checked) => checked.evidence)).filter((id) =>
			codebase.place(id),
		);
		const own = updates.flatMap(({ passage }) => (faulty.has(passage.id) ? { passage, changed: [] } : []));
		turns = [
			await firstTurn(
				own,
				[
					fit(
						evidence.flatMap((id) => codeAt(id, codebase, EVIDENCE)),
						room,
					),
				],
				context,
			),
		];
	}
	const shown = { need: [], pages: reply.pages.filter(({ id }) => faulty.has(id)) };
	const repair = await ask(followedBy(turns, shown, repairOf(faulty))).catch((error: unknown) => {
		// The first reply stands, less what was wrong with it.
		if (!(error instanceof ModelFailure)) throw error;
	});
	if (!repair) return results;
	const pages = reply.pages.map((page) =>
		faulty.has(page.id)
			? mended(
					page,
					repair.pages.find(({ id }) => id === page.id),
				)
			: page,
	);
	for (const [id, fixed] of await checkAll(updates, pages, context)) {
		const [before, after] = [faulty.get(id)?.prose?.stamp.checks, fixed.prose?.stamp.checks];
		if (before && after) after[1] += Math.max(0, before[2] - after[2]);
		if (faulty.has(id) && after && (!before || after[2] <= before[2])) results.set(id, fixed);
	}
	return results;
}

const followedBy = (turns: Turn[], reply: Reply, text: string): Turn[] => [
	...turns,
	{ role: 'assistant', text: JSON.stringify(reply) },
	{ role: 'user', text },
];

/** A page with what its repair gives again. */
function mended(page: PageReply, repair?: PageReply): PageReply {
	if (!repair) return page;
	const merged = <Item extends { id: string }>(old: Item[], given: Item[]) => [
		...old.filter(({ id }) => !given.some((own) => own.id === id)),
		...given,
	];
	const isRedrawn = (part: string) =>
		repair.parts.some(
			({ id, text }) =>
				id === part && (!text.includes('[[diagram]]') || repair.diagrams.some((own) => own.part === part)),
		);
	return {
		...page,
		title: repair.title || page.title,
		summary: repair.summary || page.summary,
		parts: merged(page.parts, repair.parts),
		described: merged(page.described, repair.described),
		diagrams: [
			...page.diagrams.filter(
				({ part }) => !isRedrawn(part) && !repair.diagrams.some((own) => own.part === part),
			),
			...repair.diagrams,
		],
		traits: [...repair.traits, ...page.traits],
		concepts: repair.concepts.length > 0 ? repair.concepts : page.concepts,
		outsideNames: [...page.outsideNames, ...repair.outsideNames],
	};
}

/** In order, so that of two pages which tell one fact, the first keeps it. */
async function checkAll(
	updates: PassageUpdate[],
	pages: PageReply[],
	context: VerifyContext,
): Promise<Map<string, Checked>> {
	const results = new Map<string, Checked>();
	const said = new Repeats();
	const earlier = unique(
		updates.flatMap(({ passage, previous }) => (previous ? [] : (passage.earlier ?? []))),
	);
	for (const id of earlier.filter((own) => !updates.some(({ passage }) => passage.id === own)))
		said.add(id, proseOf(id, context.contents));
	for (const { passage, previous, changed } of updates) {
		const page = pages.find(({ id }) => id === passage.id);
		if (!page) continue;
		if (onlyReaderChanged(passage, changed)) page.summaryChanged = false;
		const checked = await checkPassage(passage, page, previous, context, said);
		results.set(passage.id, checked);
		if (passage.earlier)
			said.add(
				passage.id,
				Object.entries(checked.prose?.parts ?? {}).flatMap(([id, blocks]) =>
					id === DESCRIBED ? [] : blocks,
				),
			);
	}
	return results;
}

async function materialsFor(needs: string[], options: ConversationOptions): Promise<Material[]> {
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

async function search(word: string, options: ConversationOptions): Promise<Material[]> {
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
