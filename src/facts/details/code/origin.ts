import { addTo } from '../../../base/collections';
import { memoizeWeakly } from '../../../base/memoize';
import { member, THIS, type Expression } from '../../outline/expression';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindingOf, FUNCTION } from './bindings';
import { callOf, memberOf } from './calls';
import { unwrapped } from './literals';
import { dottedName, meaningOf } from './meaning';
import { ownerAt, type ParsedFile } from './parsed-file';
import { above } from './search';
import type { Name } from './term';

/** Where a value comes from, where the linker cannot follow a library: `User.find(id).posts` is `User`, then `find` and `posts`. */
export interface Origin {
	root: Name;
	steps: string[];
	/** The declared type that the root was taken from, as written. */
	type?: string;
}

const MAX_STEPS = 24;
/** These give what their first argument names. */
const TAKES_CLASS = /^(a?get_(object|list)_or_404|get_or_404|select|query|get(Tree)?Repository|make|new)$/;

/** Follows a value back through members, calls and locals, to a name or a declared type. */
export function originOf(file: ParsedFile, written: SyntaxNode | undefined): Origin | undefined {
	const steps: string[] = [];
	let node = unwrapped(written);
	const isRuby = file.language === 'ruby';
	const owner = ownerAt(file, node?.line ?? 0);
	const from = (meaning: Expression, type?: string) =>
		meaning === null ? undefined : { root: { meaning, owner }, steps, type };
	const typed = (type: string | undefined) => from(classNamedBy(type), type);
	const ofThis = (name: string) => ({ root: { meaning: THIS, owner }, steps: [name, ...steps] });
	for (let hops = 0; node && hops < MAX_STEPS; hops++, node = unwrapped(node)) {
		const { type, text } = node;
		const [call, halves] = [callOf(node), memberOf(node)];
		if (/^(this|self|cls)$/.test(text)) {
			const field = isRuby ? undefined : fieldType(file, owner, steps[0]);
			if (field) steps.shift();
			return field ? typed(field) : from(THIS);
		}
		if (/^(constant|scope_resolution|\w+_type|type_identifier|class_literal)$/.test(type))
			return from(classNamedBy(text.replace(/\.class$/, '')));
		if (type === 'composite_literal' || type === 'object_creation_expression')
			return typed(node.get('type')?.text);
		if (type === 'unary_expression') node = node.get('operand');
		else if (type === 'field_access' && node.firstPart?.text === 'this')
			return typed(fieldType(file, owner, halves?.name));
		else if (call) {
			const isOfSession =
				call.name === 'get' && /session$/i.test(call.receiver?.text ?? '') && call.values.length > 1;
			if (!isRuby && (TAKES_CLASS.test(call.name) || isOfSession)) node = call.values[0];
			else if (call.receiver) {
				steps.unshift(call.name);
				node = call.receiver;
			} else return isRuby ? ofThis(call.name) : from(meaningOf(file, node));
		} else if (halves) {
			steps.unshift(halves.name);
			node = halves.owner;
		} else if (type === 'instance_variable') node = onlyAssigned(file, node);
		else if (type !== 'identifier') return undefined;
		else {
			const items = loopedOver(node);
			const binding = items ? undefined : bindingOf(file, node);
			// Java writes the type beside the declarator.
			const declaration = binding?.node.type === 'variable_declarator' ? binding.node.parent : undefined;
			const declared = (binding?.type ?? declaration?.get('type'))?.text;
			if (declared && declared !== 'var') return typed(declared);
			if (binding?.imported || (binding?.isGlobal && /^\p{Lu}/u.test(text)))
				return from(meaningOf(file, node));
			if (items || binding) node = items ?? binding?.value;
			else if (isRuby) return ofThis(text);
			else {
				const field = /^(java|kotlin)$/.test(file.language) ? fieldType(file, owner, text) : undefined;
				return field ? typed(field) : from(text);
			}
		}
	}
	return undefined;
}

/** The first members of a path may only lead to the class, as in `models.User.objects`. */
export function withSteps({ root, steps }: Origin, count: number): Name {
	return { ...root, meaning: steps.slice(0, count).reduce<Expression>(member, root.meaning) };
}

/** `Post` in `[]*blog.Post`, `Repository<Post>` and `Post | None`. */
export function classNamedBy(type: string | undefined): Expression {
	const names = type?.replaceAll('::', '.').match(/[\p{L}_][\p{L}\d_.]*/gu);
	const name = names?.findLast((one) => !/^(None|null|undefined)$/.test(one));
	return name === undefined ? null : dottedName(name);
}

const classesIn = memoizeWeakly(
	({ outline }: ParsedFile) =>
		new Map(outline.symbols.filter(({ fields }) => fields).map((one) => [one.name, one])),
);

function fieldType(file: ParsedFile, owner: number, name: string | undefined): string | undefined {
	const own = file.outline.symbols[owner]?.name ?? '';
	const type = classesIn(file).get(own) ?? classesIn(file).get(own.replace(/\.[^.]*$/, ''));
	return type?.fields?.find((field) => field.name === name)?.type;
}

/** What a loop's variable, or the parameter of a Ruby block, takes its values from. */
function loopedOver(name: SyntaxNode): SyntaxNode | undefined {
	for (let at = name.parent; at && !FUNCTION.test(at.type); at = at.parent) {
		if (at.type === 'for_statement' && at.get('left')?.text === name.text) {
			const items = at.get('right');
			if (items && items.end <= name.start) return items;
		}
		if (/^(do_)?block$/.test(at.type) && at.get('parameters')?.firstPart?.text === name.text) {
			const call = callOf(at.parent);
			return /^((find_)?each|tap)$/.test(call?.name ?? '') ? call?.receiver : at;
		}
	}
	return undefined;
}

/** Ruby's `@post`: what the same method gave it before, or else the only kind of thing that its file ever does, or a `Post` that it does. */
function onlyAssigned(file: ParsedFile, variable: SyntaxNode): SyntaxNode | undefined {
	const all = assignmentsOf(file).get(variable.text) ?? [];
	const method = above(variable, FUNCTION);
	const own = all.findLast(({ start, end }) => method && start > method.start && end <= variable.start);
	const firsts = new Set(all.map((one) => /^[A-Z][\w:]*|^[\w@.]*/.exec(one.text.slice(0, 80))?.[0]));
	const isNamesake = ({ text }: SyntaxNode) =>
		`@${/^[A-Z]\w*(?=\.)/.exec(text)?.[0]}`.toLowerCase() === variable.text.replaceAll('_', '');
	return own ?? (firsts.size === 1 ? all[0] : all.find(isNamesake));
}

const assignmentsOf = memoizeWeakly(({ root }: ParsedFile) => {
	const values = new Map<string, SyntaxNode[]>();
	for (const node of root.descendants('assignment', 'operator_assignment')) {
		const [left, right] = [node.get('left'), node.get('right')];
		if (left?.type === 'instance_variable' && right && right.type !== 'nil') addTo(values, left.text, right);
	}
	return values;
});
