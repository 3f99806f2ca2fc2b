import type { OpenWiki } from '../api/open-wiki';
import type { NoteToRead, Related, WikiStatus } from '../api/types';
import { InputFailure } from '../base/failure';
import { counted } from '../base/plural';
import type { ToolAnswer } from './results.mts';

// What the reading tools say: short, the best first, and with `file:line`.

const PLACES = 6;
const NOTES = 3;
const ITEMS = 8;
/** The rest is for `impact`. */
const LISTS = ['Callers', 'Callees', 'Implementations', 'Implements', 'Tables'];
const OWN_WORDS = 600;

const lines = (...all: (string | string[] | false | undefined)[]) =>
	all.flatMap((own) => own || []).join('\n');
const titled = (title: string, items: string[]) =>
	items.length > 0 ? ['', `${title}:`, ...items.map((item) => `- ${item}`)] : [];
const ownWords = (note?: NoteToRead) =>
	(note?.ownWords ?? []).map((words) =>
		words.length > OWN_WORDS ? `${words.slice(0, OWN_WORDS)}… (read ${note?.id})` : words,
	);

export function wikiList(wikis: WikiStatus[]): ToolAnswer {
	const rows = wikis.map(({ project, source, state }) => ({ wiki: project, source, state }));
	return {
		text:
			rows
				.map(({ wiki, source, state }) => `${wiki}: ${source}, ${state === 'facts' ? 'facts only' : state}`)
				.join('\n') ||
			'There is no wiki yet. The user makes one with "Generate wiki for repo", or "codebase-wiki generate".',
		data: { wikis: rows },
	};
}

export async function outlineAnswer(wiki: OpenWiki): Promise<ToolAnswer> {
	const { name, summary, subsystems, links, flows, keyFiles, commands, notes } = await wiki.outline();
	return {
		text: lines(
			`${name}. ${summary}`,
			titled(
				'Subsystems',
				subsystems.map(
					(own) =>
						`${own.title} (${own.role === 'product' ? '' : `${own.role}, `}${counted(own.files, 'file')} in ${own.folders.join(', ')}). ${own.summary}${own.role === 'product' ? ` Key: ${own.keyFiles.join(', ')}` : ''}`,
				),
			),
			titled(
				'Links',
				links.map(({ from, to, label }) => `${from} → ${to}: ${label}`),
			),
			titled(
				'Flows',
				flows.map(({ title, steps }) => `${title}: ${steps.join(' → ')}`),
			),
			titled('Key files', keyFiles),
			titled(
				'Commands',
				commands.map(({ purpose, command }) => `${purpose}: ${command}`),
			),
			`\nNotes to read, besides one for each subsystem: ${notes.map(({ title }) => title).join('; ')}`,
		),
		data: {
			subsystems: subsystems.map(({ id, title, role }) => ({ id, title, role })),
			links: links.map(({ from, to }) => ({ from, to })),
			keyFiles,
		},
	};
}

export async function searchAnswer(wiki: OpenWiki, query: string): Promise<ToolAnswer> {
	const [places, notes] = [await wiki.search(query, PLACES), await wiki.searchNotes(query, NOTES)];
	return {
		text:
			lines(
				places.map(({ path, line, endLine, symbol, doc, others }) =>
					lines(
						[`${path}:${line}-${endLine}`, symbol, doc].filter(Boolean).join('  '),
						others.length > 0 &&
							`  also ${others.map((other) => `${other.symbol} ${other.line}-${other.endLine}`).join(', ')}`,
					),
				),
				titled(
					'Notes',
					notes.map((note) =>
						[`${note.title} (${note.id})`, ...ownWords(note).map((words) => `The user wrote: ${words}`)].join(
							'. ',
						),
					),
				),
			) || 'Nothing matches. Try words that the code itself would use.',
		data: {
			places: places.map(({ path, line, symbol }) => ({ path, line, symbol })),
			notes: notes.map(({ id }) => id),
		},
	};
}

export async function readAnswer(wiki: OpenWiki, name: string): Promise<ToolAnswer> {
	const note = await wiki.read(name);
	const added = note?.ownWords.filter((words) => !note.text.includes(words.split('\n', 1)[0] ?? '')) ?? [];
	return {
		text: lines(`# ${note?.title}`, titled("The user's corrections", added), `\n${note?.text}`),
		data: { id: note?.id, title: note?.title, note: note?.note },
	};
}

/** `typed` is an id, a name, `path:line` for the symbol there, or `path:from-to` for those lines. */
export async function symbolAnswer(wiki: OpenWiki, typed: string): Promise<ToolAnswer> {
	const [, name = typed, from, to] = /^(.+?):(\d+)(?:-(\d+))?$/.exec(typed) ?? [];
	const numbered = async (path: string, first: number, last: number) =>
		(await wiki.file(path)).text
			.split('\n')
			.slice(first - 1, last)
			.map((text, index) => `${first + index} ${text}`);
	if (from && to) {
		const { path } = await wiki.locate(`${name}:${from}`);
		return { text: lines(path, await numbered(path, Math.max(1, Number(from)), Number(to))), data: { path } };
	}
	const named = from ? undefined : await wiki.resolve(typed);
	const target = named ?? (await wiki.locate(typed));
	const context = await wiki.context(
		named?.kind === 'symbol' || named?.kind === 'file'
			? { id: named.id }
			: { path: target.path, line: target.line },
	);
	if (!context)
		throw new InputFailure(`${typed} is no code that is parsed; give lines of it, as ${target.path}:1-100.`);
	const { id, path, line, endLine, signature, sentence, lists, members } = context;
	const place = ({ label, path: own, line: at, detail }: Related) =>
		own
			? `${label} ${own}:${at}${detail?.endsWith('possibly') ? ' (possibly)' : ''}`
			: `${label} (${detail})`;
	const note = context.note ? await wiki.read(context.note) : undefined;
	// A large type or a file is first told by its members, and the reader picks from those.
	const isWhole = signature !== '' && (members.length === 0 || endLine - line < 80);
	const listed = (title: string) =>
		(lists.find((own) => own.title === title)?.items ?? []).map(({ label, path: own, line: at }) => ({
			name: label,
			path: own,
			line: at,
		}));
	return {
		text: lines(
			`${id} at ${path}:${line}${signature ? `-${endLine}` : ''}`,
			sentence,
			titled('The user wrote', ownWords(note)),
			isWhole
				? ['', ...(await numbered(path, line, endLine))]
				: [
						signature,
						...titled(
							`Members (for lines, ask for ${path}:FROM-TO)`,
							members.map((member) => `${member.line} ${member.label}`),
						),
					],
			lists
				.filter(({ title }) => LISTS.includes(title))
				.flatMap(({ title, items }) =>
					titled(title, [
						...items.slice(0, ITEMS).map(place),
						...(items.length > ITEMS ? [`and ${items.length - ITEMS} more`] : []),
					]),
				),
		),
		data: {
			id,
			path,
			line,
			endLine,
			signature,
			callers: listed('Callers'),
			callees: listed('Callees'),
			implementations: listed('Implementations'),
		},
	};
}
