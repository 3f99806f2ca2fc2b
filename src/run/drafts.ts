import { sortBy } from '../base/collections';
import { fileId } from '../codebase/ids';
import { LIBRARY_SECTIONS } from '../pages/library';
import { address, callout, type Inline, paragraph, reference, type Section } from '../render/document';
import { escapeScripts, escapeText, oneLine, wikilink } from '../render/escape';
import { Mentions } from '../render/first-mentions';
import { BY_PATH, type RenderContext, renderInlines } from '../render/markdown';
import { type DraftSection, renderSections } from '../render/sections';
import { firstParagraph, mapBlocks, mapInlines, plainText, sentences } from '../render/walk';
import { isWrittenIn } from '../vault/copies';
import { INDEX } from '../vault/library/find-library';
import { type Draft, NEEDS_REVIEW } from '../vault/merge';
import type { StoredNote } from '../vault/note-index';
import { BREADCRUMBS } from '../vault/note-sections';
import type { Values } from '../vault/properties';
import { settingsDraft } from '../vault/wiki-settings';
import { conceptId, OVERVIEW, parseId, SETTINGS } from '../wiki/ids';
import { propertyValues } from '../wiki/own-properties';
import { LEAD, type Page, sectionsOf } from '../wiki/page';
import type { PageKind } from '../wiki/page-kinds';
import { codeIn } from './changes';
import type { Project } from './project';

/** Renders the pages of a wiki as they stand now. Made anew when its concepts change. */
export class Drafts {
	private readonly mentions: Mentions;
	private readonly ownProperties: Values;
	private readonly indexLink: string;

	constructor(private readonly project: Project) {
		const { wiki, contents } = project;
		const technologies = wiki.facts.project.stack.flatMap(({ name, docsUrl }) =>
			docsUrl ? { names: [name], isProperName: true, link: (label: string) => address(docsUrl, label) } : [],
		);
		const concepts = contents.concepts.map(({ slug, name, aliases }) => ({
			names: [name, ...aliases],
			isProperName: false,
			link: (label: string) => (contents.exists(conceptId(slug)) ? reference(conceptId(slug), label) : label),
		}));
		this.mentions = new Mentions([...technologies, ...concepts]);
		this.ownProperties = propertyValues(wiki.choices.properties);
		this.indexLink = wikilink(contents.pathOf(INDEX), 'Wikis');
	}

	async page(page: Page): Promise<Draft> {
		const { wiki, contents, prose, excerpts, staleness } = this.project;
		const laidOut = page
			.layout(contents)
			.map((section) => (wiki.choices.snippets ? section : unquoted(section)));
		const link = page.type === 'concept' ? undefined : this.mentions.linker();
		const sections = await Promise.all(
			laidOut.map((section) =>
				excerpts.linked(link && section.isProse ? { ...section, blocks: link(section.blocks) } : section),
			),
		);
		const source = page.source ? await excerpts.sourceLine(page.source) : [];
		const excerpt = await excerpts.of(sections);

		const stamps = page.passages.flatMap(({ id }) => {
			const stamp = contents.stamp(id);
			return stamp ? [[id, stamp] satisfies [string, unknown]] : [];
		});
		const isOverview = page.id === OVERVIEW;
		return {
			id: page.id,
			formerId: contents.stored(page.id)?.formerId,
			properties: this.propertiesOf(page),
			sections: [
				this.crumbs(page.parent, contents.titleOf(page.id), source),
				...renderSections(sections, this.context(page.id, excerpt)),
				...this.project.drawings.sectionOf(page),
			],
			ownsSection: (id) => !isOverview || !LIBRARY_SECTIONS.includes(id),
			unsure: page.passages.flatMap(({ id }) => prose.get(id)?.lost ?? []),
			outdated: page.passages
				.filter((passage) => contents.stamp(passage.id) && staleness.isStale(passage))
				.flatMap(sectionsOf),
			extras: {
				edition: this.project.noteIndex.ownership.editions.get(page.id),
				place: contents.placeOf(page.id),
				code: codeIn(page, wiki, contents),
				prose: stamps.length > 0 ? stamps : undefined,
				record: page.record,
				card: isOverview ? this.card(laidOut) : undefined,
			},
		};
	}

	/** `unwritten` are the notes that this run has not written yet. */
	settings(unwritten: StoredNote[]): Draft {
		const { settings, noteIndex, contents } = this.project;
		const { editions, formerFolders } = noteIndex.ownership;
		const draft = settingsDraft(
			settings,
			this.crumbs(OVERVIEW, 'Settings').text,
			this.common('settings', OVERVIEW),
		);
		const ifAny = <Item>(items: Item[]) => (items.length > 0 ? items : undefined);
		const recorded = new Map(contents.stored(SETTINGS)?.trailer.editions);
		// A note that the run leaves alone keeps its edition, and must not pass for a copy.
		for (const [id, edition] of editions)
			if (!contents.stored(id) || contents.isWritable(id)) recorded.set(id, edition);
		const extras = {
			...draft.extras,
			editions: ifAny(sortBy(recorded, ([id]) => id)),
			pictureCopies: ifAny(contents.pictureCopies),
			formerFolders: ifAny(
				formerFolders.filter((folder) => unwritten.some((note) => isWrittenIn(folder, note))),
			),
		};
		return { ...draft, extras };
	}

