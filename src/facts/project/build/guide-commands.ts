import MarkdownIt from 'markdown-it';
import { findMap, rankBy } from '../../../base/collections';
import type { ProjectDocument } from '../documents';
import type { FileRoles } from '../places';
import type { Purpose, QuotedCommands } from '../project-facts';
import { compact, sanitize } from '../sanitize';
import { isCommand, purposeOfCommand } from './command-purpose';

const DOCUMENTATION = /^(?:\.github|[\w-]*docs?)\/(?:[\w-]+\/)*/;
const MAX_INTRODUCTION = 140;
const SHELL = /^(?:|(?:ba|z)?sh|shell|console|shell-?session|terminal|text)$/i;
const PROMPT = /^(?:\(\S+\) )?[\w@:~/.-]*[$%](?: |$)/;
/** These matter only with the command after them. */
const PREPARES = /^(?:cd|export|source|mkdir) (?!.*&& (?!cd ))/;
/** Under these, a command is for working on the project, whatever it is. */
const HEADINGS: [Purpose, RegExp][] = [
	['test', /\btest(?:s|ing)?\b/i],
	['setup', /\bset(?:ting)?[ -]?up\b|\b(?:prerequisites|requirements|dependencies)\b/i],
	['build', /\b(?:build|compil)(?:e|ing)?\b/i],
	['run', /\b(?:run|running|start|starting)\b/i],
];
const OTHER_SUBJECT =
	/\b(?:deploy\w*|releas\w+|production|publish\w*|troubleshoot\w*|errors|problems|benchmark\w*|examples?|fuzz\w*)\b/i;

interface Line {
	text: string;
	line: number;
}

/** The commands in the project's guides and READMEs: the root's first, and a guide before a README. */
export async function guideCommands(
	documents: ProjectDocument[],
	places: FileRoles,
	pace: () => Promise<void>,
): Promise<QuotedCommands[]> {
	const depth = (path: string) => path.replace(DOCUMENTATION, 'docs/').split('/').length;
	// The README of a documentation folder says how to build the documentation.
	const isAboutProduct = ({ path, kind }: ProjectDocument) =>
		DOCUMENTATION.test(path)
			? kind === 'guide' || path.startsWith('.github/')
			: places.ofManifest(path) === 'product';
	const guides = documents.filter(
		(own) => own.kind !== 'design' && depth(own.path) <= 2 && isAboutProduct(own),
	);
	const parser = new MarkdownIt();
	const found: QuotedCommands[] = [];
	for (const document of rankBy(guides, ({ path, kind }) => -depth(path) + (kind === 'guide' ? 0.5 : 0))) {
		found.push(...commandsIn(document, parser));
		await pace();
	}
	return found;
}

function commandsIn(
	{ path, text }: ProjectDocument,
	parser: InstanceType<typeof MarkdownIt>,
): QuotedCommands[] {
	const tokens = parser.parse(asMarkdown(text, path), {});
	const headings: string[] = [];
	const found: QuotedCommands[] = [];
	for (const [index, { type, tag, info, content, map, children }] of tokens.entries()) {
		if (type === 'heading_open') {
			headings.length = Number(tag.slice(1)) - 1;
			headings.push(tokens[index + 1]?.content ?? '');
		}
		// The first heading is the project's name.
		if (!map || headings.slice(1).some((heading) => OTHER_SUBJECT.test(heading))) continue;
		const heading = headings.at(-1) ?? '';
		const isBlock = type === 'fence' || type === 'code_block';
		// A sentence that ends in a colon says what the block is for, and often where to run it.
		const before =
			isBlock && tokens[index - 1]?.type === 'paragraph_close' ? wordsOf(tokens[index - 2]?.content) : '';
		const sentence = /([^]*[.!?] )?([^]+):$/.exec(before)?.[2] ?? '';
		const introduction = sentence.length > MAX_INTRODUCTION ? '' : sentence;
		const expected = findMap(
			[sentence.split(' ', 1)[0] ?? '', heading],
			(words) => HEADINGS.find(([, form]) => form.test(words))?.[0],
		);
		const place = { path, under: sanitize(introduction || wordsOf(heading), MAX_INTRODUCTION) };
		const add = (lines: Line[], fallback?: Purpose) =>
			found.push(...grouped(lines, fallback).map((group) => compact({ ...group, ...place })));
		if (isBlock && SHELL.test(info.trim()))
			add(commandLines(content, map[0] + (type === 'fence' ? 2 : 1)), expected);
		// In a sentence, code is a command only where the reader is told to run it.
		for (const [at, span] of (children ?? []).entries()) {
			if (
				span.type !== 'code_inline' ||
				!/\b(?:run|execute|type):? $/i.test(children?.[at - 1]?.content ?? '')
			)
				continue;
			const above = content.slice(0, content.indexOf(span.content));
			add([{ text: span.content, line: map[0] + above.split('\n').length }], expected);
		}
	}
	return found;
}

