import { codeSpan } from '../../render/escape';
import { renderInlines, BY_PATH } from '../../render/markdown';
import type { WikiOutline } from './outline';

export type MapFormat = 'agents' | 'llms';

const [START, END] = ['<!-- codebase-wiki: start -->', '<!-- codebase-wiki: end -->'];
const CHANGES_A_SUBSYSTEM = 2;

const text = (words: string) => renderInlines([words], BY_PATH);

/** A section for `AGENTS.md`, or an `llms.txt`, whose links are paths from the source's root. */
export function agentMap(outline: WikiOutline, format: MapFormat): string {
	const { name, summary, commands, keyFiles: central } = outline;
	const parts = outline.subsystems.filter(({ role }) => role === 'product');
	const changes = parts.flatMap(({ title, changes: own }) =>
		own.slice(0, CHANGES_A_SUBSYSTEM).map((change) => `- ${text(`${title}: ${change}`)}`),
	);
	const running = commands.map(({ purpose, command }) => `- ${purpose}: ${codeSpan(command)}`);
	const about = (words: string) => (words ? `: ${text(words)}` : '');
	const blocks = (...all: (string | string[])[]) =>
		`${all
			.map((block) => [block].flat().join('\n'))
			.filter(Boolean)
			.join('\n\n')}\n`;
	const titled = (title: string, lines: string[]) => (lines.length > 0 ? [title, '', ...lines] : []);
	if (format === 'llms') {
		const link = (path: string) =>
			`- [${text(path)}](${encodeURI(path).replace(/[()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)})`;
		// The format has free text only before its first heading, and lists of links after it.
		return blocks(
			`# ${text(name)}`,
			summary && `> ${text(summary)}`,
			titled('Build and test:', running),
			titled('Where changes go:', changes),
			...parts.map((part) =>
				titled(
					`## ${text(part.title)}`,
					part.keyFiles.map((path, index) => link(path) + (index === 0 ? about(part.summary) : '')),
				),
			),
		);
	}
	return blocks(
		START,
		'## Map of the code',
		summary && text(summary),
		titled(
			'### Parts',
			parts.map(
				(part) =>
					`- **${text(part.title)}** (${part.folders.map((folder) => codeSpan(folder)).join(', ')})${about(part.summary) || '.'} Start at ${codeSpan(part.keyFiles[0] ?? '')}.`,
			),
		),
		titled(
			'### Where changes go',
			changes.length > 0
				? changes
				: [`Most of the work is in ${central.map((path) => codeSpan(path)).join(', ')}.`],
		),
		titled('### Build and test', running),
		END,
	);
}

/** A file with the section in place of its earlier version, or else at its end. The rest is the user's. */
export function withAgentMap(file: string | null, map: string): string {
	const [start, end] = [file?.indexOf(START) ?? -1, file?.indexOf(END) ?? -1];
	if (!file?.trim()) return map;
	return start >= 0 && end > start
		? file.slice(0, start) + map.trimEnd() + file.slice(end + END.length)
		: `${file.trimEnd()}\n\n${map}`;
}
