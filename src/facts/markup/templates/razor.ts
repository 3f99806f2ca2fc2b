import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { findMap } from '../../../base/collections';
import { callAt } from '../../details/code/calls';
import type { ParsedFile } from '../../details/code/parsed-file';
import { wordsIn } from '../../details/code/search';
import { folderOf, foldersAbove, pathFrom } from '../../languages/folders';
import type { Sources } from '../../languages/language';
import type { Outline } from '../../outline/outline';
import type { SourceLines } from '../../syntax/source-lines';
import { EmbeddedCode, type Embedded } from '../embedded-code';
import { termsIn, type NameUse, type TermUse } from '../names';
import { RazorCode } from './razor-code';

export interface RazorDraft {
	/** As `@namespace` gives it. */
	namespace?: string;
	isPage: boolean;
	/** Absent where the file does not set one. */
	layouts?: TermUse[];
	partials: TermUse[];
	viewComponents: TermUse[];
	/** The elements that may be components or tag helpers, and the type that `@layout` names. */
	tags: NameUse[];
}

/** A Blazor component becomes a class, as it does for the compiler. A view becomes statements. */
export function razorTemplate(path: string, source: SourceLines): Embedded<RazorDraft> {
	const { statements, members, directives, tags, partials } = new RazorCode(source);
	const all = (...names: string[]) => directives.filter(({ name, value }) => names.includes(name) && value);
	const className = /(?:^|\/)([A-Z]\w*)\.razor$/.exec(path)?.[1];
	const code = new EmbeddedCode(source);
	for (const { value, at } of all('using')) code.add(`using ${value};`, at);
	const bases = all('inherits', 'implements').map(({ value }) => value);
	code.add(
		className
			? `public partial class ${className}${bases.length > 0 ? ` : ${bases.join(', ')}` : ''} {`
			: '{',
		0,
	);
	for (const { name, value, at } of all('inject', 'model'))
		code.add(name === 'model' ? `${value} Model;` : `${value};`, at);
	code.append(members);
	if (className) code.add('}{', source.text.length - 1);
	code.append(statements).add('}');
	return {
		language: 'csharp',
		code,
		read(file, out) {
			const body = file.root.parts.at(-1);
			for (const part of file.root.parts) {
				if (part.type === 'using_directive' || (className && part !== body)) out.visit(part);
				else out.within(out.symbol(className ?? ''), () => out.local(() => out.visit(part)));
			}
			const layouts = wordsIn(file, /\bLayout(?= *=[^=])/g).filter(({ field }) => field === 'left');
			return {
				namespace: all('namespace')[0]?.value,
				isPage: directives.some(({ name }) => name === 'page'),
				layouts:
					layouts.length > 0
						? layouts.flatMap(({ parent }) => termsIn(file, parent?.get('right')))
						: undefined,
				partials: [
					...partials.map(({ name, line }) => ({ term: name, line })),
					...firstArguments(file, /\b(?:Render)?Partial(?:Async)?\b/g),
				],
				viewComponents: firstArguments(file, /(?<=Component\.)InvokeAsync\b/g),
				tags: [...tags, ...all('layout').map(({ value, at }) => ({ name: value, line: source.lineAt(at) }))],
			};
		},
	};
}

function firstArguments(file: ParsedFile, callee: RegExp): TermUse[] {
	return wordsIn(file, callee).flatMap((word) => termsIn(file, callAt(word)?.values[0]));
}

/** The name of the file whose `@using` lines hold for the Razor files below it. */
export function importsFileOf(path: string): string {
	return path.endsWith('.razor') ? '_Imports.razor' : '_ViewImports.cshtml';
}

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
