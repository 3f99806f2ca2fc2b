import { callAt, type Call } from '../../details/code/calls';
import { entriesOf, stringOf, stringsOf } from '../../details/code/literals';
import type { ParsedFile } from '../../details/code/parsed-file';
import { nodeAt, wordsIn } from '../../details/code/search';
import type { SourceLines } from '../../syntax/source-lines';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { EmbeddedCode, type Embedded } from '../embedded-code';
import { termsIn, unlessEmpty, useAt, type NameUse, type TermUse } from '../names';
import { erbCode, indentedCode } from './erb';

export interface RailsDraft {
	renders: Render[];
	/** `layout "admin"`. The name is empty where there is none, or a method chooses it. */
	layouts: (NameUse & { only?: string[]; except?: string[] })[];
	/** The methods that a controller lends to its views. */
	helperMethods: NameUse[];
	/** The calls that may be to a helper. */
	calls: NameUse[];
}

export interface Render extends TermUse {
	/** For a `record`, the term is the name of its variable. */
	kind: 'view' | 'partial' | 'layout' | 'record';
	/** Names that the template is given. */
	locals: string[];
	hasOwnLayout?: boolean;
}

const RENDER = /\b(?:render(?:_to_string)?\b|mail(?=[ (])|partial!|(?:erb|haml|slim)(?=[ (]+:))/g;
const HANDLER = /(^|\/)(controllers|mailers)\//;

/** The Ruby in a template of Rails or Sinatra. */
export function rubyTemplate(path: string, source: SourceLines): Embedded<RailsDraft> | undefined {
	const code = path.endsWith('.erb')
		? erbCode(source)
		: /\.(haml|slim)$/.test(path)
			? indentedCode(source)
			: /\.j?builder$/.test(path) && new EmbeddedCode(source).copy(0, source.text.length);
	if (!code) return undefined;
	return {
		language: 'ruby',
		code,
		read(file, out) {
			out.local(() => out.walk(file.root));
			const calls = file.outline.calls.flatMap(([line, , name]) =>
				typeof name === 'string' ? { name, line } : [],
			);
			return {
				renders: rendersIn(file, false),
				layouts: [],
				helperMethods: [],
				calls: [...calls, ...helperCalls(file)],
			};
		},
	};
}

export function readRails(file: ParsedFile): RailsDraft | undefined {
	const callsOf = (name: RegExp) => wordsIn(file, name).flatMap((word) => callAt(word) ?? []);
	const isHandler = HANDLER.test(file.path);
	return unlessEmpty({
		renders: rendersIn(file, isHandler),
		layouts: (isHandler ? callsOf(/\blayout(?=[ (])/g) : []).map(({ values: [value], named, line }) => ({
			...useAt(file, (value?.type === 'string' && stringOf(value)) || '', line),
			only: named.has('only') ? stringsOf(named.get('only')) : undefined,
			except: stringsOf(named.get('except')),
		})),
		helperMethods: callsOf(/\bhelper_method\b/g).flatMap(({ values, line }) =>
			values.flatMap(stringsOf).map((name) => useAt(file, name, line)),
		),
		calls: helperCalls(file),
	});
}

function helperCalls(file: ParsedFile): NameUse[] {
	return wordsIn(file, /\bhelpers(?=\.)/g).flatMap(({ field, parent }) => {
		const method = field === 'receiver' ? parent?.get('method') : undefined;
		return method ? useAt(file, method.text, method.line) : [];
	});
}

function rendersIn(file: ParsedFile, isHandler: boolean): Render[] {
	const calls = wordsIn(file, RENDER).flatMap((word) => callAt(word) ?? []);
	// Turbo's streams and broadcasts take the same option, and options may be kept in a hash for later.
	const partials = [...file.text.matchAll(/\bpartial(?=:| ?=>)/g)].flatMap(({ index }) => {
		const { field, parent: pair } = nodeAt(file.root, index);
		if (field !== 'key' || !pair?.parent) return [];
		const options = new Map(
			pair.parent.findAll('pair').map((one) => [stringOf(one.get('key')), one.get('value')]),
		);
		const locals = [...entriesOf(options.get('locals')).keys(), ...stringsOf(options.get('as'))];
		return termsIn(file, pair.get('value')).map((use): Render => ({ ...use, kind: 'partial', locals }));
	});
	return [...calls.flatMap((call) => rendersOf(file, call, isHandler)), ...partials];
}

function rendersOf(
	file: ParsedFile,
	{ name, receiver, values: [first], named, line }: Call,
	isHandler: boolean,
): Render[] {
	const locals = [...named.keys(), ...entriesOf(named.get('locals')).keys()];
	const of = (kind: Render['kind'], node: SyntaxNode | undefined): Render[] =>
		termsIn(file, node).map((use) => ({ ...use, kind, locals, hasOwnLayout: named.has('layout') }));
	if (name === 'mail') return named.has('template_path') ? [] : of('view', named.get('template_name'));
	if (name === 'partial!') return of('partial', first);
	if (!name.startsWith('render')) return of('view', first);
	if (receiver && !/Controller|^self$|^helpers$|view|renderer/.test(receiver.text)) return [];
	const takesView = isHandler || /Controller|renderer/.test(receiver?.text ?? '');
	const variable = /^(identifier|instance_variable|call)$/.test(first?.type ?? '') && !takesView;
	const record = variable && /(?:^@?|\.)(\w+)$/.exec(first?.text.slice(-80) ?? '')?.[1];
	return [
		...(record
			? [{ line, term: record, kind: 'record', locals } as const]
			: of(takesView ? 'view' : 'partial', first)),
		...of('view', named.get('template') ?? named.get('action')),
		...of(takesView ? 'layout' : 'partial', named.get('layout')),
	];
}
