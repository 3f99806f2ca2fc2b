// Dependency injection in Angular, NestJS and their like.
import { either, instance, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import { store } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { stringOf } from './syntax';

const GIVES_INSTANCE =
	/^(inject|TestBed\.inject|(this\.)?_?(injector|container|moduleRef|module|app)\.(get|resolve))$/;
const MAX_CALLEE_LENGTH = 30;

/** What `inject(Token)` and its like give, if the call is one. */
export function injectedBy(call: SyntaxNode, typeArguments: Expression[], out: Outliner): Expression {
	const [callee, token] = [call.get('function'), call.get('arguments')?.firstPart];
	if (!callee || !token || callee.end - callee.start > MAX_CALLEE_LENGTH || !GIVES_INSTANCE.test(callee.text))
		return null;
	const isClass = token.type === 'identifier' && /^[A-Z].*[a-z]/.test(token.text);
	if (isClass) return typeArguments[0] ?? instance(out.expression(token));
	// An `InjectionToken<T>` holds its type as a collection does.
	return callee.text.endsWith('inject')
		? ['declared', typeArguments[0] ?? ['element', out.expression(token)], providedFor(token)]
		: null;
}

/** What `@Inject(token)` asks for. */
export function injectedInto(decorators: SyntaxNode[]): Expression {
	const call = decorators.find((one) =>
		/^[Ii]nject$/.test(one.firstPart?.get('function')?.text ?? ''),
	)?.firstPart;
	const token = call?.get('arguments')?.firstPart;
	return token ? providedFor(token) : null;
}

/** `{ provide: Token, useClass: Class }`. */
export function readProvider(object: SyntaxNode, out: Outliner): void {
	const valueOf = (key: string) =>
		object.children.find((part) => part.get('key')?.text === key)?.get('value');
	const token = valueOf('provide');
	if (!token) return;
	const made = instance(out.expression(valueOf('useClass') ?? valueOf('useExisting')));
	const factory = out.expression(valueOf('useFactory'));
	store(
		providedFor(token),
		either([made, out.expression(valueOf('useValue')), factory && ['await', ['call', factory]]]),
		out,
	);
	if (/^[A-Z].*[a-z]/.test(token.text)) out.addSupertype(made, instance(out.expression(token)));
}

function providedFor(token: SyntaxNode): Expression {
	return ['provided', stringOf(token) ?? token.text.slice(0, 100)];
}
