import type { FieldFacts } from '../../facts';
import type { OutlineSymbol } from '../../outline/outline';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { callsNamed } from '../code/chains';
import { keyedElements, literalsNamed } from '../code/go-literals';
import { constantOf, imports } from '../code/meaning';
import { symbolAt, type ParsedFile } from '../code/parsed-file';
import { tag } from '../entities/go-structs';
import { snakeCase } from '../entities/inflection';
import { safeDefault } from '../environment/fallbacks';
import { defaultOf, type SettingDraft } from './setting-draft';

const MAX_DEPTH = 5;

/** What the structs around one say of its fields. */
interface Nesting {
	/** Of a variable's name, and of a key in a file. */
	prefix: string;
	keyPrefix: string;
	isSettings: boolean;
	above: OutlineSymbol[];
	via?: string;
	/** Its literal in a function such as `DefaultConfig`. */
	defaults?: SyntaxNode;
}

export function readGoSettings(file: ParsedFile): SettingDraft[] {
	return file.language === 'go' ? [...taggedFields(file), ...viperKeys(file)] : [];
}

/** The tags of caarlos0/env, cleanenv, both envconfigs, Viper and koanf. */
function taggedFields(file: ParsedFile): SettingDraft[] {
	const isEnvconfig = imports(file, /kelseyhightower\/envconfig$/);
	if (!isEnvconfig && !/\b(?:env|envconfig|mapstructure|koanf):"/.test(file.text)) return [];
	const structs = new Map(
		file.outline.symbols.filter(({ kind }) => kind === 'struct').map((one) => [one.name, one]),
	);
	const innerOf = ({ type }: FieldFacts) => structs.get(type?.replace(/^\*/, '') ?? '');
	const held = new Set([...structs.values()].flatMap(({ fields = [] }) => fields.map(innerOf)));
	const [process] = isEnvconfig ? callsNamed(file, /(?<=envconfig\.)(?:Must)?Process\b/g) : [];
	const fieldsOf = (
		struct: OutlineSymbol,
		{ prefix, keyPrefix, isSettings, above, via, defaults }: Nesting,
	): SettingDraft[] =>
		(struct.fields ?? []).flatMap((field) => {
			const value = keyedElements(defaults).get(field.name);
			const [variable, ...options] = (tag(field, 'env') ?? tag(field, 'envconfig'))?.split(/, */) ?? [];
			const key = isSettings ? (tag(field, 'mapstructure') ?? tag(field, 'koanf'))?.split(',')[0] : undefined;
			const isImplied = isEnvconfig && isSettings && /^\p{Lu}/u.test(field.name) && !tag(field, 'ignored');
			const implied = isImplied
				? (tag(field, 'split_words') ? snakeCase(field.name) : field.name).toUpperCase()
				: undefined;
			const option = (name: string) =>
				options.find((one) => one.startsWith(`${name}=`))?.slice(name.length + 1);
			const inner = innerOf(field);
			if (inner && above.length < MAX_DEPTH && ![struct, ...above].includes(inner)) {
				const own =
					tag(field, 'envPrefix') ??
					tag(field, 'env-prefix') ??
					option('prefix') ??
					(implied && field.name !== inner.name ? `${variable ?? implied}_` : '');
				return fieldsOf(inner, {
					prefix: prefix + own,
					keyPrefix: key ? `${keyPrefix}${key}.` : keyPrefix,
					isSettings,
					above: [struct, ...above],
					via: field.name,
					defaults: value,
				});
			}
			const name = variable || implied ? prefix + (variable || implied) : key && keyPrefix + key;
			if (!name || name.endsWith('-')) return [];
			const given =
				tag(field, 'envDefault') ?? tag(field, 'env-default') ?? tag(field, 'default') ?? option('default');
			const fallback =
				given === undefined ? defaultOf(name, value) : safeDefault(name.replaceAll('.', '_'), `"${given}"`);
			return {
				name,
				key: field.name,
				via,
				type: struct.name,
				line: field.line,
				framework: 'Struct tags',
				fallback,
			};
		});
	const [options] = literalsNamed(file, /(?<=\benv\.)Options(?=\{)/g);
	const own = constantOf(file, process?.values[0])?.toUpperCase();
	const prefix = own ? `${own}_` : (constantOf(file, keyedElements(options).get('Prefix')) ?? '');
	const given = literalsNamed(file, /\b[A-Z]\w*(?=\{)/g).filter(({ line }) =>
		/default/i.test(symbolAt(file, line) ?? ''),
	);
	const defaults = new Map(given.map((literal) => [literal.get('type')?.text, literal]));
	return [...structs.values()].flatMap((struct) => {
		const isSettings = /conf|settings|spec|options|env/i.test(struct.name);
		return held.has(struct)
			? []
			: fieldsOf(struct, {
					prefix,
					keyPrefix: '',
					isSettings,
					above: [],
					defaults: defaults.get(struct.name),
				});
	});
}

function viperKeys(file: ParsedFile): SettingDraft[] {
	if (!imports(file, /\/spf13\/viper$/)) return [];
	return callsNamed(
		file,
		/(?<=\b(?:viper|v)\.)(?:SetDefault|Get(?:String|Bool|U?[iI]nt|Float|Duration)\w*)(?=\()/g,
	).flatMap(({ name: method, values, line }) => {
		const name = constantOf(file, values[0]);
		const reader = method === 'SetDefault' ? undefined : symbolAt(file, line);
		return name
			? { name, key: name, line, framework: 'Viper', fallback: defaultOf(name, values[1]), reader }
			: [];
	});
}
