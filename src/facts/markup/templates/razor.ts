import { callAt } from '../../details/code/calls';
import type { ParsedFile } from '../../details/code/parsed-file';
import { wordsIn } from '../../details/code/search';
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
			if (className && body && out.symbol(className)) out.references.addSymbol(body.start, body.end, 0);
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
