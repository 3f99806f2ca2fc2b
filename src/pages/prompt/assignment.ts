import type { Passage } from '../../wiki/page';

/** The end of a request: what to write. The passages of one request share a prompt. */
export function assignmentOf(passages: Passage[]): string {
	const prompt = passages[0]?.prompt;
	if (!prompt) return '';
	const traits = Object.entries(prompt.traits ?? {}).map(
		([name, choices]) => `- ${name}: ${choices.join(', ')}`,
	);
	const asked = [
		...(prompt.embedded ? [] : ['summary']),
		...(prompt.wantsTitle ? ['title'] : []),
		...(prompt.wantsConcepts ? ['concepts'] : []),
	];
	const pages = passages.map(({ id, describe, link, remark }) =>
		JSON.stringify({
			id,
			remark,
			describe: describe?.length ? describe : undefined,
			link: link?.length ? link : undefined,
		}),
	);
	const group = (title: string, lines: string[]) =>
		lines.length > 0 ? [`${title}:\n${lines.join('\n')}`] : [];
	return [
		'<assignment>',
		prompt.task,
		...group(
			'Parts',
			prompt.parts.map(({ id, heading, ask }) => `- ${id} (shown under "${heading}"): ${ask}`),
		),
		...group('Traits, each one choice', traits),
		...(asked.length > 0 ? [`Also give: ${asked.join(', ')}.`] : []),
		...group('Pages', pages),
		'</assignment>',
	].join('\n\n');
}

export function repairOf(faults: Map<string, string[]>): string {
	return [
		'These faults were found when your reply was held against the source. Give each of these pages again, whole and mended, and no other page. Where you cannot mend a claim, leave it out. A name that rightly comes from outside the source goes in "outsideNames".',
		...[...faults].map(([id, found]) => `Page ${id}:\n${found.map((fault) => `- ${fault}`).join('\n')}`),
	].join('\n\n');
}
