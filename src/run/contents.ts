import { inside, nameOf } from '../base/vault-path';
import { fileId } from '../codebase/ids';
import { conceptPage } from '../pages/concept';
import { CONCEPT_LIST } from '../pages/concept-list';
import type { Picture } from '../pictures/pictures';
import type { Block, Inline, Reference } from '../render/document';
import type { Target } from '../render/markdown';
import { firstParagraph, sentences } from '../render/walk';
import type { Concept, Concepts } from '../vault/library/concepts';
import { INDEX } from '../vault/library/find-library';
import type { NoteIndex, StoredNote } from '../vault/note-index';
import { placePages } from '../vault/placement';
import type { ProseStore } from '../vault/prose-store';
import { conceptId, parseId, SETTINGS } from '../wiki/ids';
import { LEAD, type Page, type View } from '../wiki/page';
import { SETTINGS_NOTE } from '../wiki/paths';
import type { Stamp } from '../wiki/prose';
import type { Wiki } from '../wiki/wiki';

const AT_LINE = /^[^/]+:\d+$/;

interface ContentsOptions {
	wiki: Wiki;
	/** The wiki's folder. */
	folder: string;
	indexPath: string;
	/** The run touches only the notes under this path. */
	within?: string;
	/** The run touches no note at all. */
	isReadOnly?: boolean;
	pages: Page[];
	noteIndex: NoteIndex;
	prose: ProseStore;
	concepts: Concepts;
	pictures: Map<string, Picture>;
}

/** What a wiki holds at this moment of a run, and where each note of it is. */
export class Contents implements View {
	readonly pages: Page[];
	leftovers: string[] = [];
	/** The wiki's concepts, and the pages that the vault lacks for them. */
	concepts: Concept[] = [];
	conceptPages: Page[] = [];
	private readonly byId = new Map<string, Page>();
	private readonly paths = new Map<string, string>();
	private places = new Map<string, string>();
	private readonly parentsOfNew = new Set<string | undefined>();
	private readonly excluded = new Set<string>();

	private constructor(private readonly options: ContentsOptions) {
		this.pages = options.pages;
	}

	static async of(options: ContentsOptions, pace: () => Promise<void>): Promise<Contents> {
		const contents = new Contents(options);
		const { folder, noteIndex, pages, isReadOnly } = options;
		const { paths } = contents;
		const isInScope = (path: string) => !isReadOnly && contents.isWithin(path);
		const placement = await placePages(pages, { folder, noteIndex, isInScope }, pace);
		contents.places = placement.places;
		for (const [id, path] of placement.paths) paths.set(id, path);
		paths.set(SETTINGS, inside(folder, SETTINGS_NOTE));
		paths.set(INDEX, options.indexPath);
		for (const [id, { path }] of options.pictures) paths.set(id, path);
		for (const page of pages) {
			contents.byId.set(page.id, page);
			if (!noteIndex.notes.has(page.id) && contents.isWithin(contents.pathOf(page.id)))
				contents.parentsOfNew.add(page.parent);
		}
		contents.planConcepts();
		return contents;
	}

	/** Follows the wiki's list of concepts, which its prose decides. */
	planConcepts(): void {
		for (const { id } of this.conceptPages) this.byId.delete(id);
		const uses = this.stamp(CONCEPT_LIST)?.concepts ?? [];
		const matched = new Map(uses.map((use) => [this.options.concepts.match(use), use]));
		this.concepts = [...matched.keys()];
		this.conceptPages = [...matched].flatMap(([{ slug, text }, use]) =>
			text === null ? conceptPage(slug, use) : [],
		);
		for (const { slug, path } of this.concepts) this.paths.set(conceptId(slug), path);
		for (const page of this.conceptPages) this.byId.set(page.id, page);
	}

	/** The user's copies of the map and the base, from the wiki's folder. */
	get pictureCopies(): string[] {
		return [...this.options.pictures.values()].flatMap(({ copies }) => copies);
	}

	get allPages(): Page[] {
		return [...this.pages, ...this.conceptPages];
	}

	page(id: string): Page | undefined {
		return this.byId.get(id);
	}

	pathOf(id: string): string {
		return this.paths.get(id) ?? '';
	}

	/** Where the source puts a note, from the wiki's folder. */
	placeOf(id: string): string | undefined {
		return this.places.get(id);
	}

	/** The user has moved a note during the run. */
	relocate(id: string, path: string): void {
		this.paths.set(id, path);
	}

