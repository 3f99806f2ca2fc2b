import { callAt, callOf } from '../../details/code/calls';
import { entriesOf, stringOf } from '../../details/code/literals';
import { constantOf, meaningOf } from '../../details/code/meaning';
import type { ParsedFile } from '../../details/code/parsed-file';
import { wordsIn } from '../../details/code/search';
import type { Expression } from '../../outline/expression';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { pascalCase, registration, unlessEmpty, type Registration } from '../names';

/** The components that a script gives Vue by name, in Pascal case. */
export interface Registrations {
	/** For its own template. */
	local: Registration[];
	everywhere: Registration[];
}

export function readRegistrations(file: ParsedFile): Registrations | undefined {
	const register = (name: string, value: SyntaxNode) =>
		registration(file, pascalCase(name), value, componentIn(file, value));
	const everywhere = file.text.includes('.component(') ? wordsIn(file, /(?<=\.)component\b/g) : [];
	const local = /\.vue$/i.test(file.path) ? wordsIn(file, /\b(?:components|defineAsyncComponent)\b/g) : [];
	return unlessEmpty({
		everywhere: everywhere.flatMap((word) => {
			const [key, value] = callAt(word)?.values ?? [];
			// `app.component(Badge.name, Badge)`.
			const name = value && key?.text === `${value.text}.name` ? value.text : constantOf(file, key);
			return name && value ? register(name, value) : [];
		}),
		local: local.flatMap((word) => {
			const call = callAt(word)?.node;
			const variable = call?.parent?.get('name')?.text;
			if (call && variable) return register(variable, call);
			const listed = word.field === 'key' ? entriesOf(word.parent?.get('value')) : [];
			return [...listed].map(([name, value]) => register(name, value));
		}),
	});
}

/** A component may be loaded when it is first shown: `() => import('./Chart.vue')`. */
function componentIn(file: ParsedFile, value: SyntaxNode): Expression {
	if (value.type === 'shorthand_property_identifier') return value.text;
	const isLazy = value.type === 'arrow_function' || callOf(value)?.name === 'defineAsyncComponent';
	const loads = isLazy ? value.descendants('import').map(({ parent }) => callOf(parent)) : [];
	return meaningOf(file, loads.find((call) => stringOf(call?.values[0]))?.node ?? value);
}
