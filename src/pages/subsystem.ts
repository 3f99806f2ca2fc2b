import { sum, rankBy, unique } from '../base/collections';
import { memoizeWeakly } from '../base/memoize';
import { linesOf } from '../codebase/codebase';
import { fileScores } from '../codebase/file-scores';
import { keyFunctions, centralFiles } from '../codebase/importance';
import type { Module } from '../codebase/modules/module-tree';
import { roleOf } from '../codebase/roles';
import type { FileFacts } from '../facts/facts';
import type { Material } from '../wiki/material';
import type { Prompt, Passage, View } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { mainCode } from './central-code';
import { essentialModules, coreCode, productTokens } from './essentials';
import { mainLinks } from './parts/dependency-diagram';
import { claimsAbout } from './parts/other-documents';
import { summary, within, outline, listed } from './prompt/material';
import { GOTCHAS, MISMATCHES, QUESTIONS } from './sections';

/** In tokens. All subsystems together read a share of the product's code, and a small project nearly whole. */
const READ = { share: 0.25, beyond: 24_000, least: 4000, most: 18_000 };
const MAX_OWNED = 10;

const PROMPT: Prompt = {
	task: `Write the note for a subsystem, for someone who must soon change it. It is written before any note on a file, and may be the only one on this code that is read.
The summary gives its job in the whole and the idea that it is built around. Give it a title of two to four plain words.
The note already has a table of its files, a dependency diagram and the public signatures. It owns the key functions that its page names. Code of other subsystems is only context: name and link it, and leave what it does to their notes.`,
	parts: [
		{
			id: 'narrative',
			heading: 'How it fits together',
			ask: 'One or two paragraphs on the mechanism: the main types, the state that they keep, who calls whom, and why the work is split this way. Link those ids under "link" that matter.',
		},
		{
			id: 'flow',
			heading: 'How data moves',
			ask: 'A numbered list of the steps of its main job, only where their order matters, each with the reason for its place.',
		},
		{
			id: 'rules',
			heading: 'What must stay true',
			ask: 'Up to four bullets: an invariant, the code that keeps it, and what goes wrong without it.',
		},
		{
			id: 'failures',
			heading: 'What fails, and how',
			ask: 'Up to five bullets: the cause, what the code does then, and what the caller or the user sees.',
		},
		{
			id: 'changes',
			heading: 'Where a change goes',
			ask: 'Up to three bullets: a usual change, every place that it must touch, and what it must not break.',
		},
		GOTCHAS,
		MISMATCHES,
		QUESTIONS,
	],
	described: 'What each file does',
	wantsTitle: true,
	wantsConcepts: true,
	words: 900,
};

/** Its own files, and those of the modules in it that are not essential themselves. */
function filesOf(module: Module, wiki: Wiki): FileFacts[] {
	const inner = module.children.filter((child) => !essentialModules(wiki).includes(child));
	const all = [...module.files, ...inner.flatMap(({ allFiles }) => allFiles)];
	return all.filter(({ path, hasNoCode }) => !hasNoCode && roleOf(path, wiki.codebase) === 'product');
}

/** The functions that each subsystem's note explains, so that their files' notes need not. */
export const ownedFunctions = memoizeWeakly(
	(wiki: Wiki) =>
		new Map(
			essentialModules(wiki).map((module) => [
				module,
				keyFunctions(filesOf(module, wiki), wiki).slice(0, MAX_OWNED),
			]),
		),
);

/** What sets a subsystem's passage apart from that of a module in it. */
export function subsystemPassage(module: Module, passage: Passage, wiki: Wiki): Passage {
	const { codebase } = wiki;
	const files = filesOf(module, wiki);
	const inner = module.children.filter((child) => essentialModules(wiki).includes(child));
	const owned = ownedFunctions(wiki).get(module) ?? [];
	const words = Math.min(PROMPT.words, 100 + Math.round(linesOf(files) / 18) * 10);
	return {
		...passage,
		prompt: PROMPT,
		isEssential: true,
		earlier: inner.map(({ id }) => id),
		words,
		batch: inner.length === 0 ? 'subsystem' : undefined,
		remark:
			owned.length > 0
				? `Its key functions are ${owned.map(({ symbol }) => symbol.name).join(', ')}.`
				: undefined,
		background: () => [coreCode(wiki)],
		material: memoizeWeakly((_view: View) => [
			...inner.map(({ id }) => summary(id)),
			...mainCode(files, tokensFor(files, wiki), wiki),
			...within(passage.describe?.length ? 5000 : 1200, centralFiles(codebase, files).map(outline)),
			...linkLines(module, wiki),
			...changeLines(files, wiki),
			...claimsAbout(files, words * 1.2, wiki),
		]),
	};
}

/** Its part of what is read goes by its importance, but a small one needs little of that. */
function tokensFor(files: FileFacts[], wiki: Wiki): number {
	const weightOf = (own: FileFacts[]) =>
		Math.sqrt(
			sum(own, ({ path }) => fileScores(wiki.codebase).get(path) ?? 0) *
				sum(own, ({ characters }) => characters),
		);
	const total = sum(essentialModules(wiki), (module) => weightOf(filesOf(module, wiki)));
	const share = (productTokens(wiki) * READ.share + READ.beyond) * (weightOf(files) / (total || 1));
	return Math.min(READ.most, Math.max(READ.least, share));
}

function linkLines({ id }: Module, wiki: Wiki): Material[] {
	const links = rankBy(mainLinks(wiki), ({ weight }) => weight).filter(
		({ from, to }) => from === id || to === id,
	);
	return listed(
		`Links of ${id}`,
		links.map(({ from, to, label }) => `${from} → ${to}: ${label}`),
		8,
	);
}

/** What shows where a usual change goes. */
function changeLines(files: FileFacts[], { facts, codebase }: Wiki): Material[] {
	const own = new Set(files.map(({ path }) => path));
	const pairs = (facts.history?.together ?? []).filter(({ paths }) => paths.some((path) => own.has(path)));
	const tests = unique(centralFiles(codebase, files).flatMap(({ path }) => codebase.testedBy(path)));
	return [
		...listed(
			'Files that change together',
			pairs.slice(0, 6).map(({ paths, commits }) => `${paths.join(' with ')}: ${commits} commits`),
		),
		...listed('Tests that use it', tests, 4),
	];
}
