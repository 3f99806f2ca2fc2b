import { groupBy } from '../../base/collections';
import type { Passage, Prompt } from '../../wiki/page';

export const ASSIGNMENT = '<assignment>';

/** The end of a request: what to write. */
export function assignmentOf(passages: Passage[]): string {
	const tasks = [...groupBy(passages, ({ prompt }) => prompt)].map(([prompt, own]) => taskOf(prompt, own));
	return [ASSIGNMENT, tasks.join('\n\n---\n\n'), '</assignment>'].join('\n\n');
}

function taskOf(prompt: Prompt, passages: Passage[]): string {
	const traits = Object.entries(prompt.traits ?? {}).map(
		([name, choices]) => `- ${name}: ${choices.join(', ')}`,
	);
	const asked = [
		...(prompt.embedded ? [] : ['summary']),
		...(prompt.wantsTitle ? ['title'] : []),
		...(prompt.wantsConcepts ? ['concepts'] : []),
	];
	const pages = passages.map(({ id, words = prompt.words, describe, link, remark }) =>
		JSON.stringify({
			id,
			words,
			remark,
			describe: describe?.length ? describe : undefined,
			link: link?.length ? link : undefined,
		}),
	);
	const group = (title: string, lines: string[]) =>
		lines.length > 0 ? [`${title}:\n${lines.join('\n')}`] : [];
	return [
		prompt.task,
		...group(
			'Parts',
			prompt.parts.map(({ id, heading, ask }) => `- ${id} (shown under "${heading}"): ${ask}`),
		),
		...group('Traits, each one choice', traits),
		...(asked.length > 0 ? [`Also give: ${asked.join(', ')}.`] : []),
		...group('Pages', pages),
	].join('\n\n');
}

export function repairOf(pages: Map<string, { faults: string[] }>): string {
	return [
		'These faults were found when your reply was held against the source and the other notes. For each of these pages, and no other, give the parts that have a fault again, whole and mended; what you leave out stays as it is, and so does a diagram whose mark you keep. Cut a repeated fact to a clause and a link, or cut it out. Where you cannot mend a claim, cut it out. A name that rightly comes from outside the source goes in "outsideNames".',
		...[...pages].map(([id, { faults }]) => `Page ${id}:\n${faults.map((fault) => `- ${fault}`).join('\n')}`),
	].join('\n\n');
}
