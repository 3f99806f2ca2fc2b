import { shorten } from '../facts/syntax/signature';
import type { Block } from '../render/document';
import { allBlocks, plainText } from '../render/walk';
import { readable } from '../wiki/readable';
import { refute } from './claims';
import type { PageVerifier } from './page-verifier';
import { Repeats, sentencesIn } from './repeats';
import { withoutSentences } from './text';

const MAX_QUOTED = 110;

export interface SentenceChecks {
	/** Absent where the text may sum up other notes. */
	repeats?: { among: Repeats; own: string };
	/** What a sentence that opens with its verb is about. */
	subject?: string;
}

/** Less the sentences that the code refutes, or that another note has told. */
export async function checkSentences(
	blocks: Block[],
	verifier: PageVerifier,
	{ repeats, subject }: SentenceChecks = {},
): Promise<Block[]> {
	if (verifier.isGeneral) return blocks;
	const cells = allBlocks(blocks).flatMap((block) => (block.type === 'table' ? block.rows.flat() : []));
	const bad = new Set<string>();
	for (const sentence of [...sentencesIn(blocks), ...cells]) {
		const quoted = shorten(readable(sentence).trim(), MAX_QUOTED);
		const refuted = await refute(sentence, verifier.context, subject);
		const told = refuted || cells.includes(sentence) ? undefined : repeats?.among.find(sentence, repeats.own);
		if (refuted) {
			verifier.drop(`a false claim, since ${refuted.reason}: “${quoted}”`);
			verifier.evidence.push(...refuted.evidence);
		} else if (told) verifier.drop(`already told in ${told}: “${quoted}”`);
		if (refuted ?? told) {
			verifier.checked++;
			bad.add(plainText(sentence));
		}
	}
	return bad.size > 0 ? withoutSentences(blocks, (sentence) => bad.has(plainText(sentence))) : blocks;
}
