import { mainModules } from '../codebase/importance';
import { type Inline, paragraph, type Section } from '../render/document';
import { referencedIds } from '../render/walk';
import { LEVELS } from '../wiki/choices';
import { OVERVIEW, pageId, pathsIn } from '../wiki/ids';
import type { Material } from '../wiki/material';
import { LEAD, type Page, type Part, type Passage, type View } from '../wiki/page';
import type { PageKind } from '../wiki/page-kinds';
import type { Wiki } from '../wiki/wiki';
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
		/** The facts that it is about, beside the modules' summaries. */
		subject?(wiki: Wiki): unknown;
		material(wiki: Wiki): Material[];
	};
}

export type ChapterKind = Extract<PageKind, 'brief' | 'system'>;

export const ARCHITECTURE = pageId('architecture');

export const DEPTHS = [
	{ depth: 'light', least: 150, most: 400 },
	{ depth: 'standard', least: 400, most: 800 },
	{ depth: 'deep', least: 800, most: 1500 },
] as const;

const RELEVANT: Part = {
	id: 'relevant',
	heading: 'Relevant files',
	ask: 'The 3 to 7 files to have open, as bullets: a reference and a few words each.',
};

const LESSON: Part = {
	id: 'lesson',
	heading: 'Takeaway',
	callout: 'Why this matters',
	ask: 'Two or three sentences: the lesson here that carries to other projects.',
};

function depthOf(chapter: Chapter, { codebase }: Wiki) {
	const size = codebase.files.length <= 25 ? 0 : 1;
	return DEPTHS[size + (chapter.prose?.isMajor ? 1 : 0)] ?? DEPTHS[1];
}

export function chapterPage(chapter: Chapter, kind: ChapterKind, wiki: Wiki): Page {
	const id = pageId(chapter.name);
	const skipped = chapter.skip?.(wiki);
	const passage = skipped ? undefined : chapterPassage(chapter, kind, wiki);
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
			files: pathsIn(referencedIds(view.part(id, RELEVANT.id))),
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

function chapterPassage(chapter: Chapter, kind: ChapterKind, wiki: Wiki): Passage | undefined {
	const { prose } = chapter;
	if (!prose) return undefined;
	const id = pageId(chapter.name);
	const { least, most } = depthOf(chapter, wiki);
	const summaries = [
		...mainModules(wiki.modules).map((module) => module.id),
		...(id === ARCHITECTURE ? [] : [ARCHITECTURE]),
	];
	const inBrief = kind === 'brief';
	return {
		id,
		prompt: {
			task: `${prose.task}\nThe summary states this note's main finding about the project, never what the note covers. Write ${least} to ${most} words in all, and fewer sooner than pad.`,
			parts: inBrief ? [RELEVANT, ...prose.parts, LESSON] : prose.parts,
			traits: inBrief ? { difficulty: LEVELS } : undefined,
			wantsConcepts: inBrief,
			words: most,
		},
		subject: [prose.subject?.(wiki)],
		buildsOn: [...summaries, ...(inBrief ? [QUALITY] : [])],
		material: (view) => [...(inBrief ? tone(view) : []), ...summaries.map(summary), ...prose.material(wiki)],
	};
}

function tone(view: View): Material[] {
	const given = rating(view);
	const advice =
		given === 'mixed' || given === 'cautionary'
			? 'Mark the two or three practices that matter most here as ones to copy or to avoid.'
			: 'Present its practices as ones to learn from, and still name their costs.';
	return listed('Tone', given ? [`As code to learn from, this project rates ${given}. ${advice}`] : []);
}
