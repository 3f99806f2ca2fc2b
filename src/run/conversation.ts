import { unique } from '../base/collections';
import { ModelFailure } from '../model/failure';
import type { Turn } from '../model/model';
import { repairOf } from '../pages/prompt/assignment';
import { fit } from '../pages/prompt/fit';
import { blocksFor, codeAt, firstTurn, type PassageUpdate } from '../pages/prompt/request';
import { MORE_MATERIAL } from '../plan/token-budget';
import type { VerifyContext } from '../verify/page-verifier';
import type { Checked } from '../verify/passage';
import { parseReply, type Reply } from '../wiki/reply';
import { checkAll, mended } from './check-reply';
import { moreMaterial } from './more-material';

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
		const more = await moreMaterial(reply.need, room, options);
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
