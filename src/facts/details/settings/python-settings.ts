import { callOf, lastName } from '../code/calls';
import { classesOf, type WrittenClass } from '../code/classes';
import { entriesOf, stringOf } from '../code/literals';
import type { ParsedFile } from '../code/parsed-file';
import { innerClass, superclassesOf, valueOf } from '../entities/python-classes';
import { defaultOf, SETTINGS_PATH, UPPER_CASE, type SettingDraft } from './setting-draft';

const SETTINGS_MODULE = /(^|\/)settings(\/\w+)?\.py$/;
const READS_ENVIRONMENT = /environ|getenv|^env[.(]/;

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
			return isNamed && /(Config|Settings)$/.test(written.name) ? plainFields(written) : [];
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

/** The names in upper case of a module called `settings`, as Django takes them. */
export function readSettingsModule({ path, root }: ParsedFile): SettingDraft[] {
	if (!SETTINGS_MODULE.test(path)) return [];
	return root.findAll('expression_statement').flatMap(({ firstPart: node }) => {
		const [name = '', value] = node?.type === 'assignment' ? [node.get('left')?.text, node.get('right')] : [];
		if (!value || !UPPER_CASE.test(name)) return [];
		const fallback = READS_ENVIRONMENT.test(value.text) ? undefined : defaultOf(name, value);
		return { name, key: name, line: value.line, framework: 'Settings module', fallback };
	});
}

/** Those in upper case, as Flask takes them, and every field of a dataclass. */
function plainFields({ name: type, fields, node }: WrittenClass): SettingDraft[] {
	const isDataclass = node.parent?.findAll('decorator').some(({ text }) => text.includes('dataclass'));
	return fields.flatMap(({ name, value, line }) =>
		UPPER_CASE.test(name) || (isDataclass && !name.startsWith('_'))
			? {
					name,
					key: name,
					type,
					line,
					framework: 'Settings class',
					fallback: READS_ENVIRONMENT.test(value?.text ?? '') ? undefined : defaultOf(name, value),
				}
			: [],
	);
}
