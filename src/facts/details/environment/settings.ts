import { callAt, callOf } from '../code/calls';
import { classesOf, type WrittenClass } from '../code/classes';
import { contentOf, entriesOf, stringOf } from '../code/literals';
import { symbolAt, type ParsedFile } from '../code/parsed-file';
import { wordsIn } from '../code/search';
import { innerClass, valueOf } from '../entities/python-classes';
import type { EnvironmentRead } from '../startup-details';
import { fallbackText, safeDefault } from './fallbacks';

/** The variables that a framework reads on the code's behalf. */
export function readSettings(file: ParsedFile): EnvironmentRead[] {
	if (file.language === 'java' || file.language === 'kotlin') return springValues(file);
	if (file.language !== 'python' || !file.text.includes('BaseSettings')) return [];
	return classesOf(file)
		.filter(({ node }) =>
			node.get('superclasses')?.parts.some(({ text }) => /(^|\.)BaseSettings$/.test(text)),
		)
		.flatMap((settings) => pydanticSettings(file, settings));
}

function pydanticSettings(file: ParsedFile, settings: WrittenClass): EnvironmentRead[] {
	const options = valueOf(settings, 'model_config');
	const prefix =
		(callOf(options)?.named ?? entriesOf(options)).get('env_prefix') ??
		valueOf(innerClass(file, settings, 'Config'), 'env_prefix');
	return settings.fields.flatMap(({ name: field, type, value, line }) => {
		if (!type || /^(_|model_config$)/.test(field) || type.text.startsWith('ClassVar')) return [];
		const call = callOf(value);
		const spec = call?.name === 'Field' ? call : undefined;
		const alias = ['validation_alias', 'alias', 'env']
			.map((key) => stringOf(spec?.named.get(key)))
			.find(Boolean);
		const name = alias ?? `${stringOf(prefix) ?? ''}${field}`.toUpperCase();
		const fallback = spec ? (spec.named.get('default') ?? spec.values[0]) : value;
		return {
			name,
			line,
			symbol: settings.name,
			fallback: fallback?.type === 'ellipsis' ? undefined : fallbackText(name, fallback),
		};
	});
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
