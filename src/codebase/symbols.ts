import type { FileFacts, SymbolFacts } from '../facts/facts';
import type { Codebase } from './codebase';

export function isCallable({ kind }: SymbolFacts): boolean {
	return kind === 'function' || kind === 'method' || kind === 'constructor';
}

export const isTopLevel = ({ name }: SymbolFacts): boolean => !name.includes('.');

/** Whether a symbol is `owner` or a member of it. With no owner, that is the whole file. */
export function isWithin(name: string, owner: string | undefined): boolean {
	return owner === undefined || name === owner || name.startsWith(`${owner}.`);
}

/** Rust keeps a file's tests in that file, most often in a module of their own. */
export function isInlineTest({ language, details }: FileFacts, name = '', line = 0): boolean {
	if (language !== 'rust') return false;
	return (
		/(^|\.)tests?(\.|$)/.test(name) ||
		(details.tests ?? []).some((test) => test.line <= line && line <= test.endLine)
	);
}

/** To call a type is to run its constructor. */
export function constructorOf(
	type: SymbolFacts,
	file: FileFacts,
	codebase: Codebase,
): SymbolFacts | undefined {
	if (type.kind !== 'class') return undefined;
	const names = ['constructor', '__init__', 'initialize', '__construct', 'init', type.name.split('.').at(-1)];
	return names
		.map((name) => codebase.symbol(file, `${type.name}.${name}`))
		.find((one) => one?.kind === 'constructor');
}