	/** A note whose source is gone keeps only what the user wrote in it. */
	leftover(id: string): Draft {
		const { codebase, modules } = this.project.wiki;
		const place = codebase.place(id);
		const home = place && modules.of(place.file.path);
		const kept = 'kept because you wrote in it, or because a note of yours links to it.';
		const isModule = parseId(id).type === 'module';
		const notice = home
			? paragraph(
					place.file.hasNoCode
						? 'This file has no code of its own now, so'
						: 'This has no note of its own now, so',
					' its row is in ',
					reference(place.symbol ? fileId(place.file.path) : home.id),
					`. This note is ${kept}`,
				)
			: isModule
				? paragraph('This is no longer one of the modules of ', reference(OVERVIEW), `. The note is ${kept}`)
				: paragraph(`This note is no longer part of the wiki. It is ${kept}`);
		const sections = [
			{
				id: 'gone',
				heading: home ? 'It has no note now' : isModule ? 'Its module is gone' : 'Its source is gone',
				blocks: callout('warning', 'Not kept up to date', notice),
			},
		];
		return {
			id,
			formerId: this.project.contents.stored(id)?.formerId,
			properties: { ...this.common('leftover', OVERVIEW), status: NEEDS_REVIEW },
			sections: [
				this.crumbs(OVERVIEW, this.project.contents.titleOf(id)),
				...renderSections(sections, this.context(id)),
			],
			extras: {
				edition: this.project.noteIndex.ownership.editions.get(id),
				prose: undefined,
				code: undefined,
				review: undefined,
			},
		};
	}

	private context(from: string, excerpt: RenderContext['excerpt'] = () => undefined): RenderContext {
		return {
			target: (named) => this.project.contents.target(named, from),
			excerpt,
		};
	}

	private link(id: string): string {
		const { contents } = this.project;
		return wikilink(contents.pathOf(id), contents.titleOf(id));
	}

	private crumbs(parent: string | undefined, title: string, source: Inline[] = []): DraftSection {
		const { contents } = this.project;
		const trail = [escapeText(title) + renderInlines(source, BY_PATH)];
		for (let id = parent; id !== undefined; id = contents.page(id)?.parent) trail.unshift(this.link(id));
		return {
			id: BREADCRUMBS,
			heading: '',
			text: [this.indexLink, ...trail].join(' › '),
		};
	}

	private common(type: PageKind | 'settings' | 'leftover', parent: string | undefined): Values {
		return {
			type,
			...(type !== 'concept' && { project: this.project.wiki.project }),
			parent: parent ? this.link(parent) : this.indexLink,
		};
	}

	private propertiesOf(page: Page): Values {
		const { contents, staleness, failures } = this.project;
		const written = page.passages.filter(({ id }) => contents.stamp(id));
		const isStale = written.some((passage) => staleness.isStale(passage));
		const title = contents.stamp(page.id)?.title;
		const failed = failures.reasonFor(page);
		const own = {
			aliases: title ? [title] : undefined,
			...page.properties(contents),
			...(page.type !== 'concept' && this.ownProperties),
			failed,
		};
		// Obsidian takes a value in double brackets for a link.
		const inert = (text: string) => escapeScripts(oneLine(text)).replace(/^\[(?=\[)/, '[\u200b');
		const values = Object.entries(own).flatMap(([key, value]): [string, Values[string]][] => {
			if (value === undefined || (Array.isArray(value) && value.length === 0)) return [];
			return [
				[key, Array.isArray(value) ? value.map(inert) : typeof value === 'string' ? inert(value) : value],
			];
		});
		const status = isStale
			? NEEDS_REVIEW
			: contents.stamp(page.passages[0]?.id ?? page.id)
				? 'complete'
				: 'facts';
		return { ...this.common(page.type, page.parent), status, ...Object.fromEntries(values) };
	}

	private card(sections: Section[]): { source: string; summary: string } {
		const { contents, wiki } = this.project;
		const lead = mapInlines(sections.find(({ id }) => id === LEAD)?.blocks ?? [], (inline) => {
			if (typeof inline === 'string') return [inline];
			if (inline.type === 'reference') return [contents.target(inline, SETTINGS).label];
			return [inline.type === 'code' ? `\`${inline.text}\`` : inline];
		});
		return { source: wiki.url ?? '', summary: plainText(sentences(firstParagraph(lead))[0] ?? []).trim() };
	}
}

function unquoted(section: Section): Section {
	return {
		...section,
		blocks: mapBlocks(section.blocks, (block) => (block.type === 'quote' ? [] : [block])),
	};
}
