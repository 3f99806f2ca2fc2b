import type { FileFacts, SymbolFacts } from '../facts/facts';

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
