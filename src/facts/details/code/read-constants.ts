import { groupBy } from '../../../base/collections';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { FUNCTION } from './bindings';
import { lastName, memberOf } from './calls';
import { unwrapped } from './literals';
import type { ParsedFile } from './parsed-file';
import { resultNode, termOf } from './read-term';
import type { ConstantTable, Term } from './term';

const TYPE =
	/^((abstract_)?class|interface|enum|record|struct|object)_declaration$|^(class_definition|class|module|internal_module)$/;
const DECLARATION =
	/^(variable_declarator|(const|var)_spec|(public_)?field_definition|assignment(_expression)?|enum_assignment|property_declaration|(const|static)_item|(const|property)_element|class_parameter)$/;
/** The functions that give an object its fields. */
const INITIALIZER = /^(constructor|__init__|initialize|setUp\w*|setup_method)$/;
/** A call, or a field that is set from a parameter, is kept only where it may lead to a service or a queue. */
const ADDRESSING =
	/(ur[il]|base|prefix|endpoint|host|api|client|http|request|fetch(er)?|axios|queue|topic)(?![a-z])/i;
const CLIENT_MADE = /^[\w. ]*(Session|Client|axios\.create|Faraday\.new)\(/;
const KEPT_CALL =
	/^[^(]*(["'`]|\b(format\w*|\w*printf|join|concat|freeze|dedent|getenv|environ|env|text|config|inject|create|extend|Session)\b|Settings|Config)/i;
/** The lists that something reads. */
const LISTED = /middleware|topic|queue|event|version|path|ur[il]|route|column|field/i;
const MAX_VALUE_LENGTH = 20_000;
const MAX_LIST_LENGTH = 1000;
const MAX_FUNCTION_LENGTH = 600;

/** The values that a file gives a name outside its functions, or in a constructor. One that is given twice is left out. */
export function readConstants(file: ParsedFile): ConstantTable {
	const reader = new ConstantReader(file);
	reader.walk(file.root, '');
	return [...reader.found].flatMap(([name, term]): ConstantTable =>
		term === undefined ? [] : [[name, term]],
	);
}

class ConstantReader {
	readonly found = new Map<string, Term | undefined>();
	private symbols: Map<string, ParsedFile['outline']['symbols']> | undefined;

	constructor(private readonly file: ParsedFile) {}

	/** `holder` is the type around the node, with its dot. */
	walk(top: SyntaxNode, holder: string): void {
		for (let node = top.children[0]; node;)
			node = (node.isNamed && this.take(node, holder) ? undefined : node.children[0]) ?? node.nextWithin(top);
	}

	/** Whether that is all that there is to read in the node. */
	private take(node: SyntaxNode, holder: string): boolean {
		const { type } = node;
		if (FUNCTION.test(type)) this.readFunction(node, holder);
		else if (TYPE.test(type)) this.walk(node, `${this.symbolName(node) ?? `${holder}?`}.`);
		else if (DECLARATION.test(type)) this.readDeclaration(node, holder);
		else if (type === 'export_statement' && node.get('value')) this.add('default', node.get('value'));
		else return /argument|string|^(import|decorator|array|list|dictionary)/.test(type);
		return true;
	}

	private readDeclaration(node: SyntaxNode, holder: string): void {
		const value = node.get('value') ?? node.get('right') ?? node.find('=')?.next;
		const variable = node.find('variable_declaration') ?? node;
		const names = node.getAll('name').filter(({ isNamed }) => isNamed);
		if (value?.type === 'expression_list' && node.type.endsWith('_spec')) {
			for (const [index, name] of names.entries()) this.add(name.text, value.parts[index]);
			return;
		}
		const left = node.get('left') ?? node.get('property') ?? variable.find('identifier') ?? node.firstPart;
		const name = (names[0] ?? left)?.text
			.replace(/^module\.exports$/, 'default')
			.replace(/^(module\.)?exports\.|^\$/, '');
		if (name !== undefined && /^#?[\p{L}\d_$]+$/u.test(name)) this.add(holder + name, value);
	}

	private readFunction(node: SyntaxNode, holder: string): void {
		const name = node.get('name')?.text ?? '';
		if (holder && (INITIALIZER.test(name) || node.type === 'constructor_declaration'))
			this.readInitializer(node, holder);
		else if (name && givesPath(node)) this.add(this.symbolName(node) ?? holder + name, node);
	}

	private readInitializer(owner: SyntaxNode, holder: string): void {
		for (const [index, parameter] of (owner.get('parameters')?.parts ?? []).entries()) {
			const text = parameter.get('pattern')?.text ?? '';
			if (!ADDRESSING.test(text) || !(parameter.find('accessibility_modifier') ?? parameter.find('readonly')))
				continue;
			const value = parameter.get('value');
			const [fallback, type] = [value && termOf(this.file, value), parameter.get('type')?.firstPart?.text];
			this.found.set(holder + text, { kind: 'parameter', index, fallback, type, text });
		}
		for (const node of owner.descendants('assignment', 'assignment_expression')) {
			const [left, right] = [node.get('left'), node.get('right')];
			const halves = memberOf(left);
			const isBare = left?.type === 'instance_variable' || (this.file.language === 'csharp' && !halves);
			const field = isBare ? left?.text : /^(this|self|cls)$/.test(halves?.owner.text ?? '') && halves?.name;
			const isClient = CLIENT_MADE.test(right?.text.slice(0, 60) ?? '');
			if (field && (isClient || ADDRESSING.test(field) || /["'`]\/|\/["'`]|^reverse/.test(right?.text ?? '')))
				this.add(holder + field, right, owner);
		}
	}

	private add(name: string, written: SyntaxNode | undefined, within?: SyntaxNode): void {
		const value = unwrapped(written);
		if (!value) return;
		const isKept = !this.found.has(name) && mayHoldText(name, value);
		const term = isKept ? termOf(this.file, value, { within, keepsGlobals: true }) : undefined;
		this.found.set(name, typeof term === 'object' && term.kind === 'unknown' ? undefined : term);
	}

	private symbolName(node: SyntaxNode): string | undefined {
		this.symbols ??= groupBy(this.file.outline.symbols, ({ name }) => name.slice(name.lastIndexOf('.') + 1));
		const name = node.get('name') ?? node.find('identifier');
		const line = name?.line ?? 0;
		return this.symbols
			.get(lastName(name?.text ?? ''))
			?.findLast((one) => one.line <= line && line <= one.endLine)?.name;
	}
}

function mayHoldText(name: string, value: SyntaxNode): boolean {
	if (value.end - value.start > MAX_VALUE_LENGTH) return false;
	if (FUNCTION.test(value.type)) return givesPath(value);
	const { text, type } = value;
	if (/^(list|tuple|array|set)$/.test(type)) return text.length < MAX_LIST_LENGTH && LISTED.test(name);
	if (/^(object|dictionary|hash)$/.test(type))
		return text.length < MAX_LIST_LENGTH
			? /["'`]|[A-Z]{2}/.test(text) && !/\b_\(/.test(text)
			: /["'`]\/|SELECT|select /.test(text);
	if (!/call|invocation|^new_|creation/.test(type)) return true;
	const callee = text.slice(0, 80).split('(', 1)[0] ?? '';
	return (
		ADDRESSING.test(name.slice(name.lastIndexOf('.') + 1)) ||
		ADDRESSING.test(callee) ||
		KEPT_CALL.test(callee) ||
		/^new [^]*["'`]\//.test(text.slice(0, 200))
	);
}

/** A short function that gives a name, puts an address together, or makes a client. */
function givesPath(owner: SyntaxNode): boolean {
	const body = owner.get('body') ?? owner;
	if (body.end - body.start > MAX_FUNCTION_LENGTH) return false;
	if (/^\W*return\s+["'][\w.:-]+["']\W*$/.test(body.text)) return true;
	if (!/\/|U(rl|RL)|_url/.test(body.text)) return false;
	return /["'`}]\/|\/["'`$]|ur[il]/i.test(resultNode(owner)?.text ?? '');
}
