import { stringOf, unwrapped } from '../../details/code/literals';
import { imports } from '../../details/code/meaning';
import type { ParsedFile } from '../../details/code/parsed-file';
import { wordsIn } from '../../details/code/search';
import type { SourceLines } from '../../syntax/source-lines';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { ByName } from '../by-name';
import type { Helper, Links } from '../links';
import { registration, unlessEmpty, type NameUse, type Registration, type TermUse } from '../names';
import { offsetOf } from '../scanning';
import { argumentsTo, fileNamesIn, type TemplateNames } from './template-names';

/** What a template of `html/template` or `text/template` says. */
export interface GoTemplateDraft {
	defines: NameUse[];
	/** `template` and `block`. */
	invokes: NameUse[];
	functions: NameUse[];
}

export interface GoCodeDraft {
	renders: TermUse[];
	helpers: Registration[];
}

const ACTION = /\{\{-?\s*(?:\/\*|\.[A-Z]|(?:define|template|block|range|if|with|end)[\s}-])/;
const TOKEN = /(?<!\\)"(?:[^"\\]|\\.)*"|`[^`]*`|[$.\w]+/g;
const KEYWORD = /^(if|else|end|range|with|break|continue|nil|true|false|and|or|not|eq|ne|lt|le|gt|ge)$/;
/** Projects wrap `ExecuteTemplate` in a function of their own, named for what it does. */
const RENDER =
	/\b(?:\w{0,30}(?:[Rr]ender|[Tt]emplate|Tmpl)\w{0,30}|\w{0,30}(?:Page|View)|HTML|ParseFiles|ParseFS)(?=\()/g;

/** The writer, the request, the status and the data are seldom written otherwise. */
const MAY_BE_NAME = /^(?!(\w{1,3}|data|http\.\w+)$)/;

export function isGoTemplate(path: string, text: string): boolean {
	return /\.(tmpl|gotmpl|gohtml)$/.test(path) || (ACTION.test(text) && !/\{%-?\s*\w/.test(text));
}

export function readGoTemplate(source: SourceLines): GoTemplateDraft {
	const { text } = source;
	const draft: GoTemplateDraft = { defines: [], invokes: [], functions: [] };
	for (let open = text.indexOf('{{'), end; open >= 0; open = text.indexOf('{{', end)) {
		const isComment = /^(- )?\/\*/.test(text.slice(open + 2, open + 6));
		end = offsetOf(isComment ? '*/' : '}}', text, open + 2);
		let keyword = '';
		for (const { 0: token, index } of isComment ? [] : text.slice(open, end).matchAll(TOKEN)) {
			const line = source.lineAt(open + index);
			if (keyword && keyword !== 'template') draft.defines.push({ name: token.slice(1, -1), line });
			if (keyword && keyword !== 'define') draft.invokes.push({ name: token.slice(1, -1), line });
			keyword = /^(define|template|block)$/.test(token) ? token : '';
			if (!keyword && /^[a-z_]/i.test(token) && !KEYWORD.test(token))
				draft.functions.push({ name: token.split('.')[0] ?? '', line });
		}
	}
	return draft;
}

export function readGoCode(file: ParsedFile): GoCodeDraft | undefined {
	if (!/ender|emplate|Tmpl|HTML|Page\(|View\(|FuncMap/.test(file.text)) return undefined;
	return unlessEmpty({
		renders: [
			...(imports(file, /template/) ? fileNamesIn(file) : []),
			...argumentsTo(file, RENDER, MAY_BE_NAME),
		],
		helpers: wordsIn(file, /\b(?:FuncMap|Funcs)\b/g)
			.flatMap(mapsAt)
			.flatMap((map) => map.get('body')?.findAll('keyed_element') ?? [])
			.flatMap(({ parts: [key, value] }) => {
				const [name, given] = [stringOf(key), unwrapped(value)];
				return name && given ? registration(file, name, given) : [];
			}),
	});
}

/** A `FuncMap{…}`, or a plain map that is returned as one or passed to `Funcs`. */
function mapsAt(word: SyntaxNode): SyntaxNode[] {
	const type = word.parent?.type === 'qualified_type' ? word.parent : word;
	if (type.parent?.type === 'composite_literal') return [type.parent];
	const holder = type.field === 'result' ? type.parent?.get('body') : word.parent?.parent?.get('arguments');
	return (
		holder
			?.descendants('composite_literal')
			.filter((map) => /^map\[string\](any|interface)/.test(map.text)) ?? []
	);
}

export async function linkGoTemplates(
	templates: Map<string, GoTemplateDraft>,
	code: Map<string, GoCodeDraft>,
	names: TemplateNames,
	links: Links,
): Promise<void> {
	const [definers, invokers, helpers] = [new ByName(), new ByName(), new ByName<Helper>()];
	for (const [path, { defines, invokes }] of templates) {
		for (const name of new Set(defines.map(({ name }) => name))) definers.add(name, { path });
		for (const name of new Set(invokes.map(({ name }) => name))) invokers.add(name, { path });
	}
	// A name that more files define than invoke is a place in a layout, which each of them fills.
	const isSlot = (name: string) => definers.count(name) > Math.max(1, invokers.count(name));
	const find = (name: string, from: string) => {
		if (definers.count(name) === 0) return names.findAnywhere(name, from);
		return isSlot(name) ? undefined : definers.nearest(name, from)?.path;
	};
	for (const [path, draft] of code) {
		for (const one of draft.helpers) helpers.add(one.name, { ...one, path });
		for (const use of draft.renders.flatMap((one) => links.named(path, one) ?? []))
			links.render(path, use, find(use.name, path));
		await links.pace();
	}
	for (const [path, { defines, invokes, functions }] of templates) {
		for (const use of invokes) links.render(path, use, find(use.name, path));
		for (const use of defines)
			if (isSlot(use.name)) links.render(path, use, invokers.nearest(use.name, path)?.path);
		for (const use of functions) links.callHelper(path, use, helpers.nearest(use.name, path));
		await links.pace();
	}
}
