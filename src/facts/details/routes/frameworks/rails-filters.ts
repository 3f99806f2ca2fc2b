import { excerptOf } from '../../../syntax/signature';
import type { SyntaxNode } from '../../../syntax/syntax-node';
import { type Call, callOf, lastName } from '../../code/calls';
import { itemsOf, stringOf, stringsOf } from '../../code/literals';

import { above } from '../../code/search';
import type { Middleware } from '../../details';
import type { Place } from '../../linked-code';

import type { RouteReader } from '../route-reader';
import type { Filter, RoutePlace, Step } from '../routing';

const FILTER = /^(?:(skip|prepend|append)_)?(before|around|after)_(?:action|filter)$/;
const MAX_DEPTH = 12;
/** A response, an error, or a library's check. */
const HALTS =
	/^(redirect\w*|render\w*|head|respond_\w+|raise|fail|throw|send_(data|file))$|authori[sz]e|authenticate|require|verify|ensure|deny|forbid/;
/** On any receiver. These raise where the record or the parameter is missing. */
const RAISES = /!$|^(find|require|expect|sole|response_body)$/;

/** A controller's filters, with the concerns that it includes and the class methods that it calls, in their order. */
export function readFilters({ file, routing }: RouteReader): void {
	for (const method of file.root.descendants('method')) {
		const calls = callsUnlessHalting(method.get('body'));
		if (calls) routing.filters.push({ method: method.get('name')?.text, passesWith: calls });
	}
	for (const node of file.root.descendants('call', 'identifier')) {
		const isInBody =
			/^(class|module)$/.test(node.parent?.parent?.type ?? '') && node.parent?.type === 'body_statement';
		if (!isInBody && !FILTER.test(node.get('method')?.text ?? '')) continue;
		const call = callOf(node);
		if (call?.receiver) continue;
		const method = above(node, /^(singleton_)?method$/)?.get('name');
		const holder = lastName(above(node, /^(class|module)$/)?.get('name')?.text ?? '');
		const own = { symbol: method ? `.${method.text}` : holder, ...(call && limitsOf(call)) };
		const [, how, when] = FILTER.exec(call?.name ?? '') ?? [];
		if (call && when) {
			const given = [
				...call.values.filter(({ type }) => !type.includes('splat')).flatMap(itemsOf),
				...(call.block ? [call.block] : []),
			];
			const rest = { ...own, skips: how === 'skip', isFirst: how === 'prepend', isAfter: when === 'after' };
			for (const one of given) {
				const passesWith = /block$|^lambda$|^call$/.test(one.type) ? callsUnlessHalting(one) : undefined;
				routing.filters.push({ guard: filterName(one), passesWith, ...rest });
			}
		} else if (call?.name === 'include')
			routing.filters.push(
				...call.values.map(({ text }) => ({ ...own, includes: lastName(text) })).reverse(),
			);
		else routing.filters.push({ ...own, calls: call?.name ?? node.text });
	}
}

/** The methods of its own class that some code calls, unless that code itself may end the request. */
function callsUnlessHalting(code: SyntaxNode | undefined): string[] | undefined {
	const own = new Set<string>();
	for (const { text, field, parent } of code?.descendants('identifier', 'super') ?? []) {
		const isOwn = field !== 'method' || /^(self)?$/.test(parent?.get('receiver')?.text ?? '');
		if (RAISES.test(text) || text === 'super' || (isOwn && HALTS.test(text))) return undefined;
		if (isOwn) own.add(text);
	}
	return [...own];
}

function limitsOf({ named }: Call): Pick<Filter, 'only' | 'except' | 'condition'> {
	const [only, except] = ['only', 'except'].map((key) =>
		named.has(key) ? stringsOf(named.get(key)) : undefined,
	);
	const conditions = ['if', 'unless'].flatMap((key) =>
		itemsOf(named.get(key)).map((one) => `${key} ${filterName(one)}`),
	);
	return { only, except, condition: conditions.join(' and ') || undefined };
}

/** A method's name, or what a block does. */
function filterName(node: SyntaxNode): string {
	const block = node.type === 'lambda' ? node.get('body') : (callOf(node)?.block ?? node);
	const body = block?.type.endsWith('block') ? block.get('body') : undefined;
	return body && body.parts.length > 1
		? `block at line ${node.line}`
		: (stringOf(node) ?? excerptOf(body ?? node));
}

/** What Rails runs around an action, in its order. */
export function filtersOf(controller: Place, action: string, { code, routings }: RoutePlace): Step[] {
	let chain: (Middleware & Pick<Filter, 'passesWith'>)[] = [];
	const included = new Set<string>();
	const declaredIn = (path = '') => routings.get(path)?.filters ?? [];
	const lineage = code.lineage(controller);

	const apply = ({ guard: name, only, except, condition, skips, isFirst, isAfter, passesWith }: Filter) => {
		if (name === undefined) return;
		const applies = !except?.includes(action) && only?.includes(action) !== false;
		const isOther = (one: Middleware) => one.name !== name || !one.isAfter !== !isAfter;
		if (skips && applies && condition) {
			const kept = `not skipped (${condition})`;
			chain = chain.map((one) =>
				isOther(one)
					? one
					: { ...one, condition: one.condition ? `${one.condition} and ${kept}` : `if ${kept}` },
			);
		} else if (applies || !skips) {
			// A filter that is declared again takes the place of the earlier one, whatever actions that was for.
			const own =
				applies && !skips
					? [{ name, condition, isAfter, passesWith, declared: code.member(controller, name) }]
					: [];
			chain = isFirst ? [...own, ...chain.filter(isOther)] : [...chain.filter(isOther), ...own];
		}
	};

	const visit = (type: { path?: string; name: string }, depth: number) => {
		if (depth > MAX_DEPTH || included.has(`${type.path} ${type.name}`)) return;
		included.add(`${type.path} ${type.name}`);
		const bases = code.symbol(type)?.bases ?? [];
		for (const base of bases) if (code.symbol(base)?.signature.startsWith('class')) visit(base, depth + 1);
		for (const filter of declaredIn(type.path).filter(({ symbol }) => symbol === lastName(type.name))) {
			const { includes, calls, only, except, condition } = filter;
			const concern = bases.find(({ name }) => lastName(name) === includes);
			if (concern) visit(concern, depth + 1);
			for (const inner of calls === undefined ? [] : lineage.flatMap(({ path }) => declaredIn(path)))
				if (inner.symbol === `.${calls}`)
					apply({
						...inner,
						only: only ?? inner.only,
						except: except ?? inner.except,
						condition: condition ?? inner.condition,
					});
			apply(filter);
		}
	};

	visit(controller, 0);
	const seen = new Map<string, boolean>();
	const passes = (name: string): boolean => {
		const { path } = code.member(controller, name) ?? {};
		if (path === undefined || seen.has(name)) return seen.get(name) ?? true;
		seen.set(name, true);
		const own = declaredIn(path).find(({ method }) => method === name);
		seen.set(name, own?.passesWith?.every(passes) ?? false);
		return passes(name);
	};
	// A filter whose code is not at hand may end the request, and so counts as a guard.
	const steps = chain.map(({ passesWith, ...one }) => ({
		...one,
		isRoutine: one.declared ? passes(one.name) : passesWith?.every(passes),
	}));
	return [...steps.filter(({ isAfter }) => !isAfter), ...steps.filter(({ isAfter }) => isAfter).reverse()];
}
