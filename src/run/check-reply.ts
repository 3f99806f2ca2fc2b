import { unique } from '../base/collections';
import type { PassageUpdate } from '../pages/prompt/request';
import { proseOf } from '../pages/prompt/told';
import { onlyReaderChanged } from '../plan/reader-inputs';
import type { VerifyContext } from '../verify/page-verifier';
import { type Checked, checkPassage } from '../verify/passage';
import { Repeats } from '../verify/repeats';
import { DESCRIBED } from '../wiki/page';
import type { PageReply } from '../wiki/reply';

/** A page with what its repair gives again. */
export function mended(page: PageReply, repair?: PageReply): PageReply {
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
export async function checkAll(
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
