import type { FileFacts } from '../facts/facts';
import type { Dependency } from '../facts/project/project-facts';
import type { Block, Inline, Section, SourcePlace } from '../render/document';
import type { Material } from './material';
import type { PageKind } from './page-kinds';
import type { Stamp } from './prose';

type Properties = Record<string, string | number | string[] | undefined>;

/** One note of a wiki, before it is written. */
export interface Page {
	id: string;
	/** The note's `type` property. */
	type: PageKind;
	title: string;
	parent?: string;
	/** Folders and a name, from its parent's folder, as the source spells them. */
	place: string[];
	/** The code that it is about, which its breadcrumbs link. */
	source?: SourcePlace;
	/** It has no facts to show, so it exists only once it has prose. */
	proseOnly?: boolean;
	/** The first has the page's id. */
	passages: Passage[];
	/** What cannot be made again, and so is kept in its trailer. */
	record?: unknown;
	/** About how many things it lists, where that is known without laying it out. */
	listed?: number;
	properties(view: View): Properties;
	/** Sections with no blocks are left out. */
	layout(view: View): Section[];
}

/** What a layout may know of the rest of the wiki. */
export interface View {
	page(id: string): Page | undefined;
	exists(id: string): boolean;
	/** Whether this run may write the page's note. */
	isWritable(id: string): boolean;
	/** The vault path of the page's note. */
	pathOf(id: string): string;
	titleOf(id: string): string;
	part(passage: string, part: string): Block[];
	stamp(passage: string): Stamp | undefined;
	/** The first sentence of a passage, if it is written. */
	sentence(passage: string): Inline[] | undefined;
	pages: readonly Page[];
	/** Notes that the plan no longer has, kept for the user's sake. */
	leftovers: readonly string[];
}

/** Prose that is asked for, checked and kept current as one. */
export interface Passage {
	id: string;
	prompt: Prompt;
	/** What it is about: a hash of code, or facts. The prose is stale once this differs. */
	subject: string | unknown[];
	/** The files whose technologies it explains; absent for the whole stack. */
	files?: FileFacts[];
	/** Passages whose summaries it is written from. */
	buildsOn?: string[];
	/** Passages to wait for, though a change in them leaves this one current. */
	after?: string[];
	/** Notes that are written before it. It links to what they say, and does not repeat it. */
	earlier?: string[];
	/** It is written first, from the code alone, whatever the wiki's size. */
	isEssential?: boolean;
	/** The most words to ask for, where that is not its prompt's figure. */
	words?: number;
	/** Blocks of material that many requests open with, so that the service reads them from its cache. */
	background?: () => Material[][];
	/** Passages with one key may share a request. */
	batch?: string;
	/** Ids that each get one sentence. */
	describe?: string[];
	/** Ids that the prose must link. */
	link?: string[];
	/** Those whose own documentation is among its material. */
	libraries?: Dependency[];
	/** Said to the writer about this passage alone. */
	remark?: string;
	material(view: View): Material[];
}

/** What a kind of passage asks of the writer. */
export interface Prompt {
	task: string;
	parts: Part[];
	/** The heading over the sentences for `describe`. */
	described?: string;
	/** Each is one choice from its list. */
	traits?: Record<string, readonly string[]>;
	wantsTitle?: boolean;
	wantsConcepts?: boolean;
	/** It is about no source, so its names are not held against one. */
	isGeneral?: boolean;
	/** Its facts are a whole note, so a reply with nothing in it is a fair one. */
	mayBeEmpty?: boolean;
	/** It stands in another passage's note, as this one section made from its parts. */
	embedded?: {
		section: string;
		compose(parts: Record<string, Block[]>, traits: Record<string, string>): Block[];
	};
	/** How often the writer may ask for more material. By default once. */
	lookUps?: number;
	/** The most words in a reply, apart from the sentences for `describe`. */
	words: number;
}

export interface Part {
	id: string;
	heading: string;
	ask: string;
	/** The title of the callout that it is shown in. */
	callout?: string;
	/** It reports what the project's documents say, which may be untrue of the code. */
	citesDocuments?: boolean;
}

export const LEAD = 'lead';
export const DESCRIBED = 'described';

export const wordLimitOf = ({ words, prompt }: Passage): number => words ?? prompt.words;

/** The ids of the sections that hold a passage's prose. */
export function sectionsOf({ prompt }: Passage): string[] {
	return prompt.embedded
		? [prompt.embedded.section]
		: [LEAD, DESCRIBED, ...prompt.parts.map((part) => part.id)];
}
