import { parser } from '../render/parser';

/** What git leaves in a file that it could not merge, with or without the common base. The marks of a renamed file are longer. */
const CONFLICT =
	/^<{7,9}(?: .*)?\n([^]*?)(?:^\|{7,9}(?: .*)?\n[^]*?)?^={7,9}\n([^]*?)^>{7,9}(?: .*)?(?:\n|$(?![^]))/gm;

/** A file as each branch would have it. Undefined if it has no conflict, or only shows one as an example. */
export function sidesOf(text: string): [ours: string, theirs: string] | undefined {
	const conflicts = text.includes('<<<<<<<') ? [...text.matchAll(CONFLICT)] : [];
	if (conflicts.length === 0) return undefined;
	const fences = parser()
		.outline(text)
		.filter(({ type }) => type === 'fence');
	const isExample = ([whole]: RegExpMatchArray) =>
		!whole.includes('<!-- codebase-wiki ') && fences.some(({ content }) => content.includes(whole));
	return conflicts.every(isExample)
		? undefined
		: [text.replace(CONFLICT, '$1'), text.replace(CONFLICT, '$2')];
}
