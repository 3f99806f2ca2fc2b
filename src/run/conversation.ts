import { ModelFailure } from '../model/failure';
import type { Turn } from '../model/model';
import { listed, type Material, summary } from '../pages/prompt/material';
import { repairOf } from '../pages/prompt/assignment';
import { type Desk, fit, layOut } from '../pages/prompt/reading';
import { parseReply, type Reply } from '../wiki/reply';
import { codeAt, type Order, requestText } from '../pages/prompt/request';
import { fileId } from '../wiki/ids';
import { isOnlyRetold } from '../plan/wishes';
import type { Ground } from '../verify/inquiry';
import { type Checked, checkPassage } from '../verify/passage';

const MOST_NEEDS = 6;
const MORE_MATERIAL = 8000;
const MOST_HITS = 20;

export interface Setting {
	desk: Desk;
	ground: Ground;
	/** The most material in the first turn. */
	window: number;
	ask(turns: Turn[]): Promise<string>;
	pace(): Promise<void>;
}

/** One request, with at most one turn for more material and one for repairs. Gives each page as checked. */
export async function converse(orders: Order[], setting: Setting): Promise<Map<string, Checked>> {
	const { desk, ground, window } = setting;
	let turns: Turn[] = [];
	const say = async (text: string): Promise<Reply> => {
		const asked: Turn[] = [...turns, { role: 'user', text }];
		const answer = await setting.ask(asked);
		turns = [...asked, { role: 'assistant', text: answer }];
		return parseReply(answer);
	};

	let reply = await say(await requestText(orders, window, desk, ground.excerpts));
	if (reply.pages.length === 0 && reply.need.length > 0) {
		const more = await layOut(
			fit(await materialsFor(reply.need, setting), Math.min(MORE_MATERIAL, window / 2)),
			desk,
		);
		reply = await say(`${more}\n\nThat is all the material there is. Write the pages of the assignment now.`);
	}
	const results = await checkAll(orders, reply, ground);
	const faults = new Map(
		[...results].flatMap(([id, checked]) =>
			checked.faults.length > 0 ? [[id, checked.faults] as const] : [],
		),
	);
	if (faults.size === 0) return results;

	const repair = await say(repairOf(faults)).catch((error: unknown) => {
		// The first reply stands, less what was wrong with it.
		if (!(error instanceof ModelFailure)) throw error;
	});
	for (const [id, mended] of repair
		? await checkAll(
				orders.filter(({ passage }) => faults.has(passage.id)),
				repair,
				ground,
			)
		: []) {
		const [before, after] = [results.get(id)?.prose?.stamp.checks, mended.prose?.stamp.checks];
		if (before && after) after[1] += Math.max(0, before[2] - after[2]);
		if (after && (!before || after[2] <= before[2])) results.set(id, mended);
	}
	return results;
}

async function checkAll(orders: Order[], reply: Reply, ground: Ground): Promise<Map<string, Checked>> {
	const results = new Map<string, Checked>();
	for (const { passage, previous, changed } of orders) {
		const page = reply.pages.find(({ id }) => id === passage.id);
		if (page && isOnlyRetold(passage, changed)) page.summaryChanged = false;
		if (page) results.set(passage.id, await checkPassage(passage, page, previous, ground));
	}
	return results;
}

async function materialsFor(needs: string[], setting: Setting): Promise<Material[]> {
	const { names } = setting.ground;
	const materials: Material[] = [];
	const share = Math.min(MORE_MATERIAL, (MORE_MATERIAL * 2) / Math.min(needs.length, MOST_NEEDS));
	for (const need of needs.slice(0, MOST_NEEDS).map((text) => text.replace(/^\[\[|\]\]$/g, ''))) {
		const id = names.resolve(need)?.id;
		if (need.startsWith('search:'))
			materials.push(...(await search(need.slice('search:'.length).trim(), setting)));
		else if (id && setting.desk.codebase.place(id))
			materials.push(...codeAt(id, setting.desk.codebase, share));
		else materials.push(...(id ? [summary(id)] : listed('Not in the source code', [need])));
	}
	return materials;
}

async function search(word: string, setting: Setting): Promise<Material[]> {
	const { codebase, source } = setting.desk;
	const hits: string[] = [];
	for (const { path } of [...codebase.central(codebase.files), ...codebase.tests]) {
		for (const [index, line] of (await source.of(path)).entries()) {
			if (line.includes(word)) hits.push(`${fileId(path)} line ${index + 1}: ${line.trim().slice(0, 200)}`);
		}
		if (hits.length > MOST_HITS) break;
		await setting.pace();
	}
	const shown = hits.length > MOST_HITS ? [...hits.slice(0, MOST_HITS), '… and more'] : hits;
	return listed(`Lines that hold "${word}"`, shown.length > 0 ? shown : ['None.']);
}
