import type { Turn } from '../../model/model';
import { CHARACTERS_PER_TOKEN } from '../../model/usage';
import { ASSIGNMENT } from './assignment';
import { CUT } from './reading';

const CUT_LINE = `\n${CUT}\n\n`;
const BACKGROUND = /^<(summary|outline|already-told) id=("(?:[^"\\]|\\.)*")[^]*?^<\/\1>\n*/gm;

/**
 * The turns within so many tokens, at the cost of the end of the first one's material: sizes were only
 * estimated, and a later turn needs room too. Undefined if they are too long even with no material.
 */
export function cutToFit(turns: Turn[], tokens: number): Turn[] | undefined {
	const [first, ...later] = turns;
	const over = turns.reduce((all, { text }) => all + lengthOf(text), 0) - tokens * CHARACTERS_PER_TOKEN;
	if (!first || over <= 0) return turns;
	const { text } = first;
	const current = text.search(/^<current-text /m);
	const end = current >= 0 ? current : text.lastIndexOf(ASSIGNMENT);
	const length = lengthOf(text.slice(0, end));
	if (length < over) return undefined;
	const kept = Math.max(0, text.lastIndexOf('\n', (end * (length - over)) / length - CUT_LINE.length));
	return [
		{ role: first.role, text: text.slice(0, kept) + (kept > 0 ? CUT_LINE : '') + text.slice(end) },
		...later,
	];
}

/** A request less what it takes from other notes, which differs with what happens to be written by then. */
export function withoutBackground(text: string): string {
	return text.replace(BACKGROUND, (_, tag: string, id: string) => (tag === 'already-told' ? '' : id));
}

/** A character outside ASCII is often a token by itself. */
function lengthOf(text: string): number {
	return text.length + (text.match(/\P{ASCII}/gu)?.length ?? 0) * (CHARACTERS_PER_TOKEN - 1);
}
