import { findMap } from '../../../base/collections';
import { stringsOf } from '../../details/code/literals';
import type { ParsedFile } from '../../details/code/parsed-file';
import { nodeAt } from '../../details/code/search';
import type { FileFacts } from '../../facts';
import { ByName } from '../by-name';
import type { Helper, Links } from '../links';
import { unlessEmpty } from '../names';
import type { JinjaDraft } from './jinja';
import { registeredBy, type PythonHelper } from './python-helpers';
import type { TemplateNames } from './template-names';

export interface DjangoDraft {
	helpers: PythonHelper[];
	/** The modules whose tags every template has, by the settings. */
	builtins: string[];
}

const REGISTER = /(?<=\bregister\.)(?:filter|tag|simple_tag|simple_block_tag|inclusion_tag)\b/g;
const LIBRARY = /(?:^|\/)templatetags\/(.+)\.py$/;
/** What a generic view adds to the name of its model. */
const SUFFIXES = new Map([
	['ListView', '_list'],
	['DetailView', '_detail'],
	['CreateView', '_form'],
	['UpdateView', '_form'],
	['DeleteView', '_confirm_delete'],
	['ArchiveIndexView', '_archive'],
]);

export function readDjango(file: ParsedFile): DjangoDraft | undefined {
	const { text, root, path } = file;
	const builtins = /settings/.test(path) ? text.search(/["']builtins["']:/) : -1;
	return unlessEmpty({
		helpers:
			text.includes('Library(') || LIBRARY.test(path)
				? registeredBy(file, REGISTER, (method) => (method === 'filter' ? method : 'tag'))
				: [],
		builtins: builtins < 0 ? [] : stringsOf(nodeAt(root, builtins).parent?.parent?.get('value')),
	});
}

/** Joins templates to the tags and filters that they load, and generic views to the templates that they imply. */
export async function linkDjango(
	drafts: Map<string, DjangoDraft>,
	templates: Map<string, JinjaDraft>,
	names: TemplateNames,
	links: Links,
): Promise<void> {
	if (templates.size === 0) return;
	const libraries = new ByName<FileFacts>();
	const helpers = new Map<string, Helper>();
	for (const file of links.code.files.values()) {
		const { path } = file;
		const library = LIBRARY.exec(path)?.[1];
		if (library) libraries.add(library.replaceAll('/', '.'), file);
		for (const one of drafts.get(path)?.helpers ?? [])
			helpers.set(`${path} ${one.kind} ${one.name}`, { ...one, path });
		if (file.language === 'python') linkGenericViews(file, names, links);
		await links.pace();
	}
	const builtins = [...drafts.values()].flatMap((draft) =>
		draft.builtins.flatMap((one) => one.split('templatetags.')[1] ?? []),
	);
	for (const [path, { loads, uses }] of templates) {
		const find = (name: string) => libraries.nearest(name, path)?.path;
		for (const use of loads) links.import(path, use, find(use.name));
		const loaded = [...new Set([...builtins, ...loads.map(({ name }) => name)])]
			.flatMap((name) => find(name) ?? [])
			.reverse();
		for (const use of uses)
			links.callHelper(
				path,
				use,
				findMap(loaded, (library) => helpers.get(`${library} ${use.kind} ${use.name}`)),
			);
		await links.pace();
	}
}

function linkGenericViews({ path, symbols, imports }: FileFacts, names: TemplateNames, links: Links): void {
	const { code } = links;
	for (const { name, line, bases } of symbols) {
		if (!bases?.some((base) => base.path ?? base.name.endsWith('View'))) continue;
		const view = { path, name };
		const suffix = findMap(code.lineage(view), (base) =>
			base.path ? undefined : SUFFIXES.get(base.name.split('.').at(-1) ?? ''),
		);
		if (!suffix || code.fieldValue(view, 'template_name') || code.member(view, 'get_template_names'))
			continue;
		const written = code.fieldValue(view, 'model') ?? code.fieldValue(view, 'queryset')?.split('.objects')[0];
		const model = written?.split('.').at(-1) ?? '';
		const home = imports.find((entry) => entry.names.includes(model))?.path ?? path;
		const app = /([^/]+)\/(?:(?:models|views)\/)?[^/]+$/.exec(home)?.[1];
		const own = code.fieldValue(view, 'template_name_suffix')?.slice(1, -1);
		const template = `${app}/${model.toLowerCase()}${own ?? suffix}.html`;
		links.render(path, { name: template, line, symbol: name }, names.find(template, path));
	}
}
