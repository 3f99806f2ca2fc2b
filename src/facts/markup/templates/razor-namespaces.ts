import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { findMap } from '../../../base/collections';
import { folderOf, foldersAbove, pathFrom } from '../../languages/folders';
import type { Sources } from '../../languages/language';
import type { Outline } from '../../outline/outline';
import { importsFileOf, type RazorDraft } from './razor';

/** Gives each Razor file its namespace, and the `@using` lines of the folders around it. */
export async function completeRazor(
	drafts: Map<string, RazorDraft>,
	outlines: Map<string, Outline>,
	{ paths, read }: Pick<Sources, 'paths' | 'read'>,
	pace: () => Promise<void>,
): Promise<Map<string, Outline>> {
	const roots = new Map<string, string>();
	for (const path of drafts.size > 0 ? paths : []) {
		if (path.endsWith('.csproj'))
			roots.set(
				folderOf(path),
				rootNamespace(await read(path)) ?? path.slice(path.lastIndexOf('/') + 1, -'.csproj'.length),
			);
	}
	const completed = new Map<string, Outline>();
	for (const [path, draft] of drafts) {
		const outline = outlines.get(path);
		if (!outline) continue;
		const shared = (folder: string) => pathFrom(folder, importsFileOf(path));
		const implied = findMap(foldersAbove(path), (folder) => {
			const root = drafts.get(shared(folder))?.namespace ?? roots.get(folder);
			return (
				root &&
				[root, ...folderOf(path).slice(folder.length).split('/')]
					.filter(Boolean)
					.join('.')
					.replaceAll('-', '_')
			);
		});
		const namespace = draft.namespace ?? outlines.get(`${path}.cs`)?.namespace ?? implied;
		const inherited = foldersAbove(path).flatMap((folder) => outlines.get(shared(folder))?.imports ?? []);
		const imports = [
			...outline.imports,
			...inherited.map((entry) => ({ ...entry, line: 1, isHidden: true })),
		];
		const symbols = outline.symbols.map((symbol) => ({
			...symbol,
			meaning: { ...symbol.meaning, namespace },
		}));
		completed.set(path, { ...outline, namespace, imports, symbols });
		await pace();
	}
	return completed;
}

function rootNamespace(project: string): string | undefined {
	const elements = (parent: XmlElement | null) =>
		parent?.children.filter((child) => child instanceof XmlElement) ?? [];
	try {
		return elements(parseXml(project).root)
			.flatMap(elements)
			.find(({ name }) => name === 'RootNamespace')?.text;
	} catch {
		// Reading the manifests warns of it.
		return undefined;
	}
}
