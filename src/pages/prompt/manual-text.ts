import { rankBy } from '../../base/collections';
import { parser } from '../../render/parser';

const BESIDE_THE_POINT =
	/licen[cs]e|contribut|sponsor|backers|donat|install|team|author|people|changelog|conduct|contents/i;

/** A README's opening, and its sections that say the most of `names`, in their own order. */
export function manualText(readme: string, names: string[], characters: number): string {
	const lines = readme.split('\n');
	const tokens = parser().outline(readme);
	const sections = [{ heading: '', text: '' }];
	for (const [index, { type, level, map }] of tokens.entries()) {
		if (level > 0 || !map || type === 'html_block') continue;
		const text = lines.slice(...map).join('\n');
		// Badges, pictures and the addresses of links.
		if (/^\s*(\[?!\[|\[[^\]]+\]: |\.\. )/.test(text)) continue;
		if (type === 'heading_open') sections.push({ heading: tokens[index + 1]?.content ?? '', text: '' });
		const open = sections.at(-1);
		if (open) open.text += `${text}\n\n`;
	}
	const useful = sections.filter(({ heading, text }) => text !== '' && !BESIDE_THE_POINT.test(heading));
	const ranked = rankBy(useful, (section) =>
		useful.indexOf(section) < 2
			? Number.MAX_VALUE
			: names.filter((name) => section.text.includes(name)).length +
				names.filter((name) => section.heading.includes(name)).length * 3,
	);
	let left = characters;
	const kept = new Map(
		ranked.map((section) => {
			const text = section.text.slice(0, Math.min(left, characters / 3));
			left -= text.length;
			return [section, text];
		}),
	);
	return useful.flatMap((section) => kept.get(section)?.trim() || []).join('\n\n');
}
