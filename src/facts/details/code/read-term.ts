import { member, THIS } from '../../outline/expression';
import { excerptOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { type Binding, bindingOf, FUNCTION, localBindingOf } from './bindings';
import { type Call, callOf, memberOf } from './calls';
import { isList, sidesOf, stringOf, unwrapped } from './literals';
import { importedAs, meaningOf, typeNamed } from './meaning';
import { ownerAt, type ParsedFile } from './parsed-file';
import { above } from './search';
import { stringParts } from './string-parts';
import { type CallTerm, joined, SPREAD, type Term } from './term';

interface TermOptions {
	/** The function whose parameters a caller may fill in. Those of any other are unknown. */
	within?: SyntaxNode;
	/** Leaves the file's own constants as names, which spares a search of its scopes. */
	keepsGlobals?: boolean;
	/** What stands for each of these expressions, as in one row of a table of tests. */
	row?: ReadonlyMap<string, SyntaxNode>;
}

/** Names may double each other, so a term has a limit on its depth and on its size. */
const MAX_DEPTH = 40;
const MAX_NODES = 1500;
const MAX_TEXT = 60;
const MAX_WAYS = 6;

const NAME = /identifier$|^(constant|name|this|self|relative_scope|instance_variable|variable_name)$/;
const BRANCH = /^(if|unless|else|elif|switch|match|try|case)(_statement|_clause|_modifier)?$/;
const SCOPED = /^(scope_resolution|scoped_identifier|class_constant_access_expression)$/;
const RECORD = /^(object|dictionary|hash|literal_value)$/;
const SPREADS = /spread_element|_splat(_argument)?$/;
const TRANSPARENT = /^(arrow_expression_clause|expression_list|function_body|expression_statement|argument)$/;
const INLINES_GLOBALS = ['javascript', 'python', 'go'];

/** What a node holds, with the locals put in. It runs in the worker. */
export function termOf(file: ParsedFile, node: SyntaxNode | undefined, options: TermOptions = {}): Term {
	return new TermReader(file, options).read(node);
}

/** As `termOf`, for a call that the grammar may have no one node for. */
export function callTermOf(file: ParsedFile, call: Call, options: TermOptions = {}): CallTerm {
	return new TermReader(file, options).call(call);
}

/** What a function gives, if it ends in its only `return` or is one expression. */
export function resultNode(owner: SyntaxNode): SyntaxNode | undefined {
	const body = owner.get('body') ?? owner.find('function_body');
	const block = body?.type === 'function_body' ? body.firstPart : body;
	if (!block || !/block$|body_statement/.test(block.type)) return block;
	const last = (block.find('statement_list') ?? block).parts.at(-1);
	if (!last || /\breturn\b/.test(block.text.slice(0, last.start - block.start))) return undefined;
	return last.type.startsWith('return') ? last.firstPart : block.type === 'body_statement' ? last : undefined;
}

class TermReader {
	private depth = 0;
	private nodes = 0;
	private within: SyntaxNode | undefined;

	constructor(
		private readonly file: ParsedFile,
		private readonly options: TermOptions,
	) {
		this.within = options.within;
	}

	read(written: SyntaxNode | undefined): Term {
		const node = unwrapped(this.options.row?.get(written?.text ?? '') ?? written);
		if (!node) return { kind: 'unknown', text: '' };
		if (this.depth > MAX_DEPTH || this.nodes++ > MAX_NODES) return unknown(node);
		this.depth++;
		const term = this.text(node) ?? this.compound(node) ?? unknown(node);
		this.depth--;
		return term;
	}

	call({ node, target, receiver, name, values, named }: Call): CallTerm {
		const callee: Term = target
			? this.read(target)
			: receiver
				? { kind: 'member', of: this.read(receiver), key: name, text: name }
				: this.undeclared(node, name);
		const entries = [...named].map(([key, value]): [string, Term] => [key, this.read(value)]);
		const spread = values.filter(({ type }) => SPREADS.test(type));
		for (const one of spread) entries.unshift([SPREAD, this.read(one.firstPart)]);
		return {
			kind: 'call',
			callee,
			// A callback is seldom a text, and may be most of the file.
			values: values.flatMap((one) =>
				spread.includes(one) ? [] : FUNCTION.test(one.type) ? { kind: 'unknown', text: '' } : this.read(one),
			),
			named: entries.length > 0 ? entries : undefined,
			text: excerptOf(node, MAX_TEXT),
		};
	}

	private text(node: SyntaxNode): Term | undefined {
		const parts = stringParts(node);
		if (parts)
			return joined(
				parts.map((part) => (typeof part === 'string' ? this.plain(node, part) : this.read(part))),
			);
		if (/^(number|integer|(decimal_)?int(eger)?_literal)$/.test(node.type)) return node.text;
		if (!/binary|boolean_operator|additive|elvis/.test(node.type)) return undefined;
		const sides = (...operators: string[]) => sidesOf(node, operators)?.map((side) => this.read(side));
		const added = sides('+', '.');
		if (added) return joined(added);
		const text = excerptOf(node, MAX_TEXT);
		const options = sides('??', '||', 'or', '?:');
		if (options) return { kind: 'first', options, text };
		const [template, given] = sides('%') ?? [];
		if (template === undefined || given === undefined) return undefined;
		return { kind: 'call', callee: { kind: 'member', of: template, key: '%', text }, values: [given], text };
	}

	/** Kotlin's grammar leaves `$name` in the text. */
	private plain(node: SyntaxNode, text: string): Term {
		if (this.file.language !== 'kotlin') return text;
		const pieces = text.split(/(?<!\\)\$([A-Za-z_]\w*)/);
		return joined(pieces.map((piece, index) => (index % 2 === 0 ? piece : this.named(node, piece))));
	}

	private compound(node: SyntaxNode): Term | undefined {
		const { type } = node;
		if (NAME.test(type)) return this.named(node, node.text);
		if (TRANSPARENT.test(type)) return this.read(node.firstPart);
		if (/^(unary|reference)_expression$/.test(type) && node.children[0]?.type === '&')
			return this.read(node.firstPart);
		if (type === 'composite_literal') return this.read(node.get('body'));
		if (RECORD.test(type) || isList(node)) return this.record(node);
		if (FUNCTION.test(type)) return { kind: 'function', result: this.resultOf(node), text: '' };
		const text = excerptOf(node, MAX_TEXT);
		if (/^(ternary_expression|conditional(_expression)?)$/.test(type)) return this.choice(node, text);
		const [first, last] = [node.firstPart, node.parts.at(-1)];
		const halves = memberOf(node);
		if (halves) return { kind: 'member', of: this.read(halves.owner), key: halves.name, text };
		if (SCOPED.test(type) && last)
			return first === last
				? this.read(last)
				: { kind: 'member', of: this.read(first), key: last.text, text };
		const key = /^(subscript|subscript_expression|index_expression|element_reference)$/.test(type)
			? stringOf(last)
			: undefined;
		if (key !== undefined) return { kind: 'member', of: this.read(first), key, text };
		const call = callOf(node);
		return call && this.call(call);
	}

	private choice({ parts }: SyntaxNode, text: string): Term {
		const options = this.file.language === 'python' ? [parts[0], parts[2]] : parts.slice(1);
		return { kind: 'choice', options: options.map((option) => this.read(option)), text };
	}

	private resultOf(owner: SyntaxNode): Term {
		const outer = this.within;
		this.within = owner;
		const result = this.read(resultNode(owner));
		this.within = outer;
		return result;
	}

	private record(node: SyntaxNode): Term {
		const entries = node.parts.slice(0, MAX_NODES).map((part, index): [string, Term] => {
			if (SPREADS.test(part.type)) return [SPREAD, this.read(part.firstPart)];
			const key = part.get('key') ?? (part.type === 'method_definition' ? part.get('name') : undefined);
			if (key) return [stringOf(key) ?? key.text, this.read(part.get('value') ?? part)];
			return [part.type.startsWith('shorthand') ? part.text : String(index), this.read(part)];
		});
		return { kind: 'record', entries, text: '' };
	}

	private named(node: SyntaxNode, text: string): Term {
		const { file, options } = this;
		const owner = ownerAt(file, node.line);
		const self: Term = { kind: 'name', name: { meaning: THIS, owner }, text: 'this' };
		if (/^(\$?this|self|cls)$/.test(text)) return self;
		if (node.type === 'instance_variable') return { kind: 'member', of: self, key: text, text };
		const binding = (options.keepsGlobals ? localBindingOf : bindingOf)(file, node, text);
		if (!binding) return this.undeclared(node, text);
		if (binding.imported) {
			const name = { meaning: meaningOf(file, node), owner };
			return { kind: 'name', name, imported: binding.imported, text };
		}
		if (!binding.isGlobal) {
			const options = waysTo(binding, node).map((one) => this.local(one, text, owner));
			return options.length > 1 ? { kind: 'choice', options, text } : (options[0] ?? unknown(node));
		}
		const isInlined = !options.keepsGlobals && INLINES_GLOBALS.includes(file.language);
		const value = isInlined && isText(binding.value) ? this.read(binding.value) : undefined;
		return value !== undefined && (typeof value === 'string' || value.kind === 'join')
			? value
			: this.undeclared(node, text);
	}

	private local(binding: Binding, text: string, owner: number): Term {
		const { value, parameter, taken, appended } = binding;
		if (appended) return joined(appended.map((part) => this.read(part)));
		if (value) {
			const term = this.read(value);
			// A variable's name says more than the call that gave it, unless that names a setting.
			return typeof term === 'object' && term.kind === 'call' && !/[A-Z]{2}_|_[A-Z]{2}/.test(term.text)
				? { ...term, text }
				: term;
		}
		const meaning = typeNamed(binding.type);
		const typed = binding.type && { name: { meaning, owner }, type: excerptOf(binding.type, MAX_TEXT) };
		const fallback = binding.fallback && this.read(binding.fallback);
		const isOwn = parameter !== undefined && parameter.of === this.within;
		if (isOwn && parameter.index < 0) return { kind: 'name', name: { meaning: THIS, owner }, text };
		const index = (parameter?.index ?? 0) - (isOwn && /^\((self|cls)\b/.test(listText(parameter.of)) ? 1 : 0);
		const whole: Term | undefined = isOwn ? { kind: 'parameter', index, text, ...typed } : undefined;
		if (taken) {
			const of = whole ?? this.read(taken.from);
			const part: Term = taken.key === SPREAD ? of : { kind: 'member', of, key: taken.key, text };
			return fallback === undefined ? part : { kind: 'first', options: [part, fallback], text };
		}
		if (whole) return { ...whole, fallback };
		// A field that is declared without a value may be given one in the constructor.
		return binding.node.parent?.type === 'field_declaration'
			? { kind: 'name', name: { meaning: member(THIS, text), owner }, text }
			: { kind: 'unknown', text, ...typed };
	}

	private undeclared(node: SyntaxNode, text: string): Term {
		const name = { meaning: text, owner: ownerAt(this.file, node.line) };
		return { kind: 'name', name, imported: importedAs(this.file, text), text };
	}
}

/** The bindings that may hold at a use: one in a branch that the use is not in leaves the one before it possible. */
function waysTo(binding: Binding, use: SyntaxNode): Binding[] {
	const ways = [binding];
	const isInBranch = ({ node }: Binding) => (above(node, BRANCH)?.end ?? Infinity) <= use.start;
	for (let at = binding; at.earlier && isInBranch(at) && ways.length < MAX_WAYS; at = at.earlier)
		ways.push(at.earlier);
	const later = binding.reassigned?.slice(0, MAX_WAYS).filter(({ node }) => node.end <= use.start) ?? [];
	const all = [...ways, ...later.filter(({ appended }) => !appended)];
	return all.length > 1 ? all.filter(({ value, appended }) => value ?? appended) : all;
}

function unknown(node: SyntaxNode): Term {
	return { kind: 'unknown', text: excerptOf(node, MAX_TEXT) };
}

function isText(node: SyntaxNode | undefined): boolean {
	return /string|binary|identifier/.test(unwrapped(node)?.type ?? '');
}

function listText(owner: SyntaxNode): string {
	return owner.get('parameters')?.text.slice(0, 40).replace(/\s/g, '') ?? '';
}
