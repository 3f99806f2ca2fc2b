import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { words } from '../words';
import { dottedName } from './constants';

/** They exist before any of the project's code runs, or in the libraries that nearly every program loads. */
const CORE = new Set(
	words(`ArgumentError Array BasicObject BigDecimal Binding Class Comparable Complex Data Date DateTime Dir Encoding
	Enumerable Enumerator Exception FalseClass Fiber File FileUtils Fixnum Float GC Hash IO Integer JSON Kernel Marshal
	MatchData Math Method Module Mutex Net.HTTP NilClass Numeric Object ObjectSpace OpenStruct Pathname Proc Process Queue
	Random Range Rational Regexp RuntimeError Set Signal StandardError String StringIO Struct Symbol Thread Time TrueClass URI`),
);
/** Where projects keep their changes to the classes of gems. */
const PATCHES =
	/(^|\/)(config\/initializers|core_ext(ensions)?|(monkey_?|freedom_)?patch(es)?|monkey)(\/|\.rb$)/;

/** Whether a `class` or `module` only adds to one that is declared outside the source. */
export function reopensOutsideType(node: SyntaxNode, name: SyntaxNode, out: Outliner): boolean {
	if (node.get('superclass')) return false;
	const around = name.text.startsWith('::') ? [] : [out.namespace, out.owner?.name];
	const whole = [...around, dottedName(name)].filter(Boolean).join('.');
	const hasConstructor = node
		.get('body')
		?.findAll('method')
		.some((method) => method.get('name')?.text === 'initialize');
	return (
		CORE.has(whole) ||
		(node.type === 'class' && whole.includes('.') && PATCHES.test(out.path) && !hasConstructor)
	);
}
