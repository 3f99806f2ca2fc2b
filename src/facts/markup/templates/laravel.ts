import { callAt } from '../../details/code/calls';
import { stringOf } from '../../details/code/literals';
import type { ParsedFile } from '../../details/code/parsed-file';
import { wordsIn } from '../../details/code/search';
import type { FileFacts } from '../../facts';
import { ByName, stemOf } from '../by-name';
import type { Helper, Links } from '../links';
import {
	pascalCase,
	registration,
	termsIn,
	unlessEmpty,
	type NameUse,
	type Registration,
	type TermUse,
} from '../names';
import type { BladeDraft } from './blade';

export interface LaravelDraft {
	views: TermUse[];
	directives: Registration[];
}

const VIEW_CALL = /\b(?:view|markdown|loadView|layout|Content|(?<=View::|view\(\)->)make)(?=\()/g;
const VIEW = /(?:^|\/)views\/(.+)\.blade\.php$/;
const COMPONENT_CLASS = /\/(View\/Components|Livewire)\/(.+)\.php$/;

export function readLaravel(file: ParsedFile): LaravelDraft | undefined {
	const callsOf = (name: RegExp) => wordsIn(file, name).flatMap((word) => callAt(word) ?? []);
	return unlessEmpty({
		views: callsOf(VIEW_CALL)
			.flatMap(({ callee, values, named }) => [
				values[callee.endsWith('Route::view') ? 1 : 0],
				...['view', 'markdown', 'html', 'text'].map((key) => named.get(key)),
			])
			.flatMap((value) => termsIn(file, value)),
		directives: callsOf(/(?<=Blade::)(?:directive|if)\b/g).flatMap(({ values: [key, value] }) => {
			const name = stringOf(key);
			return name && value ? registration(file, name, value, null) : [];
		}),
	});
}

/** Joins code to the views that it names, and views to each other, to components and to custom directives. */
export async function linkLaravel(
	code: Map<string, LaravelDraft>,
	templates: Map<string, BladeDraft>,
	links: Links,
): Promise<void> {
	if (templates.size === 0) return;
	const [views, classes, directives] = [
		new ByName<FileFacts>(),
		new ByName<FileFacts>(),
		new ByName<Helper>(),
	];
	for (const file of links.code.files.values()) {
		const name = VIEW.exec(file.path)?.[1]?.replaceAll('/', '.');
		if (name)
			for (const one of [name, ...namespacesOf(file.path).map((space) => `${space}::${name}`)])
				views.add(one, file);
		if (name?.startsWith('vendor.'))
			views.add(
				name.replace(/^vendor\.([^.]+)\./, (_, space: string) => `${plain(space)}::`),
				file,
			);
		const [, kind, type] = COMPONENT_CLASS.exec(file.path) ?? [];
		if (type) classes.add(`${kind === 'Livewire' ? 'livewire:' : 'x-'}${type}`, file);
	}
	const find = (name: string, from: string) =>
		views.nearest(name.replaceAll('/', '.').replace(/^.*(?=::)/, plain), from)?.path;

	function linkComponent(from: string, use: NameUse): void {
		const [, kind, space = '', name = ''] = /^(x-|livewire:)(.*::)?(.*)$/.exec(use.name) ?? [];
		const type = space ? undefined : classes.nearest(kind + name.split('.').map(pascalCase).join('/'), from);
		if (type)
			return links.render(from, { ...use, name: stemOf(type.path).split('/').at(-1) ?? '' }, type.path);
		const view = `${space}${kind === 'x-' ? 'components' : 'livewire'}.${name}`;
		const names = [view, `${view}.index`, `${view}.${name.split('.').at(-1)}`];
		links.render(from, use, names.map((one) => find(one, from)).find(Boolean));
	}

	for (const file of links.code.files.values()) {
		const use = impliedView(file);
		if (use) links.render(file.path, use, find(use.name, file.path));
	}
	for (const [path, draft] of code)
		for (const one of draft.directives) directives.add(one.name, { ...one, path });
	for (const [path, draft] of [...code, ...templates]) {
		for (const use of draft.views.flatMap((one) => links.named(path, one) ?? []))
			links.render(path, use, find(use.name, path));
		await links.pace();
	}
	for (const [path, draft] of templates) {
		for (const use of draft.components) linkComponent(path, use);
		for (const use of draft.directives) links.callHelper(path, use, directives.nearest(use.name, path));
		await links.pace();
	}
}

/** A Livewire component with no `render` method has the view of its own name. */
function impliedView({ path, symbols }: FileFacts): NameUse | undefined {
	const [, kind, type = ''] = COMPONENT_CLASS.exec(path) ?? [];
	const [own] = symbols;
	if (kind !== 'Livewire' || !own || symbols.some(({ name }) => name.endsWith('.render'))) return undefined;
	return {
		name: `livewire/${type.replace(/\B[A-Z]/g, '-$&').toLowerCase()}`,
		line: own.line,
		symbol: own.name,
	};
}

/** A package or a module gives its views its own name: `Modules/Blog/resources/views` has `blog::`. */
function namespacesOf(path: string): string[] {
	const folder = /([^/]+)\/(?:src\/)?(?:resources\/)?views\//i.exec(path)?.[1];
	return folder && !/^resources$/i.test(folder) ? [plain(folder)] : [];
}

function plain(name: string): string {
	return name.toLowerCase().replace(/[-_]/g, '');
}
