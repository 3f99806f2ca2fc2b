import {
	Decoration,
	type EditorView,
	MatchDecorator,
	ViewPlugin,
	type ViewUpdate,
	WidgetType,
} from '@codemirror/view';
import { editorInfoField, editorLivePreviewField } from 'obsidian';
import { readCaption, readSourceLine } from '../../api/options';
import type { Quoted } from '../../api/types';
import { wikiAround } from '../wiki-folders';
import type { CommandPlugin } from './wiki-command';

// The ways from a note into the source view. They are drawn and never written, so a note reads the same without the plugin.

const FILE_LINE = /(?<![\w./@:-])[\w.@()[\]+-]*[\w\]](?:\/[\w.@()[\]+$-]+)*\.[a-z]{1,6}:\d+(?:-\d+)?/;
/** In Markdown, with the link or the code span around it. A citation is a link and then an id. */
const WRITTEN =
	/\[\[([^\]|\n]+?)\\?\|([^\]\n]+:\d+)\]\]|\[\[([^\]|\n]+)[^\]\n]*\]\] \(`([^`\n]+)`\)|`([^`\s]+\.\w+:\d+)[\d-]*`|\[([^\]\s]+\.\w+:\d+)[\d-]*\]\([^)\s]+\)/g;
const NAME = /^[\p{L}_$][\p{L}\p{N}_$.]*[!?]?$/u;
/** Such as `cart.ts.md`. */
const NOTE_OF_A_FILE = /\.[a-z]{1,6}(\.md)?$/;

/** What some text points at, and the note that tells which is meant. */
type Open = (text: string, link?: string | null) => void;

export function addCodeLinks(plugin: CommandPlugin): void {
	const { vault, metadataCache } = plugin.app;
	const noteOf = (link: string | null | undefined, from: string) =>
		link ? metadataCache.getFirstLinkpathDest(link, from) : vault.getFileByPath(from);
	const wikiOf = (link: string | null | undefined, from: string) =>
		wikiAround(noteOf(link, from), plugin.settings);
	const opener =
		(from: string): Open =>
		(text, link) => {
			const wiki = wikiOf(link, from) ?? wikiOf(null, from);
			if (wiki)
				void import('../browse/open-code').then(({ openText }) =>
					openText(plugin, wiki, text, noteOf(link, from)?.path),
				);
		};

	plugin.registerMarkdownPostProcessor((section, { sourcePath }) => {
		const open = opener(sourcePath);
		for (const id of Array.from(section.querySelectorAll('a.internal-link + code'))) {
			const link = id.previousElementSibling?.getAttribute('data-href');
			if (id.previousSibling?.textContent === ' (' && wikiOf(link, sourcePath))
				id.replaceChildren(codeLink(id.textContent, () => open(id.textContent, link)));
		}
		const wiki = wikiOf(null, sourcePath);
		if (!wiki) return;
		addCaptionButtons(
			section,
			open,
			(quoted) =>
				void import('../open-source').then(({ openInEditor }) => openInEditor(plugin, wiki, quoted)),
		);
		addRowButtons(section, sourcePath, open);
		linkLines(section, open);
	});

	plugin.registerEditorExtension(
		livePreviewButtons((view, text, link) => {
			const from = view.state.field(editorInfoField, false)?.file?.path ?? '';
			return wikiOf(link, from) ? () => opener(from)(text, link) : undefined;
		}),
	);
}

function onActivate<Own extends HTMLElement>(element: Own, action: () => void): Own {
	const listener = (event: MouseEvent) => {
		// With a modifier, a link goes where it always did.
		if (element.hasAttribute('data-href') && (event.ctrlKey || event.metaKey)) return;
		event.preventDefault();
		event.stopPropagation();
		action();
	};
	element.addEventListener('click', listener, true);
	return element;
}

const codeLink = (text: string, action: () => void) =>
	onActivate(createEl('a', { cls: 'codebase-wiki-code-link', text, href: '#' }), action);

