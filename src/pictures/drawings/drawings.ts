import { parseJson } from '../../base/json';
import { inside, nameOf } from '../../base/vault-path';
import type { VaultFiles } from '../../host/ports';
import { escapeText, wikilink } from '../../render/escape';
import type { DraftSection } from '../../render/sections';
import { withAddressesDecoded } from '../../vault/links';
import { isBlank } from '../../vault/merge';
import { filesUnder } from '../../vault/note-index';
import { safeName } from '../../vault/note-names';
import type { VaultWriter } from '../../vault/vault-writer';
import type { Workspace } from '../../vault/workspace';
import type { Page } from '../../wiki/page';
import type { WikiContext } from '../../wiki/wiki';
import { drawingText, readDrawing, type StoredDrawing, type Subject, subjectHash } from './drawing-file';
import { subjectsOf } from './subjects';

const PLUGIN = 'obsidian-excalidraw-plugin';
const EXTENSION = '.excalidraw';
/** Of an embedded drawing, in pixels. The plugin's own default is too small to read. */
const WIDTH = 800;

type Stored = StoredDrawing & { path: string; text: string };

const keyOf = ({ page, part }: { page: string; part: string }) => `${page}\n${part}`;

/** Whether its plugin is on in the vault. */
export async function hasExcalidraw({ vault, configFolder }: Workspace): Promise<boolean> {
	const enabled =
		configFolder && parseJson((await vault.read(inside(configFolder, 'community-plugins.json'))) ?? '');
	return Array.isArray(enabled) && enabled.includes(PLUGIN);
}

/** The Excalidraw files of one wiki. One that the user has edited is theirs, and is never written again. */
export class Drawings {
	private readonly stored = new Map<string, Stored>();
	private readonly paths = new Map<string, string>();
	private readonly taken: Set<string>;
	private isEmbedded = false;

	private constructor(
		private readonly context: WikiContext,
		private readonly vault: VaultFiles,
		paths: string[],
	) {
		this.taken = new Set(paths.map((path) => path.toLowerCase()));
	}

	/** `paths` are the wiki's files. */
	static async of(context: WikiContext, workspace: Workspace, paths: string[]): Promise<Drawings> {
		const { vault } = workspace;
		const drawings = new Drawings(context, vault, paths);
		// Of a drawing and its copy, the one with the shorter name is ours.
		for (const path of paths.filter((path) => path.endsWith(EXTENSION)).sort((a, b) => b.length - a.length)) {
			const text = (await vault.read(path)) ?? '';
			const found = readDrawing(text, path);
			if (found) drawings.stored.set(keyOf(found), { ...found, path, text });
			else if (isBlank(text)) drawings.taken.delete(path.toLowerCase());
		}
		drawings.isEmbedded = context.wiki.choices.excalidraw && (await hasExcalidraw(workspace));
		return drawings;
	}

	/** What a page says of its drawings. */
	sectionOf(page: Page): DraftSection[] {
		const entries = this.wantedBy(page).map(({ path, subject }) => {
			const stored = this.stored.get(keyOf(subject));
			const isBehind = stored?.isEdited && stored.subject !== subjectHash(subject);
			const remark = isBehind
				? ' You edited it, and the diagram has changed since. Delete it to have it drawn anew.'
				: '';
			return this.isEmbedded
				? `![[${path}|${WIDTH}]]${remark && `\n\n*${escapeText(remark.trim())}*`}`
				: `- ${wikilink(path, subject.title)}${remark && `.${remark}`}`;
		});
		const text = `## Drawings\n\n${entries.join(this.isEmbedded ? '\n\n' : '\n')}`;
		return entries.length > 0 ? [{ id: 'drawings', heading: 'Drawings', text }] : [];
	}

	async write(page: Page, writer: VaultWriter, pace: () => Promise<void>): Promise<void> {
		for (const { path, subject } of this.wantedBy(page)) {
			await pace();
			await writer.update(path, (current) => {
				if (current === null || isBlank(current)) return drawingText(subject);
				const found = readDrawing(current, path);
				if (found?.isEdited) writer.keptEdits.add(path);
				return found && !found.isEdited && found.subject !== subjectHash(subject)
					? drawingText(subject)
					: current;
			});
		}
	}

	/** Removes those that no page has any more, unless they were edited or a note names them. Gives their paths. */
	async tidy(writer: VaultWriter, pace: () => Promise<void>): Promise<string[]> {
		const { contents, folder } = this.context;
		let spare = [...this.stored.values()].filter((stored) => {
			const page = contents.page(stored.page);
			const isWanted = page && this.wantedBy(page).some(({ path }) => path === stored.path);
			return !isWanted && !stored.isEdited && contents.isWritable(stored.page);
		});
		for (const path of spare.length > 0 ? await filesUnder(this.vault, '') : []) {
			const text = (/\.(md|canvas)$/.test(path) && (await this.vault.read(path))) || '';
			// Other wikis have drawings of the same names.
			const isElsewhere = !path.startsWith(`${folder}/`) && text.includes('<!-- codebase-wiki ');
			const plain = withAddressesDecoded(text);
			spare = spare.filter((stored) => !plain.includes(isElsewhere ? stored.path : nameOf(stored.path)));
			await pace();
		}
		const removed: string[] = [];
		for (const { path, text } of spare) if (await writer.trash(path, text)) removed.push(path);
		return removed;
	}

	private wantedBy(page: Page): { path: string; subject: Subject }[] {
		if (!this.context.wiki.choices.excalidraw) return [];
		return subjectsOf(page, this.context).map((subject) => {
			const key = keyOf(subject);
			const path = this.stored.get(key)?.path ?? this.paths.get(key) ?? this.freePath(subject.name);
			this.paths.set(key, path);
			return { path, subject };
		});
	}

	private freePath(name: string): string {
		for (let copy = 1; ; copy++) {
			const path = inside(
				this.context.folder,
				'drawings',
				`${safeName(name)}${copy > 1 ? ` (${copy})` : ''}${EXTENSION}`,
			);
			if (this.taken.has(path.toLowerCase())) continue;
			this.taken.add(path.toLowerCase());
			return path;
		}
	}
}
