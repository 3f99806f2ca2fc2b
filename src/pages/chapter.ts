import { memoizeWeakly } from '../base/memoize';
import { type Inline, paragraph, type Section } from '../render/document';
import { referencedIds } from '../render/walk';
import { LEVELS } from '../wiki/choices';
import { OVERVIEW, pageId, pathsIn } from '../wiki/ids';
import type { Material } from '../wiki/material';
import { LEAD, type Page, type Part, type Passage, type View } from '../wiki/page';
import type { PageKind } from '../wiki/page-kinds';
import type { Wiki } from '../wiki/wiki';
import { essentialModules, coreCode, essentialIds, centralNotes, projectBackground } from './essentials';
import { listed, summary } from './prompt/material';
import { QUALITY, rating } from './quality';
import { lead, proseSections, section } from './sections';

/** A note about the whole project: one of the brief, or a system note. */
export interface Chapter {
	name: string;
	title: string;
	/** What the overview says of it until it has a summary. */
	about: string;
	/** False where the project has nothing of its kind. */
	applies?(wiki: Wiki): boolean;
	/** Why it is only a two-line note. */
	skip?(wiki: Wiki): string | undefined;
	/** Absent for a note that is only prose. */
	facts?: {
		/** False where it has none for this project, and so is only prose. */
		applies?(wiki: Wiki): boolean;
		opening(wiki: Wiki, view: View): Inline[];
		/** Those named in `first` stand before the prose. */
		sections(wiki: Wiki, view: View): Section[];
		first?: string[];
	};
	/** Passages whose prose its `facts.sections` place. */
	embeddedPassages?(wiki: Wiki): Passage[];
	record?(wiki: Wiki): unknown;
	/** Absent for a note that needs no model. */
	prose?: {
		task: string;
		parts: Part[];
		/** It goes one step deeper than the project's size alone would have it. */
		isMajor?: boolean;
		/** `essential` is written with the subsystems. `tooling` is about what surrounds the code, and needs none of the core. */
		group?: 'essential' | 'tooling';
		/** The most words, where its depth does not decide that. */
		words?: number;
		/** The facts that it is about, beside the modules' summaries. */
		subject?(wiki: Wiki): unknown;
		material(wiki: Wiki): Material[];
	};
}

export type ChapterKind = Extract<PageKind, 'brief' | 'system'>;

export const ARCHITECTURE = pageId('architecture');

/** The words are those that are asked for, which leaves a writer room below the depth's own limit. */
const DEPTHS = [
	{ depth: 'light', words: 250 },
	{ depth: 'standard', words: 450 },
	{ depth: 'deep', words: 900 },
] as const;

const MAX_TOLD = 3000;

const RELEVANT: Part = {
	id: 'relevant',
	heading: 'Relevant files',
	ask: 'The 3 to 7 files to have open, as bullets that are only a reference.',
};

const LESSON: Part = {
	id: 'lesson',
	heading: 'Takeaway',
	callout: 'Why this matters',
	ask: 'One or two sentences: the lesson here that carries to other projects.',
};

function depthOf(chapter: Chapter, { codebase }: Wiki) {
	const size = codebase.files.length <= 25 ? 0 : 1;
	return DEPTHS[size + (chapter.prose?.isMajor ? 1 : 0)] ?? DEPTHS[1];
}

/** `before` are the notes on the whole project that are written before it. */
export function chapterPage(chapter: Chapter, kind: ChapterKind, wiki: Wiki, before: string[]): Page {
	const id = pageId(chapter.name);
	const skipped = chapter.skip?.(wiki);
	const passage = skipped ? undefined : chapterPassage(chapter, kind, wiki, before);
	return {
		id,
		type: kind,
		title: chapter.title,
		parent: OVERVIEW,
		place: kind === 'system' ? ['system', chapter.name] : [chapter.name],
		proseOnly: (!chapter.facts || chapter.facts.applies?.(wiki) === false) && !skipped,
		passages: [...(passage ? [passage] : []), ...(chapter.embeddedPassages?.(wiki) ?? [])],
		record: chapter.record?.(wiki),
		properties: (view) => ({
			// A test has no note, so a reference to one could not be read back.
			files: pathsIn(referencedIds(view.part(id, RELEVANT.id))).filter((path) => wiki.modules.of(path)),
			...(kind === 'brief' && {
				source: wiki.project,
				section: chapter.name,
				difficulty: view.stamp(id)?.traits?.difficulty,
				depth: skipped ? 'skip' : passage && depthOf(chapter, wiki).depth,
				'quality-note': rating(view),
				'skip-reason': skipped,
			}),
		}),
		layout(view) {
			if (skipped) return [section(LEAD, '', paragraph(`This note is skipped: ${skipped}.`))];
			const facts = chapter.facts?.sections(wiki, view) ?? [];
			const isFirst = ({ id }: Section) => chapter.facts?.first?.includes(id) ?? false;
			const prose = proseSections(view, passage);
			return [
				lead(view, id, paragraph(...(chapter.facts?.opening(wiki, view) ?? []))),
				...prose.filter(({ id }) => id === RELEVANT.id),
				...facts.filter(isFirst),
				...prose.filter(({ id }) => id !== RELEVANT.id && id !== LESSON.id),
				...facts.filter((own) => !isFirst(own)),
				...prose.filter(({ id }) => id === LESSON.id),
			];
		},
	};
}

function chapterPassage(
	chapter: Chapter,
	kind: ChapterKind,
	wiki: Wiki,
	before: string[],
): Passage | undefined {
	const { prose } = chapter;
	if (!prose) return undefined;
	const id = pageId(chapter.name);
	const modules = essentialModules(wiki).map((module) => module.id);
	const inBrief = kind === 'brief';
	const passage = {
		id,
		prompt: {
			task: `${prose.task}\nThe summary is its main finding.`,
			parts: inBrief ? [RELEVANT, ...prose.parts, LESSON] : prose.parts,
			traits: inBrief ? { difficulty: LEVELS } : undefined,
			wantsConcepts: inBrief,
			words: prose.words ?? depthOf(chapter, wiki).words,
		},
		subject: [prose.subject?.(wiki)],
		buildsOn: [...modules, ...(inBrief ? [QUALITY] : [])],
		batch: prose.group ?? 'project',
	};
	const own = memoizeWeakly((_wiki: Wiki) => prose.material(wiki));
	const material = (view: View) => [...(inBrief ? tone(view) : []), ...own(wiki)];
	if (prose.group === 'essential')
		return { ...passage, isEssential: true, earlier: modules, background: () => [coreCode(wiki)], material };
	if (prose.group === 'tooling')
		return {
			...passage,
			earlier: essentialIds(wiki),
			material: (view) => [...material(view), ...modules.map(summary)],
		};
	const after = [...centralNotes(wiki), ...before];
	return {
		...passage,
		after,
		earlier: [...essentialIds(wiki), ...after],
		background: () => projectBackground(wiki),
		material: (view) => [
			...material(view),
			{ type: 'told', ids: before, tokens: Math.min(MAX_TOLD, before.length * passage.prompt.words) },
		],
	};
}

function tone(view: View): Material[] {
	const given = rating(view);
	const advice =
		given === 'mixed' || given === 'cautionary'
			? 'Where a page judges a practice, mark it as one to copy or to avoid.'
			: 'Present its practices as ones to learn from, and still name their costs.';
	return listed('Tone', given ? [`As code to learn from, this project rates ${given}. ${advice}`] : []);
}
