import { callOf, lastName } from '../code/calls';
import { classesOf, type WrittenClass } from '../code/classes';
import { entriesOf, stringOf } from '../code/literals';
import type { ParsedFile } from '../code/parsed-file';
import { innerClass, superclassesOf, valueOf } from '../entities/python-classes';
import { defaultOf, SETTINGS_PATH, UPPER_CASE, type SettingDraft } from './setting-draft';

export function readPythonSettings(file: ParsedFile): SettingDraft[] {
	if (file.language !== 'python') return [];
	const isNamed = SETTINGS_PATH.test(file.path) && /^class \w*(Config|Settings)\b/m.test(file.text);
	if (!isNamed && !file.text.includes('BaseSettings')) return [];
	const prefixes = new Map<string, string>();
	return classesOf(file).flatMap((written) => {
		const bases = superclassesOf(written).values.map(({ text }) => lastName(text));
		const inherited = bases.includes('BaseSettings')
			? ''
			: bases.map((base) => prefixes.get(base)).find((one) => one !== undefined);
		if (inherited === undefined)
			return isNamed && /(Config|Settings)$/.test(written.name) ? upperCaseFields(written) : [];
		prefixes.set(written.name, prefixOf(file, written) ?? inherited);
		return pydanticFields(written, prefixes.get(written.name) ?? '');
	});
}

export function prefixOf(file: ParsedFile, settings: WrittenClass): string | undefined {
	const options = valueOf(settings, 'model_config');
	return stringOf(
		(callOf(options)?.named ?? entriesOf(options)).get('env_prefix') ??
			valueOf(innerClass(file, settings, 'Config'), 'env_prefix'),
	);
}

/** Each field of a `BaseSettings` class, by the name of its environment variable. */
export function pydanticFields(settings: WrittenClass, prefix: string): SettingDraft[] {
	return settings.fields.flatMap(({ name: key, type, value, line }) => {
		if (!type || /^(_|model_config$)/.test(key) || type.text.startsWith('ClassVar')) return [];
		const call = callOf(value);
		const spec = call?.name === 'Field' ? call : undefined;
		const alias = ['validation_alias', 'alias', 'env']
			.map((option) => stringOf(spec?.named.get(option)))
			.find(Boolean);
		const name = alias ?? `${prefix}${key}`.toUpperCase();
		const fallback = defaultOf(name, spec ? (spec.named.get('default') ?? spec.values[0]) : value);
		return { name, key, type: settings.name, line, framework: 'pydantic-settings', fallback };
	});
}

/** As Flask takes them. */
function upperCaseFields({ name: type, fields }: WrittenClass): SettingDraft[] {
	return fields.flatMap(({ name, value, line }) =>
		UPPER_CASE.test(name)
			? {
					name,
					key: name,
					type,
					line,
					framework: 'Settings class',
					fallback: /environ|getenv/.test(value?.text ?? '') ? undefined : defaultOf(name, value),
				}
			: [],
	);
}
