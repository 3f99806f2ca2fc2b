import type { Expression } from '../outline/expression';
import type { Unit } from './definitions';

/** By the index of the import: the members that a file calls or mentions on the module itself, as `gorm.Open`. */
export function membersUsed({ outline, bindings }: Unit): Map<number, Set<string>> {
	const found = new Map<number, Set<string>>();
	for (const [, , target] of [...outline.calls, ...outline.mentions]) {
		if (!Array.isArray(target) || target[0] !== 'member' || typeof target[1] !== 'string') continue;
		const index = importIn(bindings.get(target[1]));
		if (index !== undefined)
			found.set(index, (found.get(index) ?? new Set()).add(`${target[1]}.${target[2]}`));
	}
	return found;
}

function importIn(binding: Expression | undefined): number | undefined {
	if (!Array.isArray(binding)) return undefined;
	if (binding[0] === 'import') return binding[1];
	return binding[0] === 'member' && binding[2] === 'default' ? importIn(binding[1]) : undefined;
}