	/** Has the run leave a page's note as and where it is, or unwritten. */
	exclude(id: string): void {
		this.excluded.add(id);
		this.relocate(id, this.stored(id)?.path ?? this.pathOf(id));
	}

	/** The notes that this run moves, since their source has moved. */
	get moves(): { from: string; to: string }[] {
		return this.pages.flatMap(({ id }) => {
			const [from, to] = [this.stored(id)?.path, this.pathOf(id)];
			return from === undefined || from === to ? [] : { from, to };
		});
	}

	stored(id: string): StoredNote | undefined {
		return this.options.noteIndex.notes.get(id);
	}

	/** Our notes that no page stands for any more. */
	get unplanned(): StoredNote[] {
		const isOurs = (id: string) => id !== SETTINGS && parseId(id).type !== 'concept';
		return [...this.options.noteIndex.notes].flatMap(([id, note]) =>
			isOurs(id) && !this.byId.has(id) ? note : [],
		);
	}

	isWithin(path: string): boolean {
		const { within } = this.options;
		return within === undefined || path.startsWith(`${within}/`);
	}

	/** A note outside the run's scope is still written when it must link a new child. */
	isWritable(id: string): boolean {
		if (this.options.isReadOnly || this.excluded.has(id)) return false;
		return !this.stored(id)?.isLocked && (this.isWithin(this.pathOf(id)) || this.parentsOfNew.has(id));
	}

	/** A parent outside the run's scope is written only for its links, and keeps its prose. */
	takesProse(id: string): boolean {
		return this.isWithin(this.pathOf(id)) && this.isWritable(id);
	}

	exists(id: string): boolean {
		const picture = this.options.pictures.get(id);
		if (picture) return picture.isThere || this.isWritable(id);
		const page = this.byId.get(id);
		if (!page)
			return (
				id === SETTINGS ||
				this.leftovers.includes(id) ||
				this.concepts.some(({ slug }) => conceptId(slug) === id)
			);
		return (
			this.stored(id) !== undefined ||
			(this.isWritable(id) && (!page.proseOnly || this.stamp(id) !== undefined))
		);
	}

	part(passage: string, part: string): Block[] {
		return this.options.prose.get(passage)?.parts[part] ?? [];
	}

	stamp(passage: string): Stamp | undefined {
		return this.options.prose.get(passage)?.stamp;
	}

	sentence(passage: string): Inline[] | undefined {
		return sentences(firstParagraph(this.part(passage, LEAD)))[0];
	}

	titleOf(id: string): string {
		const parsed = parseId(id);
		if (parsed.type === 'code') return parsed.symbol ?? nameOf(parsed.path);
		// Our name for a subsystem, a group or a topic is only that of some code in it.
		const isStandIn = parsed.type === 'topic' || this.options.wiki.modules.get(id)?.takesTitle;
		const given = isStandIn ? this.stamp(id)?.title : undefined;
		return given ?? this.byId.get(id)?.title ?? parsed.name;
	}

	/** The nearest note that tells of a thing: a symbol's own, or else its file's, or else its module's. */
	target({ id, label }: Reference, from: string): Target {
		const parsed = parseId(id);
		const home = this.exists(id) ? id : parsed.type === 'code' ? this.ownerOf(parsed.path) : undefined;
		const shown = label ?? (this.titleOf(id) || nameOf(this.pathOf(id)));
		const namesFile = parsed.type === 'code' && (label === undefined ? !parsed.symbol : AT_LINE.test(label));
		return {
			label: namesFile ? this.disambiguated(shown, parsed.path, from) : shown,
			path: home === undefined || home === from ? undefined : this.pathOf(home),
			isCode: (parsed.type === 'code' || parsed.type === 'package') && !label?.includes(' '),
		};
	}

	private ownerOf(path: string): string | undefined {
		return [fileId(path), this.options.wiki.modules.of(path)?.id].find((id) => id && this.exists(id));
	}

	/** Outside its own module, a file that has namesakes is shown with as much of its path as sets it apart. */
	private disambiguated(label: string, path: string, from: string): string {
		const { codebase, modules } = this.options.wiki;
		const name = codebase.distinctName(path);
		const folders = name.slice(0, name.lastIndexOf('/') + 1);
		if (folders === '' || !label.startsWith(name.slice(folders.length))) return label;
		const reader = parseId(from);
		const near = reader.type === 'code' ? modules.of(reader.path)?.id : from;
		return near === modules.of(path)?.id ? label : folders + label;
	}
}
