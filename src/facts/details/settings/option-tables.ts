import type { SyntaxNode } from '../../syntax/syntax-node';
import { callOf, lastName } from '../code/calls';
import { chainOf } from '../code/chains';
import { keyedElements } from '../code/go-literals';
import { entriesOf, stringOf, unwrapped } from '../code/literals';
import { imports } from '../code/meaning';
import type { ParsedFile } from '../code/parsed-file';
import { above, nodeAt } from '../code/search';
import { defaultOf, SETTINGS_PATH, UPPER_CASE, type SettingDraft } from './setting-draft';

const TABLE = /^(object|dictionary|hash|literal_value)$/;
const UPPER_KEY = /\b[A-Z][A-Z\d_]+["']?[ \t]*(?::|=>)/g;
const DEFAULT_KEY = /\b(?:[dD]ef(?:ault)?(?:_?[vV]al(?:ue)?)?)["']?[ \t]*:/g;
const NAMED_FOR_SETTINGS =
	/(opt(ion)?s|settings|conf(ig|iguration)?s?|env(ironment)?|defaults|var(iable)?s)(_?(schema|spec|map|table|def\w*))?$/i;
const VALIDATORS = /^(zod|joi|@hapi\/joi|envalid|yup|valibot|@t3-oss\/env|@sinclair\/typebox)/;
/** The keys that hold a record's default, the likeliest first. */
const DEFAULTS = [/^def(ault)?(_?val(ue)?)?$/i, /^(raw_?)?value$/i, /^fallback$/i];
const MIN_ENTRIES = 2;

/** Settings that are the keys of a map, or the rows of a list. */
export function readOptionTables(file: ParsedFile): SettingDraft[] {
	const isValidated =
		file.language === 'javascript' &&
		imports(file, VALIDATORS) &&
		(/\b(process|meta|Bun|Deno)\.env\b|createEnv|validationSchema/.test(file.text) ||
			SETTINGS_PATH.test(file.path));
	const isNamed = SETTINGS_PATH.test(file.path) && !/\.config\.[cm]?[jt]s$/.test(file.path);
	if (!isValidated && !isNamed && !/environ|Getenv|LookupEnv|process\.env|\bENV\[|convict/.test(file.text))
		return [];
	const tablesAt = (keys: RegExp) =>
		new Set(
			[...file.text.matchAll(keys)].flatMap(({ index }) => above(nodeAt(file.root, index), TABLE) ?? []),
		);
	const keyed = [...tablesAt(UPPER_KEY)].flatMap((table) => keyedSettings(table, isValidated, isNamed));
	const lines = new Set(keyed.map(({ name }) => name));
	return [
		...keyed,
		...[...tablesAt(DEFAULT_KEY)]
			.flatMap((row) => rowSetting(row, isNamed))
			.filter(({ name }) => !lines.has(name)),
	];
}

function fieldsOf(node: SyntaxNode | undefined): Map<string, SyntaxNode> {
	const entries = entriesOf(node);
	return entries.size > 0 ? entries : keyedElements(node);
}

function keyedSettings(table: SyntaxNode, isValidated: boolean, isNamed: boolean): SettingDraft[] {
	const entries = [...fieldsOf(table)].filter(([key]) => !key.startsWith('...'));
	if (entries.length === 0 || !entries.every(([key]) => UPPER_CASE.test(key))) return [];
	const values = entries.map(([, value]) => value);
	// A map that reads the environment itself has been read as that.
	if (values.some(({ text }) => /^[^\n]{0,40}(\benv\b|environ|getenv)/i.test(text.slice(0, 60)))) return [];
	const isSchema =
		isValidated &&
		values.some((value) => chainOf(value).length > 0) &&
		!above(table, /^(pair|return_statement)$/)?.parent?.parent?.type.startsWith('pair');
	const isDescribed = values.filter((value) => givenDefault(value)).length * 2 > values.length;
	const isTable =
		entries.length >= MIN_ENTRIES && NAMED_FOR_SETTINGS.test(holderOf(table)) && (isNamed || isDescribed);
	if (!isSchema && !isTable) return [];
	return entries.map(([name, value]) => {
		const isPlain = !isSchema && !callOf(value) && !(isDescribed && fieldsOf(value).size > 0);
		const fallback = defaultOf(name, givenDefault(value) ?? (isPlain ? value : undefined));
		return {
			name,
			key: name,
			line: value.line,
			framework: isSchema ? 'Schema' : 'Table of options',
			fallback,
		};
	});
}

/** `z.number().default(1)`, `num({ default: 1 })`, `Option(default=1)` or `{ default: 1 }`. */
function givenDefault(value: SyntaxNode): SyntaxNode | undefined {
	const calls = chainOf(value);
	const records = [fieldsOf(value), ...calls.flatMap(({ named, values }) => [named, entriesOf(values[0])])];
	const entries = records.flatMap((record) => [...record]);
	const keyed = DEFAULTS.map((key) => entries.find(([name]) => key.test(name))?.[1]).find(Boolean);
	return calls.find(({ name }) => /^(default|prefault)$/.test(name))?.values[0] ?? keyed;
}

/** The variable or field that a literal is given to. */
function holderOf(table: SyntaxNode): string {
	let node = table;
	while (
		node.parent &&
		/^(composite_literal|unary_expression|literal_element|expression_list|(as|satisfies|parenthesized)_expression)$/.test(
			node.parent.type,
		)
	)
		node = node.parent;
	const holder = node.parent?.get('method')?.text === 'freeze' ? node.parent.parent : node.parent;
	const name = unwrapped(
		holder?.get('name') ??
			holder?.get('left') ??
			(holder?.type === 'keyed_element' ? holder.get('key') : undefined),
	);
	return lastName(name?.text ?? '');
}

/** `{ env: 'PORT', default: 80 }`, as in convict, or `{ name: 'PORT', default: 80 }` in a list. Any other name counts only in a table that is named for settings. */
function rowSetting(row: SyntaxNode, isNamed: boolean): SettingDraft[] {
	const fields = [...fieldsOf(row)];
	const textAt = (key: RegExp) => stringOf(fields.find(([name]) => key.test(name))?.[1]);
	const entry = row.parent?.type === 'literal_element' ? row.parent.parent : row.parent;
	const key = unwrapped(entry?.get('key'));
	const table = key ? entry?.parent : entry;
	const isListed = isNamed && !!table && NAMED_FOR_SETTINGS.test(holderOf(table));
	const name =
		textAt(/^env(_?(var|name|key))?$/i) ??
		textAt(/^(name|key)$/i) ??
		(isListed ? (stringOf(key) ?? key?.text) : undefined);
	if (!name || !(UPPER_CASE.test(name) || (isListed && /^[\w.-]+$/.test(name)))) return [];
	return [
		{
			name,
			key: name,
			line: row.line,
			framework: 'Table of options',
			fallback: defaultOf(name, givenDefault(row)),
		},
	];
}
