import type { SymbolFacts } from '../facts/facts';

export function isCallable({ kind }: SymbolFacts): boolean {
	return kind === 'function' || kind === 'method' || kind === 'constructor';
}

export const isTopLevel = ({ name }: SymbolFacts): boolean => !name.includes('.');
