import { fileId } from '../codebase/ids';
import { centralFiles } from '../codebase/importance';
import { ModelFailure } from '../model/failure';
import type { Turn } from '../model/model';
import { repairOf } from '../pages/prompt/assignment';
import { listed, summary } from '../pages/prompt/material';
import { fit, layOut } from '../pages/prompt/reading';
import { codeAt, type PassageUpdate, requestText } from '../pages/prompt/request';
import { onlyReaderChanged } from '../plan/reader-inputs';
import type { VerifyContext } from '../verify/page-verifier';
import { type Checked, checkPassage } from '../verify/passage';
import type { Material } from '../wiki/material';
import { parseReply, type Reply } from '../wiki/reply';

const MAX_NEEDS = 6;
const MORE_MATERIAL = 8000;
const MAX_HITS = 20;

interface ConversationOptions {
	context: VerifyContext;
	/** The most material in the first turn. */
	maxMaterial: number;
	ask(turns: Turn[]): Promise<string>;
	pace(): Promise<void>;
}

/** One request, with at most one turn for more material and one for repairs. Gives each page as checked. */
export async function runConversation(
	updates: PassageUpdate[],
	options: ConversationOptions,
): Promise<Map<string, Checked>> {
	const { context, maxMaterial } = options;
	let turns: Turn[] = [];
	const send = async (text: string): Promise<Reply> => {
		const asked: Turn[] = [...turns, { role: 'user', text }];
		const answer = await options.ask(asked);
		turns = [...asked, { role: 'assistant', text: answer }];
		return parseReply(answer);
	};

	let reply = await send(await requestText(updates, maxMaterial, context));
	if (reply.pages.length === 0 && reply.need.length > 0) {
		const more = await layOut(
			fit(await materialsFor(reply.need, options), Math.min(MORE_MATERIAL, maxMaterial / 2)),
			context,
		);
		reply = await send(
			`${more}\n\nThat is all the material there is. Write the pages of the assignment now.`,
		);
	}
	const results = await checkAll(updates, reply, context);
	const faults = new Map(
		[...results].flatMap(([id, checked]) =>
			checked.faults.length > 0 ? [[id, checked.faults] as const] : [],
		),
	);
	if (faults.size === 0) return results;

	const repair = await send(repairOf(faults)).catch((error: unknown) => {
		// The first reply stands, less what was wrong with it.
		if (!(error instanceof ModelFailure)) throw error;
	});
	if (!repair) return results;
	const faulty = updates.filter(({ passage }) => faults.has(passage.id));
	for (const [id, fixed] of await checkAll(faulty, repair, context)) {
		const [before, after] = [results.get(id)?.prose?.stamp.checks, fixed.prose?.stamp.checks];
		if (before && after) after[1] += Math.max(0, before[2] - after[2]);
		if (after && (!before || after[2] <= before[2])) results.set(id, fixed);
	}
	return results;
}

async function checkAll(
	updates: PassageUpdate[],
	reply: Reply,
	context: VerifyContext,
): Promise<Map<string, Checked>> {
	const results = new Map<string, Checked>();
	for (const { passage, previous, changed } of updates) {
		const page = reply.pages.find(({ id }) => id === passage.id);
		if (page && onlyReaderChanged(passage, changed)) page.summaryChanged = false;
		if (page) results.set(passage.id, await checkPassage(passage, page, previous, context));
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
		else if (id && wiki.codebase.place(id)) materials.push(...codeAt(id, wiki.codebase, share));
		else materials.push(...(id ? [summary(id)] : listed('Not in the source code', [need])));
	}
	return materials;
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
