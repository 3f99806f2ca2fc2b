import { sum } from '../base/collections';
import type { Codebase } from '../codebase/codebase';
import { isCallable } from '../codebase/symbols';
import { tokensIn } from '../model/usage';
import { bestOf } from '../pages/central-code';
import { asWritten } from '../pages/prompt/as-written';
import { fit } from '../pages/prompt/fit';
import { headOf, listed, outline, sizeOf, symbolCode, within } from '../pages/prompt/material';
import type { PassageUpdate } from '../pages/prompt/request';
import type { Material } from '../wiki/material';
import { type Prompt, DESCRIBED, type Passage, type View, wordLimitOf } from '../wiki/page';
import { type Prose, totalChecks } from '../wiki/prose';
import { materialOf, WORDS_A_SENTENCE, wordsOf } from './jobs';
import type { TokenBudget } from './token-budget';

const SUMMARIES_SHARE = 0.6;
const FACTS_SHARE = 0.25;
/** Only a function that is larger than most of a request is cut. */
const MIN_CUT = 1000;
const MAX_LINKS = 10;
const DESCRIBED_FILE = 300;

const DESCRIBING: Prompt = {
	task: 'The rest of this note is written apart. Give only the sentences for "describe", and a summary of a few words.',
	parts: [],
	mayBeEmpty: true,
	words: 20,
};

/**
 * The requests that one passage takes. Where it is too much for one, the first writes the note from the
 * best of its material, and the others read and describe its symbols or files, a few at a time.
 */
export function chunksOf(
	update: PassageUpdate,
	tokenBudget: TokenBudget,
	view: View,
	codebase: Codebase,
): PassageUpdate[] {
	const { passage } = update;
	const fits = wordsOf(passage) <= tokenBudget.words && materialOf([passage], view) <= tokenBudget.material;
	const previous = update.previous && (fits ? update.previous : withoutDescribed(update.previous));
	const oldText = previous ? tokensIn(asWritten(Object.values(previous.parts).flat()).length) : 0;
	// Old text that would crowd out the code is not revised, but written anew.
	const kept = oldText <= tokenBudget.material / 2 ? previous : undefined;
	if (fits) return [{ ...update, previous: kept }];

	const material = abridged(passage.material(view), tokenBudget.material - (kept ? oldText : 0), codebase);

	const first: Passage = {
		...passage,
		words: Math.min(wordLimitOf(passage), tokenBudget.words),
		describe: [],
		background: undefined,
		link: passage.link?.slice(0, MAX_LINKS),
		material: () => material,
	};
	return [
		{ ...update, passage: first, previous: kept },
		...describing(passage, tokenBudget, codebase).map((rest) => ({ passage: rest, changed: update.changed })),
	];
}

/** The first chunk's prose, with the sentences of the others. */
export function joined(first: Prose, others: Prose[]): Prose {
	const lists = others
		.flatMap(({ parts }) => parts[DESCRIBED] ?? [])
		.filter((block) => block.type === 'list');
	const [list] = lists;
	if (!list) return first;
	return {
		stamp: { ...first.stamp, checks: totalChecks([first, ...others].map(({ stamp }) => stamp)) },
		parts: { ...first.parts, [DESCRIBED]: [{ ...list, items: lists.flatMap(({ items }) => items) }] },
	};
}

function withoutDescribed(prose: Prose): Prose {
	return {
		...prose,
		parts: Object.fromEntries(Object.entries(prose.parts).filter(([id]) => id !== DESCRIBED)),
	};
}

/** Some of each kind, since summaries alone give empty prose, and a file's opening is mostly its imports. */
function abridged(wanted: Material[], tokens: number, codebase: Codebase): Material[] {
	const isSummary = (item: Material) => item.type === 'summary';
	const rest = wanted.filter((item) => !isSummary(item));
	const summaries = within(
		Math.max(tokens * SUMMARIES_SHARE, tokens - sum(rest, sizeOf)),
		wanted.filter(isSummary),
	);
	const isOwnCode = wanted[0]?.type === 'code' || wanted[0]?.type === 'outline';
	let left = tokens - (isOwnCode ? 0 : sum(summaries, sizeOf));
	const chosen = rest.flatMap((item) => {
		const share = item.type === 'code' || rest.length === 1 ? left : Math.min(left, tokens * FACTS_SHARE);
		const taken = sizeOf(item) <= share ? [item] : within(left, cutDown(item, share, codebase));
		left -= sum(taken, sizeOf);
		return taken;
	});
	return isOwnCode ? [...chosen, ...within(left, summaries)] : [...summaries, ...chosen];
}

function cutDown(item: Material, tokens: number, codebase: Codebase): Material[] {
	const share = (tokens / sizeOf(item)) * 0.9;
	if (item.type === 'facts') {
		const most = Math.floor(share * item.lines.length);
		return most < 1 ? [] : listed(item.title, item.lines, most);
	}
	if (item.type === 'told' || item.type === 'paragraphs') return [{ ...item, tokens }];
	if (item.type === 'document') return [{ ...item, characters: Math.floor(tokens * 2) }];
	if (item.type !== 'code' || tokens < DESCRIBED_FILE) return [];
	if (item.start === 1 && item.end === item.file.lines) return bestOf(item.file, tokens * 0.9, codebase);
	return tokens >= MIN_CUT ? fit([item], tokens * 0.9) : [];
}

function describing(passage: Passage, tokenBudget: TokenBudget, codebase: Codebase): Passage[] {
	const groups: { describe: string[]; material: Material[] }[] = [];
	for (const id of passage.describe ?? []) {
		const material = shownFor(id, codebase);
		const last = groups.at(-1);
		const fits =
			last &&
			DESCRIBING.words + (last.describe.length + 1) * WORDS_A_SENTENCE <= tokenBudget.words &&
			sum([...last.material, ...material], sizeOf) <= tokenBudget.material;
		if (!fits) groups.push({ describe: [id], material });
		else {
			last.describe.push(id);
			last.material.push(...material);
		}
	}
	const { id, subject } = passage;
	return groups.map(({ describe, material }) => ({
		id,
		subject,
		prompt: DESCRIBING,
		describe,
		material: () => material,
	}));
}

function shownFor(id: string, codebase: Codebase): Material[] {
	const { file, symbol } = codebase.place(id) ?? {};
	if (!file) return [];
	if (symbol) return [isCallable(symbol) ? symbolCode(file, symbol) : headOf(file, symbol)];
	return file.symbols.length > 0 ? [outline(file)] : bestOf(file, DESCRIBED_FILE, codebase);
}
