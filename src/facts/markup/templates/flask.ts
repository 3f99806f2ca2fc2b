import { callAt, callOf } from '../../details/code/calls';
import { entriesOf, stringOf } from '../../details/code/literals';
import type { ParsedFile } from '../../details/code/parsed-file';
import { wordsIn } from '../../details/code/search';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { ByName } from '../by-name';
import type { Helper, Links } from '../links';
import type { HelperKind, JinjaDraft } from './jinja';
import { registeredBy, registeredIn, type PythonHelper } from './python-helpers';

const kindOf = (word: string): HelperKind =>
	/filter/.test(word) ? 'filter' : /test/.test(word) ? 'test' : 'function';

/** What Flask, or any code with a Jinja environment, gives to every template. */
export function readFlask(file: ParsedFile): PythonHelper[] | undefined {
	const { text } = file;
	const helpers = [
		...(text.includes('template_')
			? registeredBy(file, /\b(?:add_)?(?:app_)?template_(?:filter|global|test)\b/g, kindOf)
			: []),
		...(/jinja|flask|templat/i.test(text)
			? wordsIn(file, /(?<=\.)(?:filters|globals|tests)(?=\[|\.update\()/g)
			: []
		).flatMap((word) => registeredIn(file, addedTo(word.parent), kindOf(word.text))),
		...(text.includes('context_processor') ? wordsIn(file, /\b(?:app_)?context_processor\b/g) : []).flatMap(
			(word) => {
				const result = word.parent?.parent?.parent
					?.get('definition')
					?.get('body')
					?.find('return_statement')?.firstPart;
				return registeredIn(file, callOf(result)?.named ?? entriesOf(result), 'function');
			},
		),
	];
	return helpers.length > 0 ? helpers : undefined;
}

/** `env.filters['name'] = function`, or `env.filters.update(…)`. */
function addedTo(table: SyntaxNode | undefined): [string, SyntaxNode][] {
	const user = table?.parent;
	const [key, value] = [stringOf(user?.get('subscript')), user?.parent?.get('right')];
	if (key && value) return user?.field === 'left' ? [[key, value]] : [];
	const method = user?.get('attribute');
	const call = method && callAt(method);
	return call ? [...call.named, ...entriesOf(call.values[0])] : [];
}

export async function linkFlask(
	drafts: Map<string, PythonHelper[]>,
	templates: Map<string, JinjaDraft>,
	links: Links,
): Promise<void> {
	const helpers = new ByName<Helper>();
	for (const [path, own] of drafts)
		for (const one of own) helpers.add(`${one.kind} ${one.name}`, { ...one, path });
	for (const [path, { uses }] of templates) {
		for (const use of uses) links.callHelper(path, use, helpers.nearest(`${use.kind} ${use.name}`, path));
		await links.pace();
	}
}
