import { callAt } from '../code/calls';
import { classesOf } from '../code/classes';
import { contentOf } from '../code/literals';
import { symbolAt, type ParsedFile } from '../code/parsed-file';
import { wordsIn } from '../code/search';
import { prefixOf, pydanticFields } from '../settings/python-settings';
import type { EnvironmentRead } from '../startup-details';
import { safeDefault } from './fallbacks';

/** The variables that a framework reads on the code's behalf. */
export function frameworkReads(file: ParsedFile): EnvironmentRead[] {
	if (file.language === 'java' || file.language === 'kotlin') return springValues(file);
	if (file.language !== 'python' || !file.text.includes('BaseSettings')) return [];
	return classesOf(file)
		.filter(({ node }) =>
			node.get('superclasses')?.parts.some(({ text }) => /(^|\.)BaseSettings$/.test(text)),
		)
		.flatMap((settings) => pydanticFields(settings, prefixOf(file, settings) ?? ''))
		.map(({ name, line, type, fallback }) => ({ name, line, symbol: type, fallback }));
}

/** `@Value("${PORT:80}")`. A name in lower case is a property, not a variable. */
function springValues(file: ParsedFile): EnvironmentRead[] {
	return wordsIn(file, /(?<=@)Value\b/g).flatMap((word) => {
		const [, name, fallback] =
			/\$\{([A-Z][A-Z\d_]*)(?::([^}]*))?\}/.exec(contentOf(callAt(word)?.values[0]) ?? '') ?? [];
		if (!name) return [];
		const { line } = word;
		return {
			name,
			line,
			symbol: symbolAt(file, line),
			fallback: fallback && safeDefault(name, `"${fallback}"`),
		};
	});
}
