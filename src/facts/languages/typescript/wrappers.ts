// Calls that make a function of a function, or an object of an object.
import type { SyntaxNode } from '../../syntax/syntax-node';
import { isFunction, unwrapped } from './syntax';

const WRAPPER =
	/^(memo|forwardRef|observer|useCallback|debounce|throttle|memoize(One)?|once|cache|curry|promisify|wrap|(async|catch|wrap|with)[A-Z]\w*)$/;
const OF_ITEMS = /^(map|flatMap|mapValues|from)$/;
const MAX_LAYERS = 4;

/** The function that a known wrapper or `bind` is given, which may be a name. */
export function wrappedBy(call: SyntaxNode | undefined): SyntaxNode | undefined {
	const callee = call?.type === 'call_expression' ? call.get('function') : undefined;
	const name = (callee?.get('property') ?? callee)?.text ?? '';
	if (name === 'bind') return unwrapped(callee?.get('object'));
	return callee?.type !== 'call_expression' && WRAPPER.test(name)
		? unwrapped(call?.get('arguments')?.firstPart)
		: undefined;
}

/** The function that a value is, inside any known wrappers. */
export function functionIn(written: SyntaxNode | undefined): SyntaxNode | undefined {
	let value = unwrapped(written);
	while (value && !isFunction(value))
		value = value.type === 'assignment_expression' ? unwrapped(value.get('right')) : wrappedBy(value);
	return value;
}

/** The objects that a value is, or that it gives to a call: `traced({ … })`, `Object.assign(base, { … })`. */
export function objectsIn(written: SyntaxNode | undefined, layers = 0): SyntaxNode[] {
	const value = unwrapped(written);
	if (value?.type === 'object') return [value];
	if (value?.type === 'assignment_expression') return objectsIn(value.get('right'), layers);
	if (!/^(call|new)_expression$/.test(value?.type ?? '') || layers >= MAX_LAYERS) return [];
	return value?.get('arguments')?.parts.flatMap((part) => objectsIn(part, layers + 1)) ?? [];
}

/** The functions that a value gives to a call, at any depth: `create(persist((set) => ({ … })))`. */
export function callbacksIn(written: SyntaxNode | undefined, layers = 0): SyntaxNode[] {
	const value = unwrapped(written);
	if (value && isFunction(value)) return [value];
	if (value?.type !== 'call_expression' || layers >= MAX_LAYERS) return [];
	// What these are given makes their items, and not the value itself.
	if (OF_ITEMS.test(value.get('function')?.get('property')?.text ?? '')) return [];
	return value.get('arguments')?.parts.flatMap((part) => callbacksIn(part, layers + 1)) ?? [];
}

/** The function of `(function () { … })()`. */
export function calledAtOnce(written: SyntaxNode | undefined): SyntaxNode | undefined {
	const call = unwrapped(written);
	const callee = call?.type === 'call_expression' ? unwrapped(call.get('function')) : undefined;
	const called = /^(call|apply)$/.test(callee?.get('property')?.text ?? '')
		? unwrapped(callee?.get('object'))
		: callee;
	return isFunction(called) ? called : undefined;
}

/** Whether a value is a call that is given a function, or the name of one that is wrapped. */
export function takesFunction(written: SyntaxNode | undefined): boolean {
	const call = unwrapped(written);
	if (call?.type !== 'call_expression') return false;
	const given = call.get('arguments')?.parts ?? [];
	return (
		wrappedBy(call) !== undefined || given.some((part) => isFunction(unwrapped(part)) || takesFunction(part))
	);
}