const codeButton = (name: string, action: () => void) =>
	onActivate(
		createEl('button', {
			cls: 'codebase-wiki-code-button',
			attr: { 'aria-label': `View the code of ${name}` },
		}),
		action,
	);

function addCaptionButtons(section: HTMLElement, open: Open, inEditor: (quoted: Quoted) => void): void {
	for (const caption of Array.from(section.querySelectorAll('p'))) {
		const isCaption = ['A', 'CODE'].includes(caption.firstChild?.nodeName ?? '');
		const quoted = isCaption && (readSourceLine(caption.textContent) ?? readCaption(caption.textContent));
		if (!quoted) continue;
		const add = (text: string, action: () => void) =>
			onActivate(caption.createEl('button', { cls: 'codebase-wiki-open', text }), action);
		if (!quoted.path.endsWith('/')) add('View code', () => open(`${quoted.path}:${quoted.line ?? 1}`));
		add('Open in editor', () => inEditor(quoted));
		// The caption's own link, if it has one, leads to the repository's host.
		caption.addClass('codebase-wiki-caption');
	}
}

/** For each row or item that begins with a symbol. */
function addRowButtons(section: HTMLElement, sourcePath: string, open: Open): void {
	for (const row of Array.from(section.querySelectorAll('td:first-child, li'))) {
		const first = row.querySelector<HTMLElement>('code, a.internal-link');
		const [name, link] = [first?.textContent ?? '', first?.getAttribute('data-href')];
		const isSymbol =
			NAME.test(name) &&
			row.textContent.trim().startsWith(name) &&
			NOTE_OF_A_FILE.test(link ?? sourcePath.replace(/\.md$/, ''));
		if (isSymbol && first?.closest('td, li') === row) first.after(codeButton(name, () => open(name, link)));
	}
}

function linkLines(section: HTMLElement, open: Open): void {
	const walker = section.doc.createTreeWalker(section, NodeFilter.SHOW_TEXT);
	while (walker.nextNode()) {
		const node = walker.currentNode as Text;
		const found = FILE_LINE.exec(node.data);
		if (!found || node.parentElement?.closest('pre, .codebase-wiki-caption, .codebase-wiki-code-link'))
			continue;
		const link = node.parentElement?.closest('a');
		if (link) onActivate(link, () => open(found[0], link.getAttribute('data-href')));
		else {
			const own = node.splitText(found.index);
			const rest = own.splitText(found[0].length);
			own.replaceWith(codeLink(found[0], () => open(found[0])));
			walker.currentNode = rest.previousSibling?.firstChild ?? rest;
		}
	}
}

class ButtonWidget extends WidgetType {
	constructor(
		private readonly name: string,
		private readonly action: () => void,
	) {
		super();
	}

	override toDOM(): HTMLElement {
		return codeButton(this.name, this.action);
	}
}

/** Live Preview runs no post-processor on plain lines. `actionFor` gives nothing outside a wiki. */
function livePreviewButtons(
	actionFor: (view: EditorView, text: string, link?: string) => (() => void) | undefined,
) {
	const matcher = new MatchDecorator({
		regexp: WRITTEN,
		decorate(add, _, to, [, link, label, cited, id, span, permalink], view) {
			const text = label ?? id ?? span ?? permalink ?? '';
			const action = actionFor(view, text, link ?? cited);
			if (action) add(to, to, Decoration.widget({ widget: new ButtonWidget(text, action), side: 1 }));
		},
	});
	const buttonsIn = (view: EditorView) =>
		view.state.field(editorLivePreviewField, false) ? matcher.createDeco(view) : Decoration.none;
	return ViewPlugin.define(
		(view) => ({
			buttons: buttonsIn(view),
			update({ docChanged, viewportChanged, state, startState }: ViewUpdate) {
				const isSwitched =
					state.field(editorLivePreviewField, false) !== startState.field(editorLivePreviewField, false);
				if (docChanged || viewportChanged || isSwitched) this.buttons = buttonsIn(view);
			},
		}),
		{ decorations: ({ buttons }) => buttons },
	);
}
