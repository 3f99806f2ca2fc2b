import { addTo, findMap, groupBy } from '../../../base/collections';
import { getOrInsert } from '../../../base/memoize';
import type { Place } from '../../details/linked-code';
import type { FileFacts, SymbolFacts } from '../../facts';
import { folderOf } from '../../languages/folders';
import { ByName, stemOf } from '../by-name';
import type { Links } from '../links';
import type { NameUse } from '../names';
import type { RailsDraft, Render } from './read-rails';

const VIEW = /^((?:.*?\/)?views\/)(.+)$/;
const HANDLER = /(?:^|\/)(?:controllers\/(.+)_controller|mailers\/(.+))\.rb$/;
const RUBY_TEMPLATE = /\.(erb|haml|slim|j?builder)$/;

/** Joins controllers and mailers to their views, and views to layouts, partials and helpers. */
export async function linkRails(drafts: Map<string, RailsDraft>, links: Links): Promise<void> {
	const rails = new RailsViews(drafts, links);
	for (const step of rails.isEmpty ? [] : (['linkActions', 'linkRenders', 'linkHelpers'] as const)) {
		for (const file of links.code.files.values()) {
			rails[step](file);
			await links.pace();
		}
	}
}

class RailsViews {
	readonly isEmpty: boolean;
	/** By name without format: `stories/_form`. */
	private readonly views = new ByName<{ path: string; formats: string[] }>();
	/** By the folder of their views. */
	private readonly handlers = new ByName<Place>();
	private readonly helpers = new ByName<Place>();
	/** The names that each template is given, which hide helpers. */
	private readonly locals = new Map<string, Set<string>>();
	/** By the folder of their views: the actions that routes name, and that have no method. */
	private readonly bareActions = new Map<string, string[]>();

	constructor(
		private readonly drafts: Map<string, RailsDraft>,
		private readonly links: Links,
	) {
		const files = [...links.code.files.values()];
		const templates = files.map(({ path }) => path).filter((path) => RUBY_TEMPLATE.test(path));
		this.isEmpty = templates.length === 0;
		for (const [path, formats] of groupBy(templates, stemOf))
			this.views.add(VIEW.exec(path)?.[2] ?? path, { path, formats });
		for (const file of this.isEmpty ? [] : files) if (file.language === 'ruby') this.index(file);
	}

	/** An action renders the view of its own name, unless it says otherwise. */
	linkActions({ path, symbols }: FileFacts): void {
		const type = this.classIn(path);
		const folder = folderOfViews(path);
		if (!type || folder === undefined) return this.linkViewComponent(path);
		const actions = symbols.filter(
			({ kind, name, visibility }) =>
				kind === 'method' && visibility === 'public' && name.startsWith(`${type.name}.`),
		);
		const uses = [
			...actions.map(({ name, line }) => ({ name: lastPart(name), line, symbol: name })),
			...(this.bareActions.get(folder) ?? []).map((name) => ({ name, line: type.line, symbol: type.name })),
		];
		const withOwnLayout = new Set(
			this.drafts.get(path)?.renders.flatMap((one) => (one.hasOwnLayout && one.symbol) || []),
		);
		for (const use of uses) {
			for (const view of this.find(use.name, path)) {
				this.links.render(path, { ...use, name: nameOf(view) }, view);
				if (!withOwnLayout.has(use.symbol)) this.linkLayout(view, path, use.name);
			}
		}
	}

	linkRenders({ path }: FileFacts): void {
		const { renders = [], layouts = [] } = this.drafts.get(path) ?? {};
		for (const use of layouts) this.renderAll(path, use, this.named(`layouts/${use.name}`, path));
		for (const render of renders) {
			const use = this.links.named(path, render);
			const found = use ? this.targetsOf(render.kind, use.name, path) : [];
			if (use) this.renderAll(path, use, found);
			for (const view of found) {
				for (const name of render.locals) getOrInsert(this.locals, view, () => new Set()).add(name);
				if (render.kind === 'view' && !render.hasOwnLayout)
					this.linkLayout(view, path, lastPart(render.symbol ?? ''));
			}
		}
	}

	linkHelpers({ path }: FileFacts): void {
		const calls = this.drafts.get(path)?.calls ?? [];
		if (calls.length === 0) return;
		const { code } = this.links;
		const component = RUBY_TEMPLATE.test(path) ? this.placeOfClass(`${stemOf(path)}.rb`) : undefined;
		const lineage = this.lineageOf(this.handlers.nearest(folderOf(nameOf(path)), path)?.path);
		const lent = lineage.flatMap(
			(type) => this.drafts.get(type.path)?.helperMethods.map(({ name }) => name) ?? [],
		);
		const ownName = stemOf(path).split('/_')[1];
		for (const use of calls) {
			if (this.locals.get(path)?.has(use.name) || use.name === ownName) continue;
			const owner = component ?? (lent.includes(use.name) ? lineage[0] : undefined);
			this.links.call(
				path,
				use,
				(owner && code.member(owner, use.name)) ?? this.helpers.nearest(use.name, path),
			);
		}
	}

