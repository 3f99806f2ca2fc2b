import { levelIn } from '../../wiki/choices';
import { technologiesIn } from '../../wiki/levels';
import { type Requests, feedbackFor } from '../../wiki/requests';
import type { Wiki } from '../../wiki/wiki';
import type { Passage } from '../../wiki/page';

/** In characters. Past this, an old correction reaches only the writer of its own note. */
const MAX_FEEDBACK_LENGTH = 8000;

const STYLE_BY_LEVEL = {
	beginner:
		'teach as a tutorial would: say what must be known first, explain every step and idiom, use an analogy where it helps, and name the usual mistakes',
	intermediate: 'skip the basics, and give the rationale, the idioms and the gotchas',
	advanced: 'explain no idiom, and give only trade-offs, internals and edge cases',
};

/** What every writer is told of the reader. */
export function readerLines(wiki: Wiki): string[] {
	const { levels, language, instructions, focus, snippets, requests } = wiki.choices;
	const styles = Object.entries(STYLE_BY_LEVEL).flatMap(([level, style]) => {
		const names = technologiesIn(wiki)
			.map(({ name }) => name)
			.filter((name) => levelIn(name, levels) === level);
		return names.length > 0
			? `The reader's level in ${names.join(', ')} is ${level}. Wherever that comes up, ${style}.`
			: [];
	});
	const said = (opening: string, lines: string[]) =>
		lines.length > 0 && [opening, ...latest(lines).map((line) => `- On ${line}`)].join('\n');
	return [
		'A working developer who is new to this project.',
		...styles,
		focus &&
			`The reader's focus is: ${focus}\nThe wiki covers only that part of the project and what it uses. Explain everything by what it does for that part.`,
		language &&
			`Write in this language: ${language}. Ids, names from the code and choices from a list stay as they are.`,
		!snippets &&
			'The reader wants no quoted code. Give no quote, whatever a part asks; name the code instead.',
		instructions && `The reader asks: ${instructions}`,
		said('The reader has corrected these notes. Do not repeat the mistakes anywhere:', requests.corrections),
		said('The reader has answered these open questions. Do not ask them again:', requests.answers),
	].flatMap((line) => line || []);
}

function latest(lines: string[]): string[] {
	let left = MAX_FEEDBACK_LENGTH;
	return [...lines]
		.reverse()
		.filter((line) => (left -= line.length) >= 0)
		.reverse();
}

/** A passage's remark, with what the reader has said of its note. */
export function remarkOn({ id, remark }: Passage, requests: Requests): string | undefined {
	const { corrections, answers } = feedbackFor(id, requests);
	const lines = [
		...(remark ? [remark] : []),
		...corrections.map(
			(text) =>
				`The reader corrects this note: ${text}\nMend every part that this touches, the summary too. If the code plainly says otherwise, give both.`,
		),
		...answers.map(
			(text) =>
				`The reader answers an open question of this note: ${text}\nTake the question out, and work the answer in where it belongs.`,
		),
	];
	return lines.length > 0 ? lines.join('\n') : undefined;
}
