import { findMap } from '../../../base/collections';
import { callAt, callOf } from '../../details/code/calls';
import { dottedName } from '../../details/code/meaning';
import { symbolAt, type ParsedFile } from '../../details/code/parsed-file';
import { wordsIn } from '../../details/code/search';
import type { Place } from '../../details/linked-code';
import type { FileFacts } from '../../facts';
import { folderOf, foldersAbove, pathFrom } from '../../languages/folders';
import { ByName } from '../by-name';
import type { Links } from '../links';
import { pascalCase, termsIn, type NameUse, type TermUse } from '../names';
import { importsFileOf, type RazorDraft } from './razor';

/** A `View()`, a `PartialView()` or a `Page()`. */
export interface ViewResult {
	line: number;
	symbol: string;
	method: string;
	/** What its first argument may be. */
	names: TermUse[];
	/** The first argument is a name, and no model, so the action's own name is not meant. */
	isNamed: boolean;
}

export function readAspNet(file: ParsedFile): ViewResult[] | undefined {
	const results = wordsIn(file, /\b(?:View|PartialView|Partial|Page)(?=\()/g).flatMap((word) => {
		const [call, symbol] = [callAt(word), symbolAt(file, word.line)];
		if (!call || !symbol || !/^(this\.|base\.)?\w+$/.test(call.callee)) return [];
		const first = call.named.get('viewName') ?? call.values[0];
		const inner = callOf(first);
		const own = inner?.callee === 'nameof' ? inner.values[0]?.text.split('.').at(-1) : undefined;
		const names = own ? [{ term: own, line: word.line, symbol }] : termsIn(file, first);
		const isText = ({ term }: TermUse) =>
			typeof term === 'string' ||
			term.kind === 'join' ||
			('type' in term && /^string/i.test(term.type ?? ''));
		const isNamed =
			call.values.length > 1 || names.some(isText) || /(view|name|path)$/i.test(first?.text ?? '');
		return { line: word.line, symbol, method: word.text, names, isNamed };
	});
	return results.length > 0 ? results : undefined;
}

/** Joins actions and page models to their views, and views to layouts, partials and components. */
export async function linkAspNet(
	results: Map<string, ViewResult[]>,
	drafts: Map<string, RazorDraft>,
	paths: ReadonlySet<string>,
	links: Links,
): Promise<void> {
	if (drafts.size === 0) return;
	const views = new RazorViews(drafts, paths, links);
	for (const [path, own] of results) {
		for (const result of own) views.linkResult(path, result);
		await links.pace();
	}
	for (const [path, draft] of drafts) {
		views.linkView(path, draft);
		await links.pace();
	}
}

class RazorViews {
	/** By path in lower case. */
	private readonly views: Map<string, string>;
	private readonly projects: Set<string>;
	/** View components by `vc:Name`, and tag helpers by their element. */
	private readonly types = new ByName<Place>();

	constructor(
		private readonly drafts: Map<string, RazorDraft>,
		paths: ReadonlySet<string>,
		private readonly links: Links,
	) {
		this.views = new Map([...drafts.keys()].map((path) => [path.toLowerCase(), path]));
		this.projects = new Set([...paths].filter((path) => path.endsWith('.csproj')).map(folderOf));
		for (const file of links.code.files.values()) if (file.language === 'csharp') this.index(file);
	}

	linkResult(path: string, { line, symbol, method, names, isNamed }: ViewResult): void {
		if (method === 'Page') return this.renderPage(path.replace(/\.cs$/, ''), line, symbol);
		const { code } = this.links;
		const type = { path, name: symbol.slice(0, symbol.lastIndexOf('.')) };
		const component = this.viewComponentName(type);
		const action =
			this.attribute({ path, name: symbol }, 'ActionName') ??
			symbol.slice(type.name.length + 1).replace(/Async$/, '');
		const given = names.flatMap((one) => this.links.named(path, one) ?? []);
		const uses =
			given.length > 0 || isNamed ? given : [{ name: component ? 'Default' : action, line, symbol }];
		const area = findMap(code.lineage(type), (one) => this.attribute(one, 'Area')) ?? areaOf(path);
		const root = this.rootOf(path);
		const own = pathFrom(
			root,
			`${area ? `Areas/${area}/` : ''}Views/${type.name.replace(/Controller$/, '')}`,
		);
		for (const use of uses) {
			const name =
				component && !use.name.includes('.cshtml') ? `Components/${component}/${use.name}` : use.name;
			const view = this.find(name, path.endsWith('.cshtml.cs') ? path : `${own}/`);
			this.links.render(path, use, view);
			if (view && method === 'View' && !component) this.linkViewStart(view);
		}
	}

	linkView(path: string, { layouts = [], partials, viewComponents, tags, isPage }: RazorDraft): void {
		const { links } = this;
		const named = (uses: TermUse[]) => uses.flatMap((one) => links.named(path, one) ?? []);
		for (const use of named([...layouts, ...partials])) links.render(path, use, this.find(use.name, path));
		for (const use of named(viewComponents))
			this.renderType(path, use, this.types.nearest(`vc:${use.name}`, path));
		for (const use of tags) this.renderType(path, use, this.typeOfTag(use.name, path));
		const name = importsFileOf(path);
		for (const folder of foldersAbove(path))
			links.import(path, { name, line: 1 }, this.at(pathFrom(folder, name)));
		if (isPage && path.endsWith('.cshtml')) this.linkViewStart(path);
		// A page's handler with no result renders it, and a component may have the rest of its class beside it.
		const beside = links.code.files.get(`${path}.cs`)?.symbols ?? [];
		const renderers = path.endsWith('.razor')
			? beside.slice(0, 1)
			: beside.filter(({ signature }) => /\b(void|Task) On(Get|Post|Put|Delete|Patch)/.test(signature));
		for (const { name: symbol, line } of renderers) this.renderPage(path, line, symbol);
	}

	private renderPage(page: string, line: number, symbol: string): void {
		this.links.render(
			`${page}.cs`,
			{ name: page.slice(page.lastIndexOf('/') + 1), line, symbol },
			this.at(page),
		);
	}

	private typeOfTag(tag: string, from: string): Place | undefined {
		if (!from.endsWith('.razor')) return this.types.nearest(tag.replace(/[\w-]+$/, pascalCase), from);
		const type = /^[A-Z]/.test(tag)
			? this.links.code.resolve(from, { meaning: dottedName(tag), owner: -1 })
			: undefined;
		const path = type && (this.at(type.path.replace(/\.cs$/, '')) ?? type.path);
		const isComponent =
			type && this.links.code.lineage(type).some(({ name }) => /Component(Base)?$|^Input/.test(name));
		return type && path && (isComponent || path.endsWith('.razor')) ? { ...type, path } : undefined;
	}

	private renderType(from: string, use: NameUse, type: Place | undefined): void {
		if (type) this.links.render(from, { ...use, name: type.name }, type.path);
	}

	/** The nearest `_ViewStart` that sets a layout gives it to the views that set none. */
	private linkViewStart(view: string): void {
		const starts = foldersAbove(view).flatMap(
			(folder) => this.at(pathFrom(folder, '_ViewStart.cshtml')) ?? [],
		);
		for (const start of starts) this.links.import(view, { name: '_ViewStart', line: 1 }, start);
		const setter = [view, ...starts].find((path) => this.drafts.get(path)?.layouts);
		if (setter === undefined || setter === view) return;
		for (const layout of this.drafts.get(setter)?.layouts ?? []) {
			const name = this.links.named(setter, layout)?.name;
			if (name) this.links.render(view, { name, line: 1 }, this.find(name, view));
		}
	}

	/** Where the view engine looks: beside the view, in the folders around a page, then in the shared folders. */
	private find(name: string, from: string): string | undefined {
		const root = this.rootOf(from);
		const file = name.endsWith('.cshtml') ? name : `${name}.cshtml`;
		if (/^~?\//.test(name)) return this.at(pathFrom(root, file.replace('~', '')));
		const isPage = /(^|\/)Pages\//.test(from);
		const near = foldersAbove(from).filter(
			(folder, index) => index === 0 || /(^|\/)Pages(\/|$)/.test(folder),
		);
		const area = areaOf(from);
		const shared = (isPage ? ['Pages', 'Views'] : ['Views', 'Pages']).map((kind) => `${kind}/Shared`);
		const inProject = [
			...(area ? shared.map((folder) => `Areas/${area}/${folder}`) : []),
			...shared,
			...(file === name ? [''] : []),
		];
		return findMap([...near, ...inProject.map((folder) => pathFrom(root, folder))], (folder) =>
			this.at(pathFrom(folder, file)),
		);
	}

	private at(path: string): string | undefined {
		return this.views.get(path.toLowerCase());
	}

	private rootOf(path: string): string {
		const project = foldersAbove(path).find((folder) => this.projects.has(folder));
		return (
			project ?? /^(?:(.*?)\/)??(?:Areas|Controllers|Views|Pages|ViewComponents)\//.exec(path)?.[1] ?? ''
		);
	}

	private index({ path, symbols }: FileFacts): void {
		for (const { kind, name, bases } of symbols) {
			if (kind !== 'class' || !bases) continue;
			const type = { path, name };
			const component = this.viewComponentName(type);
			if (component) this.types.add(`vc:${component}`, type);
			else if (name.endsWith('TagHelper'))
				this.types.add(
					pascalCase(this.attribute(type, 'HtmlTargetElement') ?? name.slice(0, -'TagHelper'.length)),
					type,
				);
		}
	}

	private viewComponentName(type: Place): string | undefined {
		if (!this.links.code.lineage(type).some(({ name }) => name.endsWith('ViewComponent'))) return undefined;
		return this.attribute(type, 'ViewComponent') ?? type.name.replace(/ViewComponent$/, '');
	}

	/** The text that an attribute of a symbol is given first. */
	private attribute(place: { path?: string; name: string }, name: string): string | undefined {
		const pattern = new RegExp(`\\b${name}\\((?:Name = )?"([^"]*)"`);
		return pattern.exec(this.links.code.symbol(place)?.decorators?.join() ?? '')?.[1];
	}
}

function areaOf(path: string): string | undefined {
	return /(?:^|\/)Areas\/([^/]+)\//.exec(path)?.[1];
}