	private index({ path, symbols, details }: FileFacts): void {
		const [folder, type] = [folderOfViews(path), this.placeOfClass(path)];
		if (folder !== undefined && type) this.handlers.add(folder, type);
		for (const { kind, name } of /(^|\/)helpers\/.*_helper\.rb$/.test(path) ? symbols : []) {
			if (kind === 'method' && /Helper\.[^.]+$/.test(name)) this.helpers.add(lastPart(name), { path, name });
		}
		for (const { name, symbol = '' } of this.drafts.get(path)?.helperMethods ?? []) {
			const method = this.links.code.member({ path, name: symbol }, name);
			if (method) this.helpers.add(name, method);
		}
		for (const { handler } of details.routes ?? []) {
			const [controller = '', action] = handler?.name.split('#') ?? [];
			if (action) addTo(this.bareActions, controller, action);
		}
	}

	/** A ViewComponent has its template beside it. */
	private linkViewComponent(path: string): void {
		const type = /(^|[/_])component\.rb$/.test(path) ? this.classIn(path) : undefined;
		const stem = stemOf(path);
		if (type)
			this.renderAll(
				path,
				{ name: '', line: type.line, symbol: type.name },
				this.named(VIEW.exec(stem)?.[2] ?? stem, path),
			);
	}

	/** The nearest class that names a layout, or has one of its own name, decides. */
	private linkLayout(view: string, handler: string, action: string): void {
		const layouts = findMap(this.lineageOf(handler), ({ path }) => {
			const declared = this.drafts.get(path)?.layouts.at(-1);
			if (declared && declared.only?.includes(action) !== false && !declared.except?.includes(action))
				return this.named(`layouts/${declared.name}`, handler);
			const own = this.named(`layouts/${folderOfViews(path)}`, handler);
			return own.length > 0 ? own : undefined;
		});
		const fitting = layouts?.filter((layout) => formatOf(layout) === formatOf(view));
		if (!/\/_[^/]*$/.test(view)) this.renderAll(view, { name: '', line: 1 }, fitting ?? []);
	}

	private targetsOf(kind: Render['kind'], name: string, from: string): string[] {
		if (kind === 'layout') return this.named(`layouts/${name.replace(/^layouts\//, '')}`, from);
		if (kind !== 'record') return this.find(kind === 'view' ? name : name.replace(/[^/]*$/, '_$&'), from);
		const singular = name.replace(/ies$/, 'y').replace(/(?<=x|ch|sh|ss|us)es$|(?<![su])s$/, '');
		const plural = singular.replace(/(?<![aeiou])y$/, 'ie').replace(/(x|ch|sh|s)$/, '$1e');
		return this.named(`${plural}s/_${singular}`, from);
	}

	/** A name with no folder is looked for in the folders of a controller and its ancestors. */
	private find(written: string, from: string): string[] {
		const name = stemOf(written);
		if (name.includes('/')) return this.named(name.replace(/^\//, ''), from);
		const own = RUBY_TEMPLATE.test(from) ? folderOf(nameOf(from)) : undefined;
		const handler = own === undefined ? from : this.handlers.nearest(own, from)?.path;
		const inherited = this.lineageOf(handler).map(({ path }) => folderOfViews(path));
		const folders = [own, ...inherited, ...(inherited.length === 0 ? ['application', ''] : [])];
		const found = folders.flatMap((folder) =>
			folder === undefined ? [] : [this.named(folder ? `${folder}/${name}` : name, from)],
		);
		return found.find((formats) => formats.length > 0) ?? [];
	}

	/** In every format, or in that of the template that asks. */
	private named(name: string, from: string): string[] {
		const formats = this.views.nearest(name, from)?.formats ?? [];
		const format = formatOf(from);
		const same = format ? formats.filter((path) => formatOf(path) === format) : [];
		return same.length > 0 ? same : formats;
	}

	private renderAll(from: string, use: NameUse, views: string[]): void {
		for (const view of views) this.links.render(from, { ...use, name: nameOf(view) }, view);
	}

	private lineageOf(path: string | undefined): Place[] {
		const type = path === undefined ? undefined : this.placeOfClass(path);
		return type
			? this.links.code.lineage(type).flatMap(({ path, name }) => (path ? { path, name } : []))
			: [];
	}

	private placeOfClass(path: string): Place | undefined {
		const type = this.classIn(path);
		return type && { path, name: type.name };
	}

	private classIn(path: string): SymbolFacts | undefined {
		return this.links.code.files
			.get(path)
			?.symbols.find(({ kind, name }) => kind === 'class' && /(Controller|Mailer|Component)$/.test(name));
	}
}

function folderOfViews(handler: string): string | undefined {
	const [, controller, mailer] = HANDLER.exec(handler) ?? [];
	return controller ?? mailer;
}

function nameOf(view: string): string {
	return stemOf(VIEW.exec(view)?.[2] ?? view);
}

/** The `html` of `show.html.erb`. */
function formatOf(path: string): string | undefined {
	return /\.(\w+)(?:\+\w+)?\.\w+$/.exec(path)?.[1];
}

function lastPart(symbol: string): string {
	return symbol.slice(symbol.lastIndexOf('.') + 1);
}