const wordsOf = (markdown = '') =>
	markdown
		.replace(/\]\([^)]*\)|[`*[\]]/g, '')
		.replace(/\s+/g, ' ')
		.replace(/::$/, ':')
		.slice(-500);

/** Enough for headings and blocks of code, with every line in its place. */
function asMarkdown(text: string, path: string): string {
	if (path.endsWith('.adoc'))
		return text.replace(/^----$/gm, '```').replace(/^=+(?= )/gm, (marks) => '#'.repeat(marks.length));
	return /\.(?:mdx?|markdown)$/i.test(path)
		? text
		: text.replace(/^[~^]{3,}$/gm, '---').replace(/^[ \t]+(?=\S)/gm, '    ');
}

/** Where a block shows prompts, its other lines are output. */
export function commandLines(block: string, first: number): Line[] {
	const lines: Line[] = [];
	for (const [index, own] of block.split('\n').entries()) {
		const last = lines.at(-1);
		if (last?.text.endsWith('\\')) last.text = `${last.text.slice(0, -1).trimEnd()} ${own.trim()}`;
		else lines.push({ text: own.trim(), line: first + index });
	}
	const prompted = lines.filter(({ text }) => PROMPT.test(text));
	return (prompted.length > 0 ? prompted : lines).map(({ text, line }) => ({
		text: text.replace(PROMPT, ''),
		line,
	}));
}

/** Neighbours with one purpose stay together. `expected` is that of a command which does not tell its own. */
export function grouped(
	lines: Line[],
	expected?: Purpose,
): Pick<QuotedCommands, 'purpose' | 'commands' | 'line'>[] {
	const groups: Pick<QuotedCommands, 'purpose' | 'commands' | 'line'>[] = [];
	let waiting: Line[] = [];
	for (const own of lines) {
		const cloned = groups.at(-1)?.commands;
		if (own.text.startsWith('cd ') && cloned?.at(-1)?.startsWith('git clone'))
			cloned.push(sanitize(own.text));
		else if (PREPARES.test(own.text)) waiting.push(own);
		if (PREPARES.test(own.text) || !isCommand(own.text.replace(/^(?:(?:cd|mkdir) [^&]*&& )+/, ''))) continue;
		const told = purposeOfCommand(own.text);
		const isNeeded = expected === 'setup' || expected === 'build';
		// Anything can be run, so that word counts only for a program of the project's own.
		const assumed =
			expected === 'run' && !/^(?:\S*\/|node |python|g?make )/.test(own.text) ? undefined : expected;
		const purpose = told === 'package' ? (isNeeded ? 'setup' : undefined) : (told ?? assumed);
		if (!purpose || purpose === 'chore') continue;
		const commands = [...waiting, own].map(({ text }) => sanitize(text));
		const last = groups.at(-1);
		if (last?.purpose === purpose) last.commands.push(...commands);
		else groups.push({ purpose, commands, line: (waiting[0] ?? own).line });
		waiting = [];
	}
	return groups;
}
